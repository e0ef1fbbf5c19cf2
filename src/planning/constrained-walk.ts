import type { Aim } from "../robots/solver.ts";
import type { Space, State } from "../spaces/space.ts";
import { type Constraints, inside } from "./constraints.ts";

/** What a motion that strays too far, and one that does not, do to the length of the next. */
const [SHRINK, GROW] = [0.6, 1.25];
const MOST_TRIES = 8;
/** Of the range. */
const LEAST_STRIDE = 1e-4;
/** A step must bring the walk nearer to its target by this share of the step's length. */
const LEAST_PROGRESS = 0.1;

/**
 * Steps along constraints towards a target (Berenson et al., 2009): each heads straight for it and is then projected.
 * Steps are as long as they can be while the straight motions between them keep the constraints. It ignores obstacles.
 */
export class ConstrainedWalk {
  aim: Aim = inside(1);
  private stride: number;

  /** `range` is the longest step. With no constraints, the walk is a straight line. */
  constructor(
    private readonly space: Space,
    private readonly constraints: Constraints | undefined,
    private readonly range: number,
  ) {
    this.stride = range;
  }

  /** The next state, which is `target` itself at the end. Nothing where the constraints lead no nearer. */
  next(from: State, target: State): State | undefined {
    const { space, constraints } = this;
    const left = space.distance(from, target);
    const next = space.newState();
    for (let tries = 0, length = this.stride; tries < MOST_TRIES; tries++, length *= SHRINK) {
      if (left <= length) {
        if (constraints?.holdAlong(from, target) !== false) return target;
        length = SHRINK * left;
      }
      space.interpolate(from, target, length / left, next);
      if (!constraints) return next;
      if (!constraints.project(next, this.aim)) continue;
      if (left - space.distance(next, target) < LEAST_PROGRESS * length) return undefined;
      if (!constraints.holdAlong(from, next)) continue;
      this.stride = Math.min(this.range, tries === 0 ? GROW * this.stride : Math.max(length, SHRINK * this.stride));
      return next;
    }
    this.stride = Math.max(SHRINK * this.stride, LEAST_STRIDE * this.range);
    return undefined;
  }
}
