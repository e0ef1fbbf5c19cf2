/** A demand on a step d: `gradient` · d equals `value`, or is at most that. */
export interface Demand {
  readonly gradient: Float64Array;
  readonly value: number;
  readonly exact: boolean;
}

const MOST_PASSES = 8;

/**
 * A short step within a box that nearly meets linear demands. `damping` trades meeting them for a shorter step, as in the
 * method of Levenberg and Marquardt. Each pass pins what the last one broke, so the step need not be the very shortest.
 */
export function leastStep(
  demands: readonly Demand[],
  lower: Float64Array,
  upper: Float64Array,
  damping: number,
): Float64Array {
  const size = lower.length;
  const step = new Float64Array(size);
  const free = new Float64Array(size).fill(1);
  const held = demands.filter(({ exact, value }) => exact || value < 0);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const count = held.length;
    for (let j = 0; j < size; j++) if (free[j]) step[j] = 0;
    const gram = new Float64Array(count * count);
    const factors = new Float64Array(count);
    for (let a = 0; a < count; a++) {
      const one = held[a].gradient;
      factors[a] = held[a].value - dot(one, step);
      for (let b = 0; b <= a; b++) {
        const other = held[b].gradient;
        let sum = a === b ? damping : 0;
        for (let j = 0; j < size; j++) sum += free[j] * one[j] * other[j];
        gram[a * count + b] = sum;
      }
    }
    solveSymmetric(gram, factors);

    let pinned = false;
    for (let j = 0; j < size; j++) {
      if (!free[j]) continue;
      for (let a = 0; a < count; a++) step[j] += factors[a] * held[a].gradient[j];
      if (step[j] >= lower[j] && step[j] <= upper[j]) continue;
      step[j] = step[j] > upper[j] ? upper[j] : lower[j];
      free[j] = 0;
      pinned = true;
    }
    if (pinned) continue;
    held.push(...demands.filter((one) => dot(one.gradient, step) > one.value && !held.includes(one)));
    if (held.length === count) break;
  }
  return step;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** By Cholesky's method, from the lower triangle of a positive definite matrix. Both arguments are overwritten. */
function solveSymmetric(matrix: Float64Array, vector: Float64Array): void {
  const size = vector.length;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = matrix[i * size + j];
      for (let k = 0; k < j; k++) sum -= matrix[i * size + k] * matrix[j * size + k];
      matrix[i * size + j] = i === j ? Math.sqrt(Math.max(sum, 1e-18)) : sum / matrix[j * size + j];
    }
    for (let k = 0; k < i; k++) vector[i] -= matrix[i * size + k] * vector[k];
    vector[i] /= matrix[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) vector[i] -= matrix[k * size + i] * vector[k];
    vector[i] /= matrix[i * size + i];
  }
}
