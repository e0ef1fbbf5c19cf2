import { InputError } from "../../errors/input-error.ts";
import { type HybridOptions, hybridAstar } from "../../planners/car/hybrid-astar.ts";
import type { CarProblem, Drive } from "../../planning/car-problem.ts";
import { type Family, rowsOf } from "../../planning/family.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { Edge } from "../../planning/search.ts";
import type { AnyProblem } from "../any-problem.ts";
import { carQuery } from "../car/car-query.ts";
import { isRegion } from "../custom/custom-region.ts";
import type { Problem } from "../problem.ts";
import { isCar } from "../staging/stages.ts";

export const CARS: Family<AnyProblem> = {
  rows: rowsOf([hybridAstar], prepare),
  suggest: (problem) => (isCar(problem) && !isRegion(problem.goal) ? hybridAstar.info.name : undefined),
};

function prepare(given: AnyProblem, planner: Configured<CarProblem, Drive>, context: QueryContext): Query<Drive> {
  if (isRegion(given.goal))
    throw new InputError("hybrid-astar needs a goal or a list of goals; for a region, use a sampling planner");
  const { reverseCost, gearChangeCost } = planner.options as unknown as HybridOptions;
  return carQuery(given as Problem, context, {
    tariffOf: ({ checker }) => ({ reverse: reverseCost, gearChange: gearChangeCost ?? checker.footprint.size / 2 }),
    shortens: true,
    search(problem, _, stage) {
      const inWorld = ([from, to]: Edge): Edge => [stage.inWorld(from), stage.inWorld(to)];
      return planner.search(problem, { ...context, show: (edges) => context.show(() => Array.from(edges(), inWorld)) });
    },
  });
}
