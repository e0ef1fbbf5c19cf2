import { relative, type Transform } from "../math/transform.ts";
import { ConvexGap } from "./convex-gap.ts";
import type { Hull } from "./hull.ts";

/** A loose hull is split until it is this many times smaller than the other. */
const LOOSE_RATIO = 16;

/** Whether to split the first of two hulls, not the second. Precondition: not both are exact. */
export function splitsFirst(a: Hull, b: Hull): boolean {
  return b.exact || (!a.exact && a.ball[3] * (a.loose ? LOOSE_RATIO : 1) > b.ball[3]);
}

/** The distance between the geometry under two hulls, by branch and bound. A mesh counts as its surface. */
export class HullDistance {
  private readonly gap = new ConvexGap();
  private least = Infinity;

  constructor() {
    this.gap.accuracy = 1 - 1e-9;
  }

  /** Never above the true distance, 0 on contact, and `cap` if nothing is nearer than that. */
  between(a: Hull, poseA: Transform, b: Hull, poseB: Transform, cap: number): number {
    relative(poseA, poseB, this.gap.pose);
    this.least = cap;
    this.visit(a, b);
    return this.least;
  }

  private visit(a: Hull, b: Hull): void {
    const { gap } = this;
    gap.estimate(a, b);
    if (this.least === 0 || gap.width >= this.least) return;
    gap.enough = this.least;
    gap.measure(a, b);
    if (gap.width >= this.least) return;
    if (a.exact && b.exact) {
      this.least = Math.max(0, gap.width);
    } else if (splitsFirst(a, b)) {
      const [first, second] = a.split();
      const swap = this.roughly(second, b) < this.roughly(first, b);
      this.visit(swap ? second : first, b);
      this.visit(swap ? first : second, b);
    } else {
      const [first, second] = b.split();
      const swap = this.roughly(a, second) < this.roughly(a, first);
      this.visit(a, swap ? second : first);
      this.visit(a, swap ? first : second);
    }
  }

  private roughly(a: Hull, b: Hull): number {
    this.gap.estimate(a, b);
    return this.gap.width + b.ball[3];
  }
}
