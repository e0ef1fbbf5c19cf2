import { incircle, orient2d } from "robust-predicates";
import { Random } from "../../../src/math/random.ts";

export const leftOf = (a, b, c) => -Math.sign(orient2d(...a, ...b, ...c));

export function sidesOf(rings) {
  return rings.flatMap((ring) => ring.map((a, i) => [a, ring[(i + 1) % ring.length]]));
}

export function areaOf(rings) {
  const [x, y] = rings[0]?.[0] ?? [];
  return sidesOf(rings).reduce((sum, [a, b]) => sum + ((a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x)) / 2, 0);
}

export function windingAt(point, rings) {
  let winding = 0;
  for (const [a, b] of sidesOf(rings)) {
    if (a[1] <= point[1] && b[1] > point[1] && leftOf(a, b, point) > 0) winding++;
    if (a[1] > point[1] && b[1] <= point[1] && leftOf(a, b, point) < 0) winding--;
  }
  return winding;
}

/** Two sides that cross or overlap, or a side with a corner inside it. By all pairs, exactly. */
export function clashOf(rings) {
  const sides = sidesOf(rings);
  const order = (a, b) => Math.sign(a[0] - b[0] || a[1] - b[1]);
  for (const [i, [a, b]] of sides.entries()) {
    if (order(a, b) === 0) return [a, b];
    for (const [j, [c, d]] of sides.entries()) {
      const holds = order(a, c) * order(b, c) < 0 && leftOf(a, b, c) === 0;
      const repeats = (!order(a, c) && !order(b, d)) || (!order(a, d) && !order(b, c));
      const crosses = j > i && leftOf(a, b, c) * leftOf(a, b, d) < 0 && leftOf(c, d, a) * leftOf(c, d, b) < 0;
      if (holds || crosses || (i !== j && repeats)) return [a, b, c, d];
    }
  }
  return undefined;
}

/** Ways to place whole numbers so that rounding matters. */
export const PLACINGS = {
  whole: (point) => point,
  tenths: ([x, y]) => [0.1 * x + 0.7, 0.1 * y + 0.3],
  turned: ([x, y]) => [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y],
  far: ([x, y]) => [1e9 + 0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y - 1e9],
};

/** Rings that cross themselves and each other on a small lattice, so that many sides overlap or pass one point. */
export function scribble(seed, size = 7) {
  const random = new Random(seed);
  return Array.from({ length: 1 + random.below(5) }, () =>
    Array.from({ length: 3 + random.below(6) }, () => [random.below(size), random.below(size)]),
  );
}

/** What is wrong with a triangulation of these rings, if anything. */
export function flawOf({ points, corners, opposite }, rings) {
  const next = (half) => half - (half % 3) + ((half + 1) % 3);
  const at = (half) => points[corners[half]];
  const outline = [];
  for (const [half, other] of opposite.entries()) {
    const [a, b, c] = [at(half), at(next(half)), at(next(next(half)))];
    if (leftOf(a, b, c) <= 0) return "a triangle is flat or turned over";
    if (other < 0) outline.push(String([a, b]));
    else if (opposite[other] !== half || corners[other] !== corners[next(half)]) return "two halves do not match";
    else if (incircle(...a, ...b, ...c, ...at(next(next(other)))) > 0) return "an edge is not Delaunay";
  }
  return String(outline.sort()) === String(sidesOf(rings).map(String).sort()) ? undefined : "the outline differs";
}
