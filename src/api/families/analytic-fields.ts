import type { Random } from "../../math/random.ts";
import { shorten } from "../../paths/shorten.ts";
import { smooth } from "../../paths/smooth.ts";
import { harmonic } from "../../planners/potential/analytic/harmonic/harmonic.ts";
import { potentialField } from "../../planners/potential/analytic/potential-field.ts";
import type { FieldProblem } from "../../planners/potential/analytic/problem.ts";
import { navigationFunction } from "../../planners/potential/analytic/stars/navigation-function.ts";
import { type Family, rowsOf } from "../../planning/family.ts";
import { searchTowardsGoal } from "../../planning/goal-region.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { Refinement, SearchProblem } from "../../planning/search.ts";
import { expectOneRotation } from "../../robots/rig.ts";
import type { Path } from "../../spaces/space.ts";
import type { AnyProblem } from "../any-problem.ts";
import type { Problem } from "../problem.ts";
import type { RobotStage } from "../staging/robot-stage.ts";
import { stageProblem } from "../staging/stages.ts";
import { worldOf } from "../staging/surroundings.ts";
import { testEnds } from "../staging/tested-ends.ts";

/** Waypoints. */
const PART = 64;

export const ANALYTIC_FIELDS: Family<AnyProblem> = {
  rows: rowsOf([potentialField, navigationFunction, harmonic], prepare),
};

/** Precondition: the problem has a robot, as these planners list no other kind. */
function prepare(given: AnyProblem, planner: Configured<FieldProblem>, context: QueryContext): Query<Path> {
  const staged = stageProblem(given, context.interrupt);
  expectOneRotation((staged.stage as RobotStage).rig, "potential fields");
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
      if (context.shorten) yield* shortenInParts(problem, path, context.random);
      if (context.smooth) yield* smooth(problem, path);
    },
  };
}

/** A descent has many waypoints, and in a maze most of them stay. Shortcuts between far ones would be tried in vain. */
function* shortenInParts(problem: SearchProblem, path: Path, random: Random): Refinement {
  for (let end = path.length; end > PART; end -= PART - 1) {
    const part = path.slice(end - PART, end);
    yield* shorten(problem, part, random);
    path.splice(end - PART, PART, ...part);
  }
  if (path.length <= 4 * PART) yield* shorten(problem, path, random);
}
