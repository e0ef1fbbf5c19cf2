import { orient2d } from "robust-predicates";
import type { FreeSpace } from "../../../geometry/free-space.ts";

/** The sides of a free space that are not vertical, each from its left end to its right. Every comparison is exact. */
export class Sides {
  readonly count: number = 0;
  /** 1 where the free space lies above the side. */
  readonly isFloor: Uint8Array;
  /** 1 where the side's ring does not go on to the left from its left end. */
  readonly leads: Uint8Array;
  private readonly ends: Float64Array;

  constructor({ rings }: FreeSpace) {
    const most = rings.reduce((sum, ring) => sum + ring.length, 0);
    this.ends = new Float64Array(4 * most);
    this.isFloor = new Uint8Array(most);
    this.leads = new Uint8Array(most);
    for (const ring of rings) {
      const { length } = ring;
      for (let i = 0; i < length; i++) {
        const from = ring[i];
        const to = ring[(i + 1) % length];
        if (from[0] === to[0]) continue;
        const isFloor = from[0] < to[0];
        const left = isFloor ? from : to;
        const right = isFloor ? to : from;
        const side = this.count++;
        this.ends[4 * side] = left[0];
        this.ends[4 * side + 1] = left[1];
        this.ends[4 * side + 2] = right[0];
        this.ends[4 * side + 3] = right[1];
        this.isFloor[side] = Number(isFloor);
        this.leads[side] = Number(ring[(isFloor ? i + length - 1 : i + 2) % length][0] >= left[0]);
      }
    }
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
