import type { Checker, Interrupt } from "../collision/checker.ts";
import { brief } from "../math/scalar.ts";
import type { Condition } from "../robots/conditions/condition.ts";
import type { Posture } from "../robots/conditions/posture.ts";
import { type Aim, Solver } from "../robots/solver.ts";
import type { State } from "../spaces/space.ts";

/** Projection leaves this much of a tolerance for motions to stray in: a share of it, but at most so many radians. */
const [LEEWAY, MOST_LEEWAY] = [0.75, 0.02];
/** The most instants that a proof measures: for a planner, which has other motions to try, and for a given path. */
const [QUICK_INSTANTS, MOST_INSTANTS] = [2000, 1e6];
const POLL_EVERY = 256;

/** A constraint that is broken, or that comes too near to that to be proven. */
export interface Breach {
  /** The share of the motion. */
  readonly at: number;
  readonly condition: Condition;
  readonly miss: number;
}

/** Where projection aims: inside the tolerance by `depth` times the usual leeway. */
export function inside(depth: number): Aim {
  return ({ tolerance, unit }) => 1 - depth * Math.min(LEEWAY, (MOST_LEEWAY * unit) / tolerance);
}

/** Conditions that hold at every instant of a path. */
export class Constraints {
  readonly conditions: readonly Condition[];
  /** Motions are proven to keep them, and not just sampled. */
  readonly bounded: boolean;
  private readonly solver: Solver;
  private budget = 0;

  /** `groups` holds the conditions of each of the user's constraints. */
  constructor(
    private readonly posture: Posture,
    private readonly groups: readonly (readonly Condition[])[],
    private readonly interrupt?: Interrupt,
  ) {
    this.conditions = groups.flat();
    this.bounded = this.conditions.every(({ bounded }) => bounded);
    this.solver = new Solver(posture, this.conditions);
  }

  /** Moves a state a short way, to where the constraints hold. False if it finds no such state. */
  project(state: State, aim: Aim): boolean {
    return this.solver.settle(state, aim);
  }

  breachAt(state: State): Breach | undefined {
    this.posture.stand(state);
    return firstMissed(this.conditions, this.posture, 1);
  }

  /** Nothing if they hold all the way. Precondition: they hold at `from`. */
  breachAlong(from: State, to: State, instants = MOST_INSTANTS, stray?: State): Breach | undefined {
    const atEnd = this.breachAt(to);
    if (atEnd) return atEnd;
    this.posture.move(from, to, stray);
    this.budget = instants;
    return this.bisect(0.5, 0.5, this.conditions);
  }

  /** With `stray`, also in every state that differs from one of the motion by at most that in each coordinate. */
  holdAlong(from: State, to: State, stray?: State): boolean {
    return !this.breachAlong(from, to, QUICK_INSTANTS, stray);
  }

  describe({ condition, miss }: Breach): string {
    const index = this.groups.findIndex((group) => group.includes(condition));
    const name = this.groups.length === 1 ? "the constraint" : `constraint ${index + 1}`;
    if (miss <= condition.tolerance) return `${name} comes too near its tolerance to be proven`;
    return `${name} is broken: ${describeMiss(condition, miss)}`;
  }

  /** A checker for which a state that breaks a constraint is not free. Its sparse test measures only the far end. */
  over(obstacles: Checker): Checker {
    return {
      isFree: (state) => !this.breachAt(state) && obstacles.isFree(state),
      looksFree: (from, to) => !this.breachAt(to) && obstacles.looksFree(from, to),
      certify: (from, to) => this.holdAlong(from, to) && obstacles.certify(from, to),
      certifyQuickly: (from, to) => this.holdAlong(from, to) && obstacles.certifyQuickly(from, to),
    };
  }

  /** Each condition bounds its error within `span` of an instant. Those whose bound is too high go on to the two halves. */
  private bisect(at: number, span: number, conditions: readonly Condition[]): Breach | undefined {
    const { posture } = this;
    posture.place(at);
    const missed = firstMissed(conditions, posture, at);
    if (missed) return missed;
    const open = conditions.filter((condition) => !(condition.worst(posture, span) <= condition.tolerance));
    if (open.length === 0) return undefined;
    const spent = --this.budget <= 0 || span < 1e-12 || (this.budget % POLL_EVERY === 0 && this.interrupt?.());
    if (spent) return { at, condition: open[0], miss: 0 };
    return this.bisect(at - span / 2, span / 2, open) ?? this.bisect(at + span / 2, span / 2, open);
  }
}

/** The first condition that is beyond its tolerance at the posture's instant. */
export function firstMissed(conditions: readonly Condition[], posture: Posture, at: number): Breach | undefined {
  for (const condition of conditions) {
    const miss = condition.measure(posture);
    if (!(miss <= condition.tolerance)) return { at, condition, miss };
  }
  return undefined;
}

export function describeMiss(condition: Condition, miss: number): string {
  // Enough digits to tell the two apart.
  const digits = brief(miss, 3) === brief(condition.tolerance, 3) ? 9 : 3;
  return `${condition.describe(brief(miss, digits))}, with a tolerance of ${brief(condition.tolerance, digits)}`;
}
