// A strip of length 1 and stiffness 1, as n equal segments with a spring at each of the n + 1 joints. The first and the
// last joint are at the grips. The curvature at a joint is its bend over the length that it stands for.
import { solveDefinite } from "../../math/cholesky.ts";

/** The angle at each joint, to the left. */
export type Bends = Float64Array;

/**
 * What holds a strip in a shape, seen from its middle segment: the curvature where that begins, and the force along it
 * and across it. Each shape at rest has a load, and a load gives one shape (Bretl and McCarthy, 2014).
 */
export type Load = readonly [curvature: number, push: number, shear: number];

/** Seen from the middle segment. */
export interface Outline {
  /** Of each joint. */
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  /** Of the first grip, of each segment, and of the second grip. */
  readonly headings: Float64Array;
}

/** Decides the force along a straight strip, which its shape does not. */
const RIDGE = 1e-18;

export function spanOf(joint: number, segments: number): number {
  return (joint === 0 || joint === segments ? 0.5 : 1) / segments;
}

/** Half the integral of the squared curvature. It is convex in the bends. */
export function bendingEnergy(bends: Bends): number {
  return bends.reduce((sum, bend, k) => sum + (bend * bend) / (2 * spanOf(k, bends.length - 1)), 0);
}

export function arcBends(angle: number, segments: number): Bends {
  return Float64Array.from({ length: segments + 1 }, (_, k) => angle * spanOf(k, segments));
}

export function outlineOf(bends: Bends): Outline {
  const n = bends.length - 1;
  const middle = n >> 1;
  const [xs, ys, headings] = [new Float64Array(n + 1), new Float64Array(n + 1), new Float64Array(n + 2)];
  for (let k = middle + 1; k <= n; k++) {
    xs[k] = xs[k - 1] + Math.cos(headings[k]) / n;
    ys[k] = ys[k - 1] + Math.sin(headings[k]) / n;
    headings[k + 1] = headings[k] + bends[k];
  }
  for (let k = middle; k >= 0; k--) {
    headings[k] = headings[k + 1] - bends[k];
    if (k === 0) break;
    xs[k - 1] = xs[k] - Math.cos(headings[k]) / n;
    ys[k - 1] = ys[k] - Math.sin(headings[k]) / n;
  }
  return { xs, ys, headings };
}

/** The shape at rest under a load: from joint to joint, the moment changes by that of the force. */
export function bendsUnder([curvature, push, shear]: Load, segments: number): Bends {
  const bends = new Float64Array(segments + 1);
  const middle = segments >> 1;
  const change = (heading: number): number => (shear * Math.cos(heading) - push * Math.sin(heading)) / segments;
  for (let k = middle + 1, moment = curvature, heading = 0; k <= segments; k++) {
    moment += change(heading);
    bends[k] = moment * spanOf(k, segments);
    heading += bends[k];
  }
  for (let k = middle, moment = curvature, heading = 0; k >= 0; k--) {
    bends[k] = moment * spanOf(k, segments);
    heading -= bends[k];
    moment -= change(heading);
  }
  return bends;
}

/** The load that best explains a shape's curvatures, by least squares. It is exact for a shape at rest. */
export function loadOf(bends: Bends, { xs, ys }: Outline = outlineOf(bends)): Load {
  const [matrix, load] = [new Float64Array(9), new Float64Array(3)];
  for (let k = 0; k < bends.length; k++) {
    const row = [1, -ys[k], xs[k]];
    for (let i = 0; i < 3; i++) {
      load[i] += (row[i] * bends[k]) / spanOf(k, bends.length - 1);
      for (let j = 0; j <= i; j++) matrix[3 * i + j] += row[i] * row[j];
    }
  }
  matrix[4] += RIDGE;
  solveDefinite(matrix, load, 3);
  return [load[0], load[1], load[2]];
}

/** The greatest distance between a joint of one outline and the same joint of another. */
export function gapBetween(a: Outline, b: Outline): number {
  let most = 0;
  for (let k = 0; k < a.xs.length; k++) most = Math.max(most, (a.xs[k] - b.xs[k]) ** 2 + (a.ys[k] - b.ys[k]) ** 2);
  return Math.sqrt(most);
}

/**
 * Whether a shape at rest is a least of energy with its grips held, and would not snap away. With H the Hessian of the
 * Lagrangian by the headings and J the slopes of the far end, that is so when J H⁻¹ Jᵀ has as many negative eigenvalues
 * as H. H is tridiagonal, so one pass factors it.
 */
export function isStable({ xs, ys }: Outline, [, push, shear]: Load): boolean {
  const n = xs.length - 1;
  let [pivot, u, v, uu, uv, vv, negative] = [Infinity, 0, 0, 0, 0, 0, 0];
  for (let k = 0; k < n; k++) {
    const dx = xs[k + 1] - xs[k];
    const dy = ys[k + 1] - ys[k];
    const carry = n / pivot;
    pivot = 1 / spanOf(k, n) + 1 / spanOf(k + 1, n) - push * dx - shear * dy - n * carry;
    u = carry * u - dy;
    v = carry * v + dx;
    uu += (u * u) / pivot;
    uv += (u * v) / pivot;
    vv += (v * v) / pivot;
    if (pivot < 0) negative++;
  }
  const determinant = uu * vv - uv * uv;
  return negative === 0 || (negative === 1 && determinant < 0) || (negative === 2 && determinant > 0 && uu < 0);
}
