import type { Random } from "../../math/random.ts";
import { positionOf } from "../../math/transform.ts";
import { describeMiss } from "../../planning/constraints.ts";
import type { GoalRegion } from "../../planning/search.ts";
import { Place } from "../../robots/conditions/place.ts";
import { PointTargets } from "../../robots/point-targets.ts";
import type { State } from "../../spaces/space.ts";
import type { GoalOfTargets } from "../staging/ends.ts";
import type { RobotStage } from "../staging/robot-stage.ts";
import { type Diagnosis, diagnose, evidentFault } from "./diagnosis.ts";
import { TargetSearch } from "./target-search.ts";

interface Member extends GoalOfTargets {
  readonly search: TargetSearch;
  readonly fault: Diagnosis | undefined;
}

/** So many tries with no free state among them count as a failure, or so many for each goal if that is more. */
const [PATIENCE, PATIENCE_FOR_EACH] = [3000, 300];
const MOST_EXPLAINED = 4;

/** The states that meet any of some goals of targets. It draws them by inverse kinematics, for each goal in turn. */
export class TargetRegion implements GoalRegion {
  readonly members: readonly Member[];
  readonly points: PointTargets | undefined;
  readonly patience: number;
  readonly faults: readonly string[];
  /** Those that may hold a free state. */
  private readonly hopeful: readonly Member[];
  private draws = 0;

  /** `alone` says that the problem has no other goal. */
  constructor(stage: RobotStage, goals: readonly GoalOfTargets[], start: State | undefined, alone = true) {
    this.members = goals.map((goal) => {
      const search = new TargetSearch(stage, goal.targets, start);
      return { ...goal, search, fault: evidentFault(search) };
    });
    this.hopeful = this.members.filter(({ fault }) => !fault);
    this.faults = this.members.flatMap(({ what, fault }) => (fault ? [`${what}: ${fault.reason}`] : []));
    this.patience = this.hopeful.length && Math.max(PATIENCE, PATIENCE_FOR_EACH * this.hopeful.length);
    this.points = alone && goals.length === 1 ? pointsOf(this.members[0].search) : undefined;
  }

  contains(state: State): boolean {
    return this.indexOf(state) !== undefined;
  }

  indexOf(state: State): number | undefined {
    return this.members.find(({ search }) => !search.missed(state))?.index;
  }

  draw(random: Random, out: State): boolean {
    const { hopeful } = this;
    return hopeful.length > 0 && hopeful[this.draws++ % hopeful.length].search.draw(random, out);
  }

  explain(state: State): string | undefined {
    const missed = this.members[0].search.missed(state);
    return missed && describeMiss(missed.condition, missed.miss);
  }

  /** The status is that of the first goal. */
  diagnose(): Diagnosis {
    const { members } = this;
    const told = members.slice(0, MOST_EXPLAINED).map(({ fault, search }) => fault ?? diagnose(search));
    const reasons = told.map(({ reason }, i) => `${members[i].what}: ${reason}`);
    if (members.length > told.length) reasons.push(`and ${members.length - told.length} more`);
    return { status: told[0].status, reason: reasons.join("; ") };
  }
}

function pointsOf({ conditions, solver }: TargetSearch): PointTargets | undefined {
  const places = conditions.filter(
    (condition): condition is Place =>
      condition instanceof Place && condition.axes.length === 3 && condition.coupling.mark.frame === 0,
  );
  if (places.length < Math.max(1, conditions.length)) return undefined;
  const targets = places.map(({ coupling: { tool, mark }, tolerance }) => ({
    frame: tool.frame,
    point: positionOf(tool.pose),
    position: positionOf(mark.pose),
    tolerance,
  }));
  return new PointTargets(targets, solver);
}
