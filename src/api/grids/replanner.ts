import { expectKeys, expectNumbers, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { isCost } from "../../geometry/grid/create-grid.ts";
import { reachOf } from "../../geometry/grid/segments.ts";
import { ChangingMap } from "../../planners/grid/changing-map.ts";
import { MOVE_OPTIONS, PATH_OPTIONS } from "../../planners/grid/options.ts";
import { readOptions } from "../../planning/planner-options.ts";
import type { Result } from "../../planning/result.ts";
import type { CellPlanner } from "./cell-query.ts";
import { planFrom, type QueryOptions } from "./grid-family.ts";
import { expectTarget, type GridTarget, readGoals, TARGET_KEYS } from "./grid-problem.ts";
import { bareGround, type Ground, pointText } from "./ground.ts";

/** D* Lite on its own copy of a grid. Cells are given by column and row, as `grid.cellAt` gives them. */
export interface GridReplanner {
  block(cell: ArrayLike<number>): void;
  /** Makes a cell free, with this cost for a unit of length. 1 by default. */
  open(cell: ArrayLike<number>, cost?: number): void;
  /** The best path from here with the cells as they are now. It repairs the last search. */
  plan(start: ArrayLike<number>, options?: QueryOptions): Result;
}

const OPTIONS = { ...MOVE_OPTIONS, snap: PATH_OPTIONS.snap, waypoints: PATH_OPTIONS.waypoints };

export function createGridReplanner(
  target: GridTarget,
  options: { readonly plannerOptions?: Readonly<Record<string, unknown>> } = {},
): GridReplanner {
  expectTarget(target, TARGET_KEYS);
  expectKeys(options, ["plannerOptions"], "the options");
  const { grid, radius = 0 } = target;
  if (grid.dimension === 3) throw new InputError("a replanner needs a grid in the plane, not voxels");
  const values = readOptions(OPTIONS, options.plannerOptions ?? {}, "a replanner");
  const goals = readGoals(target);
  const map = new ChangingMap(grid, reachOf(grid, radius), values);
  const ground: Ground = { ...bareGround(map.lattice), changing: true };
  const planner: CellPlanner = { options: values, search: (problem, context) => map.search(problem, context) };

  const set = (given: ArrayLike<number>, cost: number): void => {
    const cell = expectNumbers(given, 2, "the cell");
    if (!cell.every(Number.isInteger) || grid.indexOf(cell) < 0)
      throw new InputError(
        `${pointText(cell)} is no cell of a grid of ${grid.width} x ${grid.height}; grid.cellAt(point) gives a point's cell`,
      );
    map.set(cell[0], cell[1], cost);
  };
  return {
    block: (cell) => set(cell, Infinity),
    open(cell, cost = 1) {
      if (!isCost(cost)) throw new InputError(`a cost must be a finite number above 0, got ${show(cost)}`);
      set(cell, Math.fround(cost));
    },
    plan: (start, queryOptions = {}) => planFrom(start, { ground, goals, name: "dstar-lite", planner }, queryOptions),
  };
}
