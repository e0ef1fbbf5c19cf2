import { TURN } from "../../math/scalar.ts";

/** A gentler curve than this, per unit of the disc's radius, is taken as straight, since its centre loses digits. */
const STRAIGHT = 1e-6;

/**
 * How far a disc can go along an arc until it touches one of some points, up to `most`. It starts at the origin along
 * x, and turns left if the curvature is positive. A point that is in the disc already stops it only from coming nearer.
 */
export function freeArc(points: readonly number[], radius: number, curvature: number, most: number): number {
  const straight = Math.abs(curvature) * radius < STRAIGHT;
  const [turning, side] = [1 / Math.abs(curvature), Math.sign(curvature)];
  let free = most;
  for (let i = 0; i < points.length; i += 2) {
    const x = points[i];
    const y = points[i + 1];
    const squared = x * x + y * y;
    if (squared > (free + radius) * (free + radius)) continue;
    if (squared <= radius * radius && x > 0) return 0;
    const keep = Math.min(radius * radius, squared);
    if (straight) {
      if (x > 0 && y * y < keep) free = Math.min(free, x - Math.sqrt(keep - y * y));
      continue;
    }
    const behind = turning - side * y;
    const fromCentre = Math.sqrt(x * x + behind * behind);
    const miss = (fromCentre - turning) * (fromCentre - turning);
    if (miss >= keep) continue;
    // The disc holds the point within this angle of where the arc passes nearest to it.
    const half = 2 * Math.asin(Math.min(1, Math.sqrt((keep - miss) / (4 * turning * fromCentre))));
    const nearest = Math.atan2(x, behind);
    free = Math.min(free, turning * Math.max(0, (nearest > 0 ? nearest : nearest + TURN) - half));
  }
  return free;
}

/** x and y of each point, turned about the origin. */
export function turned(points: readonly number[], angle: number): number[] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map((value, i) => cos * value + (i % 2 === 0 ? -sin * points[i + 1] : sin * points[i - 1]));
}

/** x and y of the points that lie within `reach` of the origin. */
export function within(points: readonly number[], reach: number): number[] {
  const near: number[] = [];
  for (let i = 0; i < points.length; i += 2)
    if (points[i] * points[i] + points[i + 1] * points[i + 1] <= reach * reach) near.push(points[i], points[i + 1]);
  return near;
}
