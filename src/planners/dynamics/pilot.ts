import type { Random } from "../../math/random.ts";
import { choiceOption } from "../../planning/planner-options.ts";
import { type Dynamics, type Leg, newPace, type Pace } from "../../robots/vehicles/dynamics.ts";
import { FINE } from "../../robots/vehicles/runge-kutta.ts";
import type { State } from "../../spaces/space.ts";
import { MotionTree, NO_NODE } from "./motion-tree.ts";
import type { VehicleProblem } from "./problem.ts";

export type Controls = "random" | "primitives";

export const CONTROLS = choiceOption<Controls>(
  ["random", "primitives"],
  "Any controls within the limits, or only each one's least value, greatest value and middle.",
);

/** Radians. A leg that turns farther only goes round in circles. */
const MOST_TURN = 2;
/** Of a leg that is blocked, this share of the free part is kept, which leaves room to go on. */
const KEPT = 0.7;
/** The chance that a node whose leg is blocked is given up. It may be too fast to avoid a wall, whatever it tries. */
const RETIRING = 0.3;

/** Chooses legs, and drives them as far as they are free. */
export class Pilot {
  private readonly dynamics: Dynamics;
  private readonly pace: Pace;
  private readonly end: State;

  constructor(
    readonly problem: VehicleProblem,
    readonly random: Random,
    readonly controls: Controls,
  ) {
    this.dynamics = problem.checker.vehicle.dynamics;
    this.pace = newPace(this.dynamics);
    this.end = problem.space.newState();
  }

  newTree(direction: 1 | -1): MotionTree {
    return new MotionTree(this.problem.space, this.dynamics.control.length, direction);
  }

  /** A random state for a tree to grow towards. Risky values are drawn less often than others. */
  sample(out: State): void {
    const { random, dynamics } = this;
    this.problem.checker.sample(random, out);
    const daring = random.next() ** 2;
    for (let i = 0; i < out.length; i++) if (dynamics.state[i].risky) out[i] *= daring;
  }

  /** A leg by chance. Extreme controls are favoured, since the quickest motions are made of them. */
  draw(from: State, direction: number): Leg {
    const { dynamics, random, pace } = this;
    const { shortest, longest } = this.problem;
    const anyValue = this.controls === "random";
    const control = new Float64Array(dynamics.control.length);
    for (let i = 0; i < control.length; i++) {
      const { lower, upper } = dynamics.control[i];
      const pick = random.below(anyValue ? 6 : 3);
      if (pick === 2) control[i] = lower < 0 && upper > 0 ? 0 : (lower + upper) / 2;
      else control[i] = pick === 0 ? lower : pick === 1 ? upper : random.between(lower, upper);
    }
    const duration = shortest * (longest / shortest) ** random.next();
    if (anyValue) dynamics.ease?.(from, control, direction * duration);
    dynamics.pace(from, control, direction * duration, pace);
    return { control, duration: pace.turn < Infinity ? Math.min(duration, MOST_TURN / pace.turn) : shortest };
  }

  /** Of several legs by chance, the one that would end nearest to the target if nothing were in the way. */
  drawTowards(from: State, direction: number, target: State, tries: number): Leg {
    const { checker, space } = this.problem;
    let best: Leg | undefined;
    let least = Infinity;
    for (let i = 0; i < tries; i++) {
      const leg = this.draw(from, direction);
      const end = checker.integrator.advance(from, leg.control, direction * leg.duration, 1, this.end);
      const distance = space.distance(end, target);
      if (!best || distance < least) [best, least] = [leg, distance];
    }
    return best as Leg;
  }

  /** The same, forward in time, and moves `state` roughly to the leg's end. */
  headFor(state: State, target: State, tries: number): Leg {
    const leg = this.drawTowards(state, 1, target, tries);
    this.problem.checker.integrator.advance(state, leg.control, leg.duration, 1, state);
    return leg;
  }

  /** The leg, or a free part of it, with its end in `out`. Nothing if it is blocked at once. */
  drive(from: State, direction: number, { control, duration: wanted }: Leg, out: State): Leg | undefined {
    const { checker, margins, shortest } = this.problem;
    const free = checker.freeTime(from, control, direction * wanted, margins);
    const duration = free < wanted ? KEPT * free : wanted;
    // A node after a very short leg is seldom of use, but a tight place may need it.
    if (free < wanted && duration <= shortest * Math.sqrt(this.random.next())) return undefined;
    checker.integrator.advance(from, control, direction * duration, FINE, out);
    return { control, duration };
  }

  /** Adds what is free of a leg to a tree. `from` is the node's state. */
  extend(tree: MotionTree, node: number, from: State, wanted: Leg): number {
    const leg = this.drive(from, tree.direction, wanted, this.end);
    if (!leg && this.random.next() < RETIRING) tree.retire(node);
    return leg ? tree.add(this.end, node, leg) : NO_NODE;
  }

  /** Whether all of the legs are free. Precondition: `from` is. */
  passes(from: State, legs: readonly Leg[]): boolean {
    const { checker, margins } = this.problem;
    const state = from.slice();
    for (const { control, duration } of legs) {
      if (checker.freeTime(state, control, duration, margins) < duration) return false;
      checker.integrator.advance(state, control, duration, FINE, state);
    }
    return true;
  }
}
