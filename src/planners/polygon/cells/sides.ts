import { orient2d } from "robust-predicates";
import type { FreeSpace } from "../../../geometry/free-space.ts";
import type { Rings, Vec2 } from "../../../geometry/polygon.ts";
import { orderOf } from "./buckets.ts";

/**
 * The sides of a free space that are not vertical, each from its left end to its right. They are numbered in the order of
 * their left ends, so a sweep reads memory in order. Every comparison is exact.
 */
export class Sides {
  readonly count: number;
  /** 1 where the free space lies above the side. */
  readonly isFloor: Uint8Array;
  /** 1 where the side's ring does not go on to the left from its left end. */
  readonly leads: Uint8Array;
  private readonly ends: Float64Array;

  constructor({ rings }: FreeSpace) {
    const lefts = new Float64Array(rings.reduce((sum, ring) => sum + ring.length, 0));
    this.count = forEachSide(rings, (index, left) => {
      lefts[index] = left[0];
    });
    const numbers = new Int32Array(this.count);
    orderOf(lefts.subarray(0, this.count)).forEach((index, side) => {
      numbers[index] = side;
    });
    this.ends = new Float64Array(4 * this.count);
    this.isFloor = new Uint8Array(this.count);
    this.leads = new Uint8Array(this.count);
    forEachSide(rings, (index, left, right, beyond, isFloor) => {
      const side = numbers[index];
      this.ends[4 * side] = left[0];
      this.ends[4 * side + 1] = left[1];
      this.ends[4 * side + 2] = right[0];
      this.ends[4 * side + 3] = right[1];
      this.isFloor[side] = Number(isFloor);
      this.leads[side] = Number(beyond[0] >= left[0]);
    });
  }

  leftX(side: number): number {
    return this.ends[4 * side];
  }

  rightX(side: number): number {
    return this.ends[4 * side + 2];
  }

  endsAt(side: number, x: number): boolean {
    return this.leftX(side) === x || this.rightX(side) === x;
  }

  /** Exact at the side's ends, and rounded between them. */
  yAt(side: number, x: number): number {
    const { ends } = this;
    const at = 4 * side;
    if (x === ends[at + 2]) return ends[at + 3];
    return ends[at + 1] + (ends[at + 3] - ends[at + 1]) * ((x - ends[at]) / (ends[at + 2] - ends[at]));
  }

  /** Positive for a point above the side's line, and 0 for one on it. */
  above(side: number, x: number, y: number): number {
    const { ends } = this;
    const at = 4 * side;
    return -orient2d(ends[at], ends[at + 1], ends[at + 2], ends[at + 3], x, y);
  }

  /** Positive if `a` runs above `b`. Precondition: they share a stretch of x. */
  compare(a: number, b: number): number {
    if (a === b) return 0;
    if (this.leftX(a) < this.leftX(b)) return -this.compare(b, a);
    const { ends } = this;
    return this.above(b, ends[4 * a], ends[4 * a + 1]) || this.above(b, ends[4 * a + 2], ends[4 * a + 3]);
  }

  /** Positive if `a` is above `b` at an x that both reach, and 0 if they meet there. */
  compareAt(a: number, b: number, x: number): number {
    if (this.endsAt(a, x)) return this.above(b, x, this.yAt(a, x));
    return this.endsAt(b, x) ? -this.above(a, x, this.yAt(b, x)) : this.compare(a, b);
  }
}

/** Passes over vertical sides, and returns the count of the others. `beyond` is the other neighbour of the left end. */
function forEachSide(
  rings: Rings,
  visit: (index: number, left: Vec2, right: Vec2, beyond: Vec2, isFloor: boolean) => void,
): number {
  let count = 0;
  for (const ring of rings) {
    const { length } = ring;
    for (let i = 0; i < length; i++) {
      const from = ring[i];
      const to = ring[(i + 1) % length];
      if (from[0] < to[0]) visit(count++, from, to, ring[(i + length - 1) % length], true);
      if (from[0] > to[0]) visit(count++, to, from, ring[(i + 2) % length], false);
    }
  }
  return count;
}
