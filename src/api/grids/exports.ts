// What `cfree` and `cfree/grid` both export.
export { InputError } from "../../errors/input-error.ts";
export { createGrid, type GridOptions } from "../../geometry/grid/create-grid.ts";
export type { Grid } from "../../geometry/grid/grid.ts";
export type { PlannerInfo } from "../../planning/planner.ts";
export type { Result, Solved, Unsolved } from "../../planning/result.ts";
export type { Trace } from "../../planning/trace.ts";
export type { PlanOptions } from "../options.ts";
export { distanceTransform } from "./distances.ts";
export { createGridField, type GridField } from "./field.ts";
export type { GridProblem } from "./grid-problem.ts";
export { createGridReplanner, type GridReplanner } from "./replanner.ts";
