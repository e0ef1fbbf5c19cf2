import { incircle, orient2d } from "robust-predicates";

export type Vec2 = readonly [number, number];

/** An outline and its holes, each in either direction. None repeats its first corner. */
export type Rings = readonly (readonly Vec2[])[];

/** Twice the area of the triangle a, b, c: positive if c lies to the left of a → b, with y up. Its sign is exact. */
export function turn(a: Vec2, b: Vec2, c: Vec2): number {
  return orient2d(a[0], a[1], c[0], c[1], b[0], b[1]);
}

/** Whether d is strictly inside the circle through a, b and c, which run anticlockwise. Exact. */
export function isInCircle(a: Vec2, b: Vec2, c: Vec2, d: Vec2): boolean {
  return incircle(a[0], a[1], b[0], b[1], c[0], c[1], d[0], d[1]) > 0;
}

export function isSame(a: Vec2, b: Vec2): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

/** By x, and then by y. Along any line this is an order of its points. */
export function comparePoints(a: Vec2, b: Vec2): number {
  return a[0] - b[0] || a[1] - b[1];
}

/** Whether p lies on the segment from a to b, ends included. Exact. */
export function liesOn(p: Vec2, a: Vec2, b: Vec2): boolean {
  return Math.sign(comparePoints(a, p)) * Math.sign(comparePoints(b, p)) <= 0 && turn(a, b, p) === 0;
}

/** Whether two segments cross at a single point that is the end of neither. Exact. */
export function crosses(a: Vec2, b: Vec2, c: Vec2, d: Vec2): boolean {
  return (
    Math.sign(turn(a, b, c)) * Math.sign(turn(a, b, d)) < 0 && Math.sign(turn(c, d, a)) * Math.sign(turn(c, d, b)) < 0
  );
}

/** The point that is this share of the way from a to b. */
export function between(a: Vec2, b: Vec2, share: number): Vec2 {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

/** Precondition: the segments cross. */
export function crossingOf(a: Vec2, b: Vec2, c: Vec2, d: Vec2): Vec2 {
  const before = turn(c, d, a);
  const [x, y] = between(a, b, before / (before - turn(c, d, b)));
  // A level or upright side stays so.
  return [c[0] === d[0] ? c[0] : x, c[1] === d[1] ? c[1] : y];
}

export function distanceBetween(a: Vec2, b: Vec2): number {
  return Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);
}

/** How far along the segment from a to b, from 0 to 1, its nearest point to p lies. */
export function nearestShare(p: Vec2, a: Vec2, b: Vec2): number {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const along = (p[0] - a[0]) * dx + (p[1] - a[1]) * dy;
  return along <= 0 ? 0 : Math.min(1, along / (dx * dx + dy * dy));
}

/** It works on differences, so it is as good far from the origin as near it. */
export function distanceToSegment(p: Vec2, a: Vec2, b: Vec2): number {
  const share = nearestShare(p, a, b);
  return Math.sqrt((p[0] - a[0] - share * (b[0] - a[0])) ** 2 + (p[1] - a[1] - share * (b[1] - a[1])) ** 2);
}

export function lengthOfLine(points: readonly Vec2[]): number {
  let length = 0;
  for (let i = 1; i < points.length; i++) length += distanceBetween(points[i - 1], points[i]);
  return length;
}

/** The same line, less the points that it passes straight through. */
export function straighten(points: readonly Vec2[]): Vec2[] {
  const kept: Vec2[] = [];
  for (const point of points) {
    if (kept.length > 1 && liesOn(kept[kept.length - 1], kept[kept.length - 2], point)) kept.pop();
    kept.push(point);
  }
  return kept;
}

/** Positive for a ring that runs anticlockwise. */
export function signedArea(ring: readonly Vec2[]): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) twice += turn(ring[0], ring[i - 1], ring[i]);
  return twice / 2;
}
