import { SweptGap } from "../geometry/swept-gap.ts";
import { compose, identity, relative } from "../math/transform.ts";
import { bendOf, speedOf } from "../robots/levers.ts";
import type { RigMotion } from "../robots/rig-motion.ts";
import type { Pair } from "./body.ts";
import type { Interrupt } from "./checker.ts";

const STEPS_PER_POLL = 32;

/**
 * Proves pairs apart over spans of a motion, on their exact shapes and in double precision. A test in the middle of a
 * span proves some time around it, and what is left on each side waits its turn, so contacts are found coarse to fine.
 *
 * A test fails within the margin, but proves only half the margin. Each one therefore makes real progress.
 */
export class ExactSweep {
  /** After a failed run: the pair that touches, and when. No pair if the run gave up. */
  blocker: Pair | undefined = undefined;
  blockedAt = 0;
  /** How many it has made in all. */
  tests = 0;

  private readonly pairs: Pair[] = [];
  private readonly spans: number[] = [0.5];
  private count = 0;
  private readonly gap = new SweptGap();
  private readonly fixedPose = identity();
  private readonly movingFrame = identity();

  constructor(
    private readonly motion: RigMotion,
    private readonly margin: number,
  ) {}

  /** Adds a span of time for the next run to prove. It may be a single instant. */
  add(pair: Pair, from: number, to: number): void {
    this.pairs[this.count] = pair;
    this.spans[2 * this.count] = from;
    this.spans[2 * this.count + 1] = to;
    this.count++;
  }

  /**
   * Proves all that was added, in at most `mostSteps` tests. With `hollows` and a limit it is hasty, and takes each link as
   * the convex hulls of its parts, except in those pairs. With no limit, it adds the pairs that it finds apart though their
   * hulls touch.
   */
  run(mostSteps: number, interrupt: Interrupt, hollows?: Set<Pair>): boolean {
    const proven = this.proveAll(mostSteps, interrupt, hollows);
    this.count = 0;
    return proven;
  }

  /** Forgets what was added, and the blocker. */
  clear(): void {
    this.blocker = undefined;
    this.count = 0;
  }

  private proveAll(mostSteps: number, interrupt: Interrupt, hollows: Set<Pair> | undefined): boolean {
    const hasty = hollows !== undefined && mostSteps < Infinity;
    const { gap, pairs, spans } = this;
    this.blocker = undefined;
    for (let next = 0, steps = 0, counted = 0; next < this.count; next++) {
      // A refuge may come to spare its pair these tests, so they must not sway the outcome.
      for (; counted < this.count; counted++) if (!hasty || !pairs[counted].refuge) steps++;
      if (steps > mostSteps) return false;
      if (++this.tests % STEPS_PER_POLL === 0 && interrupt()) return false;
      const pair = pairs[next];
      const from = spans[2 * next];
      const to = spans[2 * next + 1];
      const time = (from + to) / 2;
      const half = (to - from) / 2;
      this.motion.place(time);
      gap.before = half;
      gap.after = half;
      gap.wholeSecond = hasty && !pair.refuge && !hollows?.has(pair);
      gap.wholeFirst = gap.wholeSecond && "spheres" in pair.fixed;
      gap.parted = false;
      if (!this.proveAround(pair)) {
        this.blocker = pair;
        this.blockedAt = time;
        return false;
      }
      if (gap.parted && !hasty) hollows?.add(pair);
      if (gap.before < half) this.add(pair, from, time - gap.before);
      if (gap.after < half) this.add(pair, time + gap.after, to);
    }
    return true;
  }

  private proveAround({ fixed, moving, leverage, padding }: Pair): boolean {
    const { gap, motion, fixedPose, movingFrame } = this;
    gap.bend = bendOf(leverage, motion.rates);
    const room = motion.strays ? padding + speedOf(leverage, motion.strays) : padding;
    gap.keep = room + this.margin / 2;
    gap.touching = room + this.margin;
    for (const part of fixed.parts) {
      const view = fixed.frame === 0 ? part.pose : compose(motion.poses[fixed.frame], part.pose, fixedPose);
      motion.relativeTwist(fixed.frame, moving.frame, view, gap.twist);
      relative(view, motion.poses[moving.frame], movingFrame);
      for (const other of moving.parts) {
        compose(movingFrame, other.pose, gap.pose);
        if (!gap.prove(part.hull, other.hull)) return false;
      }
    }
    return true;
  }
}
