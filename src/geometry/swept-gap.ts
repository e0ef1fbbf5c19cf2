import { length3 } from "../math/vec3.ts";
import { ConvexGap } from "./convex-gap.ts";
import type { Hull } from "./hull.ts";
import { splitsFirst } from "./hull-distance.ts";

/** A hull that is nearer than this share of its own radius is split, in case it hides a hollow. */
const SPLIT_WITHIN = 0.01;

/**
 * Proves that one body stays clear of another for a while before and after an instant, from a single distance query.
 *
 * Each point of the moving body is at `x + t (v + ω × x)`, give or take `bend t² / 2`. Its height above a separating
 * plane is therefore concave in t, and so is the least height of all points. Where that is positive at two times, it
 * is positive between them.
 */
export class SweptGap {
  private readonly gap = new ConvexGap();
  /** The moving body's frame at t = 0, seen from the other's. */
  readonly pose = this.gap.pose;
  /** ω, then v, in the other body's frame. */
  readonly twist = new Float64Array(6);
  /** An upper bound on the acceleration of every point of the moving body, seen from the other. */
  bend = 0;
  /** The distance to keep. */
  keep = 0;
  /** Bodies within this distance, which exceeds `keep`, count as touching. The difference bounds the work. */
  touching = 0;
  /** The time to prove before and after t = 0. `prove` shortens them to what it could prove. */
  before = 0;
  after = 0;
  /** Whether each body counts as its convex hull, which is quicker but may find contacts that are none. */
  wholeFirst = false;
  wholeSecond = false;
  /** `prove` sets this when it splits a hull that touches. */
  parted = false;

  private readonly io = new Float64Array(6);
  private span = 0;

  constructor() {
    this.gap.accuracy = 0.9;
  }

  /** False if the bodies touch at t = 0. A mesh counts as its surface. */
  prove(a: Hull, b: Hull): boolean {
    const { gap, twist } = this;
    gap.estimate(a, b);
    const c = gap.centre;
    const speed =
      length3(
        twist[3] + twist[1] * c[2] - twist[2] * c[1],
        twist[4] + twist[2] * c[0] - twist[0] * c[2],
        twist[5] + twist[0] * c[1] - twist[1] * c[0],
      ) +
      length3(twist[0], twist[1], twist[2]) * (b.ball[3] - b.round);
    const longest = Math.max(this.before, this.after);
    gap.touching = this.touching;
    gap.enough = this.touching + longest * (speed + (this.bend * longest) / 2);
    if (gap.width > gap.enough) return true;
    if (!a.loose || a.ball[3] < b.ball[3] || gap.width > this.touching) gap.measure(a, b);
    if (gap.width > gap.enough) return true;

    const lastOfA = a.exact || this.wholeFirst;
    const lastOfB = b.exact || this.wholeSecond;
    const exact = lastOfA && lastOfB;
    const first = !lastOfA && (lastOfB || splitsFirst(a, b));
    if (gap.width > this.touching) {
      this.advance(b, -1);
      const before = this.span;
      this.advance(b, 1);
      const after = this.span;
      const whole = before === this.before && after === this.after;
      if (whole || exact || gap.width - this.touching > SPLIT_WITHIN * (first ? a : b).ball[3]) {
        this.before = before;
        this.after = after;
        return true;
      }
    } else this.parted = true;
    if (exact) return false;
    const halves = (first ? a : b).split();
    return first
      ? this.prove(halves[0], b) && this.prove(halves[1], b)
      : this.prove(a, halves[0]) && this.prove(a, halves[1]);
  }

  /** Sets `span` to how long, forward or backward in time, `b` stays beyond the plane that was just measured. */
  private advance(b: Hull, direction: number): void {
    const { io, twist, pose: p, gap } = this;
    const n = gap.normal;
    const wanted = direction < 0 ? this.before : this.after;
    const t = direction * wanted;
    // n · (x + t ω × x) = x · (n + t n × ω)
    const x = n[0] + t * (n[1] * twist[2] - n[2] * twist[1]);
    const y = n[1] + t * (n[2] * twist[0] - n[0] * twist[2]);
    const z = n[2] + t * (n[0] * twist[1] - n[1] * twist[0]);
    io[0] = -(p[0] * x + p[3] * y + p[6] * z);
    io[1] = -(p[1] * x + p[4] * y + p[7] * z);
    io[2] = -(p[2] * x + p[5] * y + p[8] * z);
    b.support(io);
    const lowest =
      x * p[9] +
      y * p[10] +
      z * p[11] -
      (io[0] * io[3] + io[1] * io[4] + io[2] * io[5]) +
      t * (n[0] * twist[3] + n[1] * twist[4] + n[2] * twist[5]);
    const atEnd = lowest - b.round - gap.offset - this.keep;
    if (atEnd > (this.bend * t * t) / 2 || wanted === 0) {
      this.span = wanted;
      return;
    }
    // The straight-line part of the height lies above its chord, so solve: now - closing s - bend s² / 2 = 0.
    const now = gap.width - this.keep;
    const closing = (now - atEnd) / wanted;
    const root = Math.sqrt(closing * closing + 2 * this.bend * now);
    this.span = Math.min(wanted, closing > 0 ? (2 * now) / (closing + root) : (root - closing) / this.bend);
  }
}
