import { InputError } from "../errors/input-error.ts";
import type { Family, Row } from "../planning/family.ts";
import type { PlannerInfo } from "../planning/planner.ts";
import { type AnyProblem, type GivenProblem, kindOf, withRobot } from "./any-problem.ts";
import { ANALYTIC_FIELDS } from "./families/analytic-fields.ts";
import { CARS } from "./families/cars.ts";
import { CELLS } from "./families/cells.ts";
import { COVERAGE } from "./families/coverage.ts";
import { DYNAMICS } from "./families/dynamics.ts";
import { GRID } from "./families/grid.ts";
import { NUMERICAL_FIELDS } from "./families/numerical-fields.ts";
import { SAMPLING } from "./families/sampling.ts";
import { SHORTEST } from "./families/shortest.ts";
import { SPACE_TIME } from "./families/space-time.ts";
import { TEAMS } from "./families/teams.ts";
import { TOOL_MOVES } from "./families/tool-moves.ts";
import { VORONOI } from "./families/voronoi.ts";
import { ON_GRIDS } from "./grids/grid-family.ts";
import { type GridProblem, isGridProblem } from "./grids/grid-problem.ts";
import { inDegrees, inMetres } from "./plane/degrees.ts";
import { PlannerTable } from "./planner-table.ts";
import type { Problem } from "./problem.ts";
import { isTask } from "./tasks/task-problem.ts";
import { TASK_PLANNERS, taskNamed } from "./tasks/tasks.ts";
import { withTimes } from "./teams/team-query.ts";

/** The planner table. The command's help, the docs' table and the shared test suite all come from it. */
export const TABLE = new PlannerTable<GivenProblem>(
  [
    widened(SAMPLING),
    widened(GRID, ON_GRIDS),
    ...[
      SHORTEST,
      VORONOI,
      CELLS,
      COVERAGE,
      ANALYTIC_FIELDS,
      NUMERICAL_FIELDS,
      CARS,
      DYNAMICS,
      SPACE_TIME,
      TOOL_MOVES,
      TEAMS,
    ].map((family) => widened(family)),
    TASK_PLANNERS,
  ],
  (problem) => (isTask(problem) ? taskNamed(problem.task).kind : kindOf(problem)),
);

/** Every planner, with the problems that it takes, its options and its guarantees. */
export const planners: readonly PlannerInfo[] = TABLE.planners;

/** Lets a family take bare grids and worlds in degrees. `onGrids` has the same rows, and takes bare grids itself. */
function widened(family: Family<AnyProblem>, onGrids?: Family<GridProblem>): Family<GivenProblem> {
  const widen = ({ info, configure }: Row<AnyProblem>, index: number): Row<GivenProblem> => ({
    info,
    configure(options) {
      const [prepare, onGrid] = [configure(options), onGrids?.rows[index].configure(options)];
      return (given, context) => {
        if (onGrid && isGridProblem(given)) return onGrid(given, context);
        const problem = withRobot(given);
        expectNoIdleTolerance(problem as Problem);
        return withTimes(inDegrees(prepare(inMetres(problem), context), problem), problem);
      };
    },
  });
  return {
    rows: family.rows.map(widen),
    suggest(given, ...asked) {
      if (isTask(given)) return undefined;
      return isGridProblem(given) ? onGrids?.suggest?.(given, ...asked) : family.suggest?.(given, ...asked);
    },
  };
}

function expectNoIdleTolerance({ robot, tolerance }: Problem): void {
  if (tolerance === undefined || !robot || robot.type === "vehicle" || robot.type === "car") return;
  throw new InputError("tolerance is for a vehicle; any other robot takes goal: { position, tolerance }");
}
