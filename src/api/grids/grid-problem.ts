import { expectAwaited, expectKeys, expectNonNegative, expectNumbers, isList, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { Grid } from "../../geometry/grid/grid.ts";
import type { ProblemKind } from "../../planning/planner.ts";
import type { PlanOptions } from "../options.ts";

/** A point or a round robot on a grid, with where it is to go. */
export interface GridTarget {
  readonly grid: Grid;
  /** Of the robot, in the grid's units. 0 by default. */
  readonly radius?: number;
  /** One goal, or a list of which any will do. */
  readonly goal: ArrayLike<number> | readonly ArrayLike<number>[];
}

export interface GridProblem extends GridTarget {
  readonly start: ArrayLike<number>;
  /** Options that came with the problem. Those given to `plan` override them. */
  readonly options?: PlanOptions;
}

export const TARGET_KEYS = ["grid", "radius", "goal"];
const PROBLEM_KEYS = [...TARGET_KEYS, "start", "options"];

export function isGridProblem(problem: unknown): problem is GridProblem {
  return typeof problem === "object" && problem !== null && "grid" in problem && !("robot" in problem);
}

export function kindOfGridProblem(problem: GridProblem): ProblemKind {
  expectTarget(problem, PROBLEM_KEYS);
  return problem.grid.dimension === 3 ? "voxel" : problem.radius ? "disc" : "point";
}

export function expectTarget(target: GridTarget, keys: readonly string[]): void {
  expectAwaited(target, "the problem");
  expectKeys(target, keys, "the problem");
  expectGrid(target.grid);
  expectNonNegative(target.radius ?? 0, "radius");
}

export function expectGrid(grid: unknown): Grid {
  expectAwaited(grid, "grid");
  if (grid instanceof Grid) return grid;
  throw new InputError(`grid must come from createGrid() or loadGrid(), got ${show(grid)}`);
}

export function readGoals({ grid, goal }: GridTarget): number[][] {
  if (!isList(goal) || !isList(goal[0])) return [expectNumbers(goal, grid.dimension, "goal")];
  return Array.from(goal as ArrayLike<unknown>, (point, i) => expectNumbers(point, grid.dimension, `goal ${i + 1}`));
}
