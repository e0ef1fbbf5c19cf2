import { shorten } from "../../paths/shorten.ts";
import { smooth } from "../../paths/smooth.ts";
import { potentialField } from "../../planners/potential/analytic/potential-field.ts";
import { harmonic } from "../../planners/potential/analytic/harmonic/harmonic.ts";
import { navigationFunction } from "../../planners/potential/analytic/stars/navigation-function.ts";
import type { FieldProblem } from "../../planners/potential/analytic/problem.ts";
import { type Family, rowsOf } from "../../planning/family.ts";
import { searchTowardsGoal } from "../../planning/goal-region.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { Path } from "../../spaces/space.ts";
import type { AnyProblem } from "../any-problem.ts";
import { worldOf } from "../coordinates.ts";
import type { Problem } from "../problem.ts";
import type { RobotStage } from "../robot-stage.ts";
import { stageProblem } from "../stages.ts";
import { testEnds } from "../tested-ends.ts";

export const ANALYTIC_FIELDS: Family<AnyProblem> = { rows: rowsOf([potentialField, navigationFunction, harmonic], prepare) };

/** Precondition: the problem has a robot, as these planners list no other kind. */
function prepare(given: AnyProblem, planner: Configured<FieldProblem>, context: QueryContext): Query<Path> {
  const staged = stageProblem(given, context.interrupt);
  const { problem, ...tested } = testEnds(staged);
  if ("status" in problem) return { ...tested, search: problem };
  const { scene } = (staged.stage as RobotStage).checker;
  const world = worldOf(given as Problem);
  const embodied: Configured = { ...planner, search: (ends) => planner.search({ ...ends, scene, world }, context) };
  // Points are attracted as they are, so no goal state need be found for them.
  const pullsPoints = problem.region?.points !== undefined && "attraction" in planner.options;
  return {
    ...tested,
    search: pullsPoints ? embodied.search(problem, context) : searchTowardsGoal(embodied, problem, context),
    *refine(path) {
      if (context.shorten) yield* shorten(problem, path, context.random);
      if (context.smooth) yield* smooth(problem, path);
    },
  };
}
