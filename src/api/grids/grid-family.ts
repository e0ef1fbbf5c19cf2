import { expectKeys, expectNumbers } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import type { Grid } from "../../geometry/grid/grid.ts";
import { PATH_OPTIONS } from "../../planners/grid/options.ts";
import { GRID_PLANNERS } from "../../planners/grid/planners.ts";
import type { CellRoute } from "../../planners/grid/search.ts";
import { Driver } from "../../planning/driver.ts";
import { type Family, rowsOf } from "../../planning/family.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { Result } from "../../planning/result.ts";
import { type PlanOptions, readSettings } from "../options.ts";
import { type CellPlanner, cellQuery } from "./cell-query.ts";
import { type GridProblem, readGoals } from "./grid-problem.ts";
import { type Ground, groundOf } from "./ground.ts";

/** The options of one query of a field or a replanner. */
export type QueryOptions = Pick<PlanOptions, "timeout" | "maxIterations" | "signal" | "onProgress" | "trace">;

/** The planners on grids, for problems that are a bare grid. */
export const ON_GRIDS: Family<GridProblem> = {
  rows: rowsOf(GRID_PLANNERS, prepare),
  suggest: ({ grid }, plannerOptions) => usualPlanner(grid, plannerOptions),
};

function prepare(problem: GridProblem, planner: CellPlanner, context: QueryContext): Query<CellRoute> {
  const { grid, radius } = problem;
  expectNoResolution(planner.options);
  return cellQuery(
    groundOf(grid, radius),
    expectNumbers(problem.start, grid.dimension, "start"),
    readGoals(problem),
    planner,
    context,
  );
}

export function expectNoResolution(options: CellPlanner["options"]): void {
  if (options.resolution !== undefined)
    throw new InputError("the option resolution is for a world of polygons; a grid has its own");
}

export function usualPlanner(grid: Grid, plannerOptions: Readonly<Record<string, unknown>>): string {
  const plain =
    grid.dimension === 2 && !grid.costs && Object.keys(plannerOptions).every((name) => name in PATH_OPTIONS);
  return plain ? "jps" : "astar";
}

/** One query of something that was prepared for its goals. */
export function planFrom(
  start: ArrayLike<number>,
  { ground, goals, name, planner }: { ground: Ground; goals: readonly number[][]; name: string; planner: CellPlanner },
  options: QueryOptions,
): Result {
  const began = performance.now();
  const point = expectNumbers(start, ground.lattice.grid.dimension, "start");
  expectKeys(options, ["timeout", "maxIterations", "signal", "onProgress", "trace"], "the options");
  const prepare = (context: QueryContext): Query => cellQuery(ground, point, goals, planner, context);
  return new Driver(prepare, readSettings(options, name), began).advance(Infinity) as Result;
}
