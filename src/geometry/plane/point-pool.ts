import { distanceBetween, type Vec2 } from "./predicates.ts";

/** A bucket is this many radii wide, so most points look into one alone. */
const BUCKET = 64;
/** Keeps round numbers off the buckets' borders. */
const SHIFT = 0.37;

/** Numbers points. One that lies within `radius` of an earlier one becomes that one. */
export class PointPool {
  readonly points: Vec2[] = [];
  /** The last point of each bucket, and for each point the one before it. */
  private readonly last = new Map<number, number>();
  private readonly before: number[] = [];

  /** Precondition: `radius` is above 0. */
  constructor(private readonly radius: number) {}

  add(point: Vec2): number {
    const { points, last, before, radius } = this;
    const x = point[0] / (BUCKET * radius) + SHIFT;
    const y = point[1] / (BUCKET * radius) + SHIFT;
    for (let i = Math.floor(x - 2 / BUCKET); i <= x + 2 / BUCKET; i++) {
      for (let j = Math.floor(y - 2 / BUCKET); j <= y + 2 / BUCKET; j++) {
        for (let at = last.get(keyOf(i, j)) ?? -1; at >= 0; at = before[at])
          if (distanceBetween(points[at], point) <= radius) return at;
      }
    }
    const key = keyOf(Math.floor(x), Math.floor(y));
    before.push(last.get(key) ?? -1);
    last.set(key, points.length);
    return points.push(point) - 1;
  }
}

/** Buckets may share a key. */
function keyOf(i: number, j: number): number {
  const mixed = Math.imul(i ^ Math.imul(i / 2 ** 24, 0x27d4eb2f), 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15) ^ j ^ Math.imul(j / 2 ** 24, 0x165667b1), 0x85ebca6b) >> 2;
}
