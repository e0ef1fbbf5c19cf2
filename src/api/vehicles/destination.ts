import type { Margins } from "../../collision/vehicle/vehicle-checker.ts";
import { expectFunction } from "../../errors/expect.ts";
import type { Random } from "../../math/random.ts";
import { wrapAngle } from "../../math/scalar.ts";
import type { Destination } from "../../planners/dynamics/problem.ts";
import { HEADING } from "../../robots/vehicles/dynamics.ts";
import type { Space, State } from "../../spaces/space.ts";
import { expectAtOnce, expectVerdict } from "../custom/custom-callbacks.ts";
import type { GoalRegion } from "../custom/custom-problem.ts";
import type { VehicleStage } from "./vehicle-stage.ts";

/** Why no state can be at this goal, as far as the coordinates that it names can tell. */
export function goalFault({ checker, vehicle, margins }: VehicleStage, goal: State): string | undefined {
  const pose = goal.subarray(0, HEADING + (vehicle.turns ? 1 : 0) + vehicle.trailers.length);
  if (!pose.some(Number.isNaN)) return checker.fault(goal, margins);
  const isPlaced = !Number.isNaN(goal[0] + goal[1]);
  return (
    checker.limitFault(goal, margins.slack) ??
    (isPlaced ? checker.surroundings?.contactAt(goal[0], goal[1]) : undefined)
  );
}

export function isInRegion(stage: VehicleStage, region: GoalRegion, state: State): boolean {
  expectFunction(region.contains, "goal.contains");
  const { coordinates } = stage.checker;
  const row = stage.toRow(state).map((x, i) => (coordinates[i].wraps ? wrapAngle(x) : x));
  return expectVerdict(region.contains(row), "goal.contains");
}

export function aroundGoals(stage: VehicleStage, goals: readonly State[], space: Space, margins: Margins): Destination {
  const distanceTo = (goal: State, state: State): number =>
    space.distance(
      state,
      goal.map((value, i) => (Number.isNaN(value) ? state[i] : value)),
    );
  return {
    contains: (state) => goals.some((goal) => stage.reaches(state, goal)),
    aimFrom: (state) => goals.reduce((a, b) => (distanceTo(b, state) < distanceTo(a, state) ? b : a)),
    draw(random, out) {
      const goal = goals[random.below(goals.length)];
      stage.checker.sample(random, out, goal);
      return stage.checker.fault(out, margins) === undefined;
    },
  };
}

export function inRegion(stage: VehicleStage, region: GoalRegion, margins: Margins): Destination {
  const { sample } = region;
  if (sample !== undefined) expectFunction(sample, "goal.sample");
  const contains = (state: State): boolean => isInRegion(stage, region, state);
  const propose = (random: Random, out: State): boolean => {
    if (!sample) {
      stage.checker.sample(random, out);
      return true;
    }
    const drawn = expectAtOnce(
      region.sample?.(() => random.next()),
      "goal.sample",
    );
    if (drawn === undefined || drawn === null) return false;
    out.set(stage.readState(drawn, "what goal.sample returns"));
    return true;
  };
  return {
    contains,
    aimFrom: () => undefined,
    draw: (random, out) => propose(random, out) && contains(out) && stage.checker.fault(out, margins) === undefined,
  };
}
