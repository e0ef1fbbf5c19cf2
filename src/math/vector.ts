// Lists of numbers of any length. Two that are given together have the same.

export function inner(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function magnitude(vector: ArrayLike<number>): number {
  return Math.sqrt(inner(vector, vector));
}

export function squaredSeparation(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sum;
}

/** The Euclidean distance. */
export function separation(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return Math.sqrt(squaredSeparation(a, b));
}

export function scaled<Vector extends readonly number[] | Float64Array>(vector: Vector, factor: number): Vector {
  return vector.map((part) => part * factor) as Vector;
}
