// `cfree/grid`: the planners on grids, with no collision engine and no file readers.
import type { PlannerInfo } from "../planning/planner.ts";
import type { Result } from "../planning/result.ts";
import { ON_GRIDS } from "./grids/grid-family.ts";
import { type GridProblem, kindOfGridProblem } from "./grids/grid-problem.ts";
import type { PlanOptions } from "./options.ts";
import { PlannerTable } from "./planner-table.ts";

export * from "./grids/exports.ts";

const TABLE = new PlannerTable<GridProblem>([ON_GRIDS], kindOfGridProblem);

/** The planners on grids, with their options and guarantees. */
export const planners: readonly PlannerInfo[] = TABLE.planners;

/** Finds a path. Bad input throws an `InputError`; a problem that is not solved gives a result that says why. */
export function plan(problem: GridProblem, options: PlanOptions = {}): Result {
  return TABLE.plan(problem, options);
}

/** Like `plan`, but it lets other work run every few milliseconds. */
export function planAsync(problem: GridProblem, options: PlanOptions = {}): Promise<Result> {
  return TABLE.planAsync(problem, options);
}
