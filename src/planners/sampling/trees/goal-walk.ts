import type { Random } from "../../../math/random.ts";
import type { State } from "../../../spaces/space.ts";
import { drawAround } from "./neighbourhood.ts";
import type { Tree } from "./tree.ts";

const STEPS_PER_DRAW = 4;
/** The share of draws that start again at a goal. */
const RESTARTS = 0.08;

/**
 * Targets for a tree that grows from the start alone: the states of a random walk that keeps starting again at a goal.
 * They lie in the goal's own part of the free space, so they lead the tree to the mouth of a shelf or a cage, where the
 * goal itself would draw it against the wall.
 */
export class GoalWalk {
  private readonly at: State;
  private readonly next: State;

  /** `goals` is a tree of bare roots. */
  constructor(
    private readonly goals: Tree,
    private readonly range: number,
    private readonly random: Random,
  ) {
    this.at = goals.state(0);
    this.next = goals.space.newState();
  }

  draw(out: State): void {
    const { goals, random, at, next } = this;
    if (random.next() < RESTARTS) goals.state(random.below(goals.size), at);
    for (let step = 0; step < STEPS_PER_DRAW; step++) {
      drawAround(goals.space, random, at, this.range, next);
      if (goals.admits(at, next)) at.set(next);
    }
    out.set(at);
  }
}
