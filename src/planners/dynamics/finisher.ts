import type { Leg } from "../../robots/vehicles/dynamics.ts";
import type { State } from "../../spaces/space.ts";
import type { MotionTree } from "./motion-tree.ts";
import type { Pilot } from "./pilot.ts";
import type { Motion } from "./problem.ts";
import { fewestLegs, shoot, splitInto } from "./shooting.ts";

/** A shot costs as much as many steps of a tree, so only this share of the gaps gets one: the narrowest. */
const SHARE = 0.02;
/** How quickly the width that is worth a shot adapts. */
const EAGERNESS = 0.25;
/** How many legs each new one of a guess is chosen from. */
const TRIES = 6;

/** What lies beyond a gap: legs that lead `onward` from `near` to `to`, and the `rest` from there to the goal. */
interface Bank {
  readonly near: State;
  readonly to: State;
  readonly onward: readonly Leg[];
  rest(): Leg[];
}

/** Closes the last gap of a motion, which chance alone would hardly ever do, and proves the whole. */
export class Finisher {
  /** It settles where `SHARE` of the gaps are narrower. */
  private widest: number;

  constructor(private readonly pilot: Pilot) {
    this.widest = 2 * pilot.problem.stride;
  }

  /** From a node of a forward tree to a goal. */
  toGoal(tree: MotionTree, node: number): Motion | undefined {
    const { goal, space, prove } = this.pilot.problem;
    const state = tree.state(node);
    const aim = goal.aimFrom(state);
    const near = aim?.map((value, i) => (Number.isNaN(value) ? state[i] : value));
    const arrived = goal.contains(state);
    if (aim && near && (arrived || this.isWorthAShot(space.distance(state, near)))) {
      const motion = this.bridge(tree, node, { near, to: aim, onward: [], rest: () => [] });
      if (motion) return motion;
    }
    return arrived ? prove(tree.branch(node).legs) : undefined;
  }

  /** From a node of a forward tree through one of a backward tree. */
  between(forward: MotionTree, node: number, backward: MotionTree, other: number): Motion | undefined {
    const near = backward.state(other);
    if (!this.isWorthAShot(this.pilot.problem.space.distance(forward.state(node), near))) return undefined;
    const { legs, end } = backward.branch(other, 1 + this.pilot.random.below(3));
    const rest = (): Leg[] => backward.branch(end).legs;
    return this.bridge(forward, node, { near, to: backward.state(end), onward: legs, rest });
  }

  private isWorthAShot(gap: number): boolean {
    const worth = gap <= this.widest;
    this.widest *= 1 + EAGERNESS * (worth ? SHARE - 1 : SHARE);
    return worth;
  }

  /** Shoots at `to`. The guess is the last legs to the node, new ones towards `near`, and those `onward` from there. */
  private bridge(tree: MotionTree, node: number, { near, to, onward, rest }: Bank): Motion | undefined {
    const { pilot } = this;
    const { prove } = pilot.problem;
    const { legs: guess, end } = tree.branch(node, 1 + pilot.random.below(onward.length > 0 ? 3 : 5));
    const state = tree.state(node);
    const fewest = fewestLegs(pilot);
    do guess.push(pilot.headFor(state, near, TRIES));
    while (pilot.controls === "primitives" && guess.length + onward.length < fewest);
    const from = tree.state(end);
    const legs = shoot(pilot, { from, to }, splitInto(fewest, [...guess, ...onward]));
    return legs && pilot.passes(from, legs) ? prove([...tree.branch(end).legs, ...legs, ...rest()]) : undefined;
  }
}
