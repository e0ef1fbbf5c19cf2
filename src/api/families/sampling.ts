import { shorten } from "../../paths/shorten.ts";
import { shortenAlongConstraints } from "../../paths/shorten-constrained.ts";
import { shortenMembers } from "../../paths/shorten-members.ts";
import { smooth } from "../../paths/smooth.ts";
import { ROADMAP_PLANNERS } from "../../planners/sampling/roadmap-planners.ts";
import { TREE_PLANNERS } from "../../planners/sampling/tree-planners.ts";
import { lengthCost } from "../../planning/cost.ts";
import { type Family, rowsOf } from "../../planning/family.ts";
import { searchTowardsGoal } from "../../planning/goal-region.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import { RobotByRobot } from "../../planning/robot-by-robot.ts";
import type { Refinement, SearchProblem } from "../../planning/search.ts";
import type { Squad } from "../../planning/squad.ts";
import type { Path } from "../../spaces/space.ts";
import type { AnyProblem } from "../any-problem.ts";
import { sampledCarQuery } from "../car/sampled-car.ts";
import type { Problem } from "../problem.ts";
import { isCar, stageProblem } from "../staging/stages.ts";
import { testEnds } from "../staging/tested-ends.ts";
import { isTeam, squadOf } from "../teams/team-query.ts";

export const SAMPLING: Family<AnyProblem> = {
  rows: rowsOf([...TREE_PLANNERS, ...ROADMAP_PLANNERS], prepareSampling),
};

export function prepareSampling(given: AnyProblem, planner: Configured, context: QueryContext): Query {
  // Shortening would spoil a path that is best by another cost.
  const shortens = context.shorten && (planner.options.cost ?? lengthCost) === lengthCost;
  if (isCar(given)) return sampledCarQuery(given as Problem, planner, context, shortens);
  const staged = stageProblem(given, context.interrupt);
  const { problem, names, notes, present } = testEnds(staged, shortens);
  if ("status" in problem) return { names, notes, present, search: problem };
  if (context.smooth && !problem.straight) notes.push("the routes of a local planner are not smoothed");
  // A constraint may tie members together, so that none can move alone.
  const squad = isTeam(given) && !problem.constraints ? squadOf(given, staged.stage, context.interrupt) : undefined;
  const robotByRobot = squad && planner.options.robotByRobot ? new RobotByRobot(squad, context.random) : undefined;
  return {
    names,
    notes,
    present,
    search: searchTowardsGoal(planner, robotByRobot ? { ...problem, robotByRobot } : problem, context),
    refine: (path: Path) => refine(problem, path, context, squad),
  };
}

function* refine(problem: SearchProblem, path: Path, context: QueryContext, squad?: Squad): Refinement {
  if (problem.shortcuts) {
    yield* shortenAlongConstraints(problem, path, context.random);
    if (squad) yield* shortenMembers(problem.space, squad, path);
    yield* shorten(problem, path, context.random);
  }
  if (context.smooth) yield* smooth(problem, path);
}
