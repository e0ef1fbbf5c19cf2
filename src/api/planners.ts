import type { PlannerInfo } from "../planning/planner.ts";
import { type AnyProblem, kindOf } from "./any-problem.ts";
import { ANALYTIC_FIELDS } from "./families/analytic-fields.ts";
import { CELLS } from "./families/cells.ts";
import { COVERAGE } from "./families/coverage.ts";
import { NUMERICAL_FIELDS } from "./families/numerical-fields.ts";
import { SAMPLING } from "./families/sampling.ts";
import { SHORTEST } from "./families/shortest.ts";
import { VORONOI } from "./families/voronoi.ts";
import { PlannerTable } from "./planner-table.ts";

/** The planner table. The command's help, the docs' table and the shared test suite all come from it. */
export const TABLE = new PlannerTable<AnyProblem>(
  [SAMPLING, SHORTEST, VORONOI, CELLS, COVERAGE, ANALYTIC_FIELDS, NUMERICAL_FIELDS],
  kindOf,
);

/** Every planner, with the robots that it takes, its options and its guarantees. */
export const planners: readonly PlannerInfo[] = TABLE.planners;
