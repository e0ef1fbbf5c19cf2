import { shorten } from "../../paths/shorten.ts";
import { shortenAlongConstraints } from "../../paths/shorten-constrained.ts";
import { smooth } from "../../paths/smooth.ts";
import { ROADMAP_PLANNERS } from "../../planners/sampling/roadmap-planners.ts";
import { TREE_PLANNERS } from "../../planners/sampling/tree-planners.ts";
import { lengthCost } from "../../planning/cost.ts";
import { type Family, rowsOf } from "../../planning/family.ts";
import { searchTowardsGoal } from "../../planning/goal-region.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { Path } from "../../spaces/space.ts";
import type { AnyProblem } from "../any-problem.ts";
import { sampledCarQuery } from "../car/sampled-car.ts";
import type { Problem } from "../problem.ts";
import { isCar, stageProblem } from "../stages.ts";
import { testEnds } from "../tested-ends.ts";

export const SAMPLING: Family<AnyProblem> = {
  rows: rowsOf([...TREE_PLANNERS, ...ROADMAP_PLANNERS], prepareSampling),
};

export function prepareSampling(given: AnyProblem, planner: Configured, context: QueryContext): Query {
  // Shortening would spoil a path that is best by another cost.
  const shortens = context.shorten && (planner.options.cost ?? lengthCost) === lengthCost;
  if (isCar(given)) return sampledCarQuery(given as Problem, planner, context, shortens);
  const { problem, ...tested } = testEnds(stageProblem(given, context.interrupt));
  if ("status" in problem) return { ...tested, search: problem };
  return {
    ...tested,
    search: searchTowardsGoal(planner, problem, context),
    *refine(path: Path) {
      if (shortens) yield* shortenAlongConstraints(problem, path, context.random);
      if (shortens) yield* shorten(problem, path, context.random);
      if (context.smooth) yield* smooth(problem, path);
    },
  };
}
