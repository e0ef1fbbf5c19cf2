import type { Random } from "../../../math/random.ts";
import type { Space, State } from "../../../spaces/space.ts";
import { NO_NODE } from "./forest.ts";
import type { Tree } from "./tree.ts";

/** Easy problems are solved within this many blocked steps, and sliding would only make their paths crooked. */
const PATIENCE = 50;
const MOST_TRIES = 100;
const MOST_FAILURES_IN_A_ROW = 11;
/** What a failure and a success do to the length of the next try. */
const SHRINK = 0.87;
const GROW = 1.5;
/** The share of a try that heads for the target. The rest is random. */
const PULL = 0.2;
const DRAWS_PER_TRY = 5;

/**
 * Where a step is blocked, gropes towards its target by random steps that each bring it nearer. That carries a tree along
 * the obstacle and into its openings, like the retraction of Zhang and Manocha (2008) but with no contact analysis.
 */
export class Slider {
  private blocked = 0;
  private readonly here: State;
  private readonly next: State;
  private readonly step: Float64Array;

  /** `share` is that of the blocked steps that slide. */
  constructor(
    space: Space,
    private readonly random: Random,
    private readonly range: number,
    private readonly share: number,
  ) {
    this.here = space.newState();
    this.next = space.newState();
    this.step = new Float64Array(space.degrees);
  }

  /** Call when the tree has failed to extend towards `target`. Returns the last node that it added, if any. */
  slide(tree: Tree, target: State): number {
    if (++this.blocked < PATIENCE || this.random.next() >= this.share) return NO_NODE;
    const { here, next } = this;
    const { space } = tree;
    let node = tree.extendedFrom;
    let left = space.distance(tree.state(node, here), target);
    let length = this.range;
    for (let tries = 0, failures = 0; tries < MOST_TRIES && failures < MOST_FAILURES_IN_A_ROW; tries++) {
      if (!this.drawNearer(space, target, left, length) || !tree.admits(here, next)) {
        failures++;
        length *= SHRINK;
        continue;
      }
      node = tree.add(next, node);
      left = space.distance(tree.state(node, here), target);
      failures = 0;
      length = Math.min(this.range, length * GROW);
      if (left < length || node === tree.entered) break;
    }
    return node === tree.extendedFrom ? NO_NODE : node;
  }

  /** Sets `next` to a state about `length` from `here`, and less than `left` from the target. */
  private drawNearer(space: Space, target: State, left: number, length: number): boolean {
    const { random, here, next, step } = this;
    for (let draw = 0; draw < DRAWS_PER_TRY; draw++) {
      let squared = 0;
      for (let i = 0; i < step.length; i++) {
        step[i] = random.next() - random.next();
        squared += step[i] * step[i];
      }
      const toLength = ((1 - PULL) * length) / (Math.sqrt(squared) || 1);
      for (let i = 0; i < step.length; i++) step[i] *= toLength;
      space.interpolate(here, target, Math.min(1, (PULL * length) / left), next);
      space.offset(next, step, next);
      if (space.distance(next, target) < left) return true;
    }
    return false;
  }
}
