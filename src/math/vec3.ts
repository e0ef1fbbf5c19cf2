/** x, y, z. These helpers allocate, so they are for set-up code; hot loops spell the arithmetic out. */
export type Vec3 = readonly [number, number, number];

export const ORIGIN: Vec3 = [0, 0, 0];
export const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function add(a: Vec3, b: Vec3): Vec3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function subtract(a: Vec3, b: Vec3): Vec3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale(a: Vec3, factor: number): Vec3 {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The length of (x, y, z). Several times faster than `Math.hypot`. */
export function length3(x: number, y: number, z: number): number {
  return Math.sqrt(x * x + y * y + z * z);
}

export function norm(a: Vec3): number {
  return length3(a[0], a[1], a[2]);
}

export function distance(a: Vec3, b: Vec3): number {
  return length3(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/** Precondition: `a` is not zero. */
export function normalize(a: Vec3): Vec3 {
  return scale(a, 1 / norm(a));
}

export function lerp(a: Vec3, b: Vec3, t: number): Vec3 {
  return [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t, a[2] + (b[2] - a[2]) * t];
}

/** The multiples of three columns that add up to `sum`, by Cramer's rule. They are not finite if the columns lie in a plane. */
export function solveColumns([a, b, c]: readonly Vec3[], sum: Vec3): Vec3 {
  const determinant = dot(a, cross(b, c));
  return [
    dot(cross(b, c), sum) / determinant,
    dot(cross(c, a), sum) / determinant,
    dot(cross(a, b), sum) / determinant,
  ];
}

/** A triangle's corners, with the ends of its longest side first. */
export function longestSideFirst(a: Vec3, b: Vec3, c: Vec3): [Vec3, Vec3, Vec3] {
  const [ab, bc, ca] = [distance(a, b), distance(b, c), distance(c, a)];
  return ab >= bc && ab >= ca ? [a, b, c] : bc >= ca ? [b, c, a] : [c, a, b];
}
