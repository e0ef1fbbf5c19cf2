import { expectFunction } from "../../errors/expect.ts";
import type { GoalRegion as SearchRegion } from "../../planning/search.ts";
import type { State } from "../../spaces/space.ts";
import type { Stage } from "../staging/stage.ts";
import { expectAtOnce, expectVerdict } from "./custom-callbacks.ts";
import type { GoalRegion } from "./custom-problem.ts";

/** A robot's joint may be named `contains` or `sample`, but its value is a number. */
export function isRegion(goal: unknown): goal is GoalRegion {
  const { contains, sample } = (goal ?? {}) as Partial<GoalRegion>;
  return typeof contains === "function" || typeof sample === "function";
}

/** A user's region as a planner needs it. */
export function regionOf(goal: GoalRegion, stage: Stage): SearchRegion {
  expectFunction(goal.contains, "goal.contains");
  if (goal.sample !== undefined) expectFunction(goal.sample, "goal.sample");
  const { space, checker } = stage.domain;
  const contains = (state: State): boolean => expectVerdict(goal.contains(stage.forCallback(state)), "goal.contains");
  return {
    contains,
    draw(random, out) {
      if (goal.sample) {
        const drawn = expectAtOnce(
          goal.sample(() => random.next()),
          "goal.sample",
        );
        if (drawn === undefined || drawn === null) return false;
        out.set(stage.readState(drawn, "what goal.sample returns"));
        if (stage.limitFault(out)) return false;
        stage.clampToLimits(out, "goal", []);
      } else space.sample(random, out);
      return contains(out) && checker.isFree(out);
    },
  };
}
