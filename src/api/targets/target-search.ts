import type { Random } from "../../math/random.ts";
import { TURN } from "../../math/scalar.ts";
import { type Breach, firstMissed } from "../../planning/constraints.ts";
import { jointsBehind } from "../../robots/carriers.ts";
import type { Condition } from "../../robots/conditions/condition.ts";
import { type Aim, Solver } from "../../robots/solver.ts";
import type { State } from "../../spaces/space.ts";
import type { RobotStage } from "../staging/robot-stage.ts";
import type { CheckedTarget } from "./read-target.ts";

/** Tries begin at the start, and spread over the whole space by this many. */
const SPREAD = 8;
/** The share of tries that stay near the start in all that the goal leaves open: idle joints, and whole turns. */
const TIDY = 0.75;
/** The most of a tolerance that a try aims to use. */
const RIM = 0.999;
/** Of the space's extent. */
const NEAR = 0.005;
const MOST_KEPT = 16;

/** Inverse kinematics with restarts: draws free states that meet some targets and the stage's constraints. */
export class TargetSearch {
  readonly conditions: readonly Condition[];
  readonly solver: Solver;
  /** Some states that met all conditions, but were not free. */
  readonly blocked: State[] = [];
  private tries = 0;
  private readonly idle: readonly number[];
  private readonly rough: State;

  constructor(
    readonly stage: RobotStage,
    targets: readonly CheckedTarget[],
    private readonly start: State | undefined,
  ) {
    const { maker, constraints, rig } = stage;
    this.conditions = targets.flatMap((target) => maker.conditionsOf(target));
    this.solver = new Solver(maker.posture, [...this.conditions, ...(constraints?.conditions ?? [])]);
    this.rough = rig.space.newState();
    const busy = jointsBehind(stage.model, targets);
    this.idle = rig.joints.filter((name) => !busy.includes(name)).map((name) => rig.names.indexOf(name));
  }

  missed(state: State): Breach | undefined {
    const { posture } = this.stage.maker;
    posture.stand(state);
    return firstMissed(this.conditions, posture, 1);
  }

  /** One try. A state anywhere within the tolerances will do, but one in their middle is better. */
  draw(random: Random, out: State): boolean {
    const { solver, rough, stage, conditions } = this;
    const isFirst = this.tries === 0;
    const tidy = isFirst || random.next() < TIDY;
    this.seed(random, tidy, rough);
    const share = isFirst ? 1 / 2 : RIM * random.next();
    if (!solver.settle(rough, () => share, !isFirst)) return false;
    if (tidy) this.unwind(rough);

    // An arm with no joint to spare has few solutions, and finds the same ones again and again.
    if (tidy && this.blocked.some((other) => this.isNear(other, rough))) return false;

    const middle: Aim = (condition) => (conditions.includes(condition) ? 0 : share);
    out.set(rough);
    const isCentred = solver.settle(out, middle);
    if (isCentred && stage.checker.isFree(out)) return true;
    // Two states that are all but the same are seldom worth two tests.
    if (!isCentred || !tidy || !this.isNear(out, rough)) {
      out.set(rough);
      if (stage.checker.isFree(out)) return true;
    }
    if (this.blocked.length < MOST_KEPT) this.blocked.push(out.slice());
    return false;
  }

  private isNear(a: State, b: State): boolean {
    const { space } = this.stage.rig;
    return space.distance(a, b) < NEAR * space.extent;
  }

  private seed(random: Random, tidy: boolean, out: State): void {
    const { start } = this;
    const { space } = this.stage.rig;
    const share = this.tries++ / SPREAD;
    space.sample(random, out);
    if (!start) return;
    if (share < 1) space.interpolate(start, out, share, out);
    if (tidy) for (const i of this.idle) out[i] = start[i];
  }

  /** Of the values of a joint that differ by whole turns, takes the nearest to the start that its limits allow. */
  private unwind(state: State): void {
    const { start } = this;
    if (!start) return;
    for (const [i, { lower, upper, wraps }] of this.stage.rig.space.axes.entries()) {
      const value = state[i];
      const nearest = value + TURN * Math.round((start[i] - value) / TURN);
      if (nearest === value || !(wraps || (nearest >= lower && nearest <= upper))) continue;
      state[i] = nearest;
      // A slide or a gear does not come back to where it was.
      if (this.missed(state) || this.stage.constraints?.breachAt(state)) state[i] = value;
    }
  }
}
