import { expectKeys, expectNumbers } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import { NAVIGATIONS, type Navigation } from "../../planners/grid/navigation.ts";
import { fieldOf } from "../../planners/grid/sketch.ts";
import type { Result } from "../../planning/result.ts";
import { type CellPlanner, dockGoals } from "./cell-query.ts";
import { dock } from "./docks.ts";
import { expectNoResolution, planFrom, type QueryOptions } from "./grid-family.ts";
import { expectTarget, type GridTarget, readGoals, TARGET_KEYS } from "./grid-problem.ts";
import { groundOf } from "./ground.ts";

export interface GridFieldOptions {
  /** `"dijkstra"` by default. */
  readonly planner?: "wavefront" | "dijkstra" | "mdp";
  readonly plannerOptions?: Readonly<Record<string, unknown>>;
}

/** The way to a goal from every cell of a grid. Queries do not change it. */
export interface GridField {
  /** The moves (`wavefront`) or the cost from a point's cell to the goal. Infinity where there is no way. */
  valueAt(point: ArrayLike<number>): number;
  /** The centre of the cell to head for from a point. Nothing in a goal's cell, and where there is no way. */
  next(point: ArrayLike<number>): number[] | undefined;
  /** Follows the field to the goal. */
  plan(start: ArrayLike<number>, options?: QueryOptions): Result;
}

/** Searches the whole grid once, from the goal. It throws if no goal is free. */
export function createGridField(target: GridTarget, options: GridFieldOptions = {}): GridField {
  expectTarget(target, TARGET_KEYS);
  expectKeys(options, ["planner", "plannerOptions"], "the options");
  const { planner: name = "dijkstra", plannerOptions = {} } = options;
  if (!Object.hasOwn(NAVIGATIONS, name))
    throw new InputError(unknownName("planner of a field", String(name), Object.keys(NAVIGATIONS)));
  const configured = NAVIGATIONS[name](plannerOptions);
  expectNoResolution(configured.options);
  const ground = groundOf(target.grid, target.radius);
  const { lattice } = ground;
  const goals = readGoals(target);
  const docks = dockGoals(ground, goals, configured.options.snap === true, []);
  if ("status" in docks) throw new InputError(docks.reason);
  const navigation: Navigation = configured.build(
    lattice,
    docks.map(({ node }) => node),
  );

  const planner: CellPlanner = {
    options: configured.options,
    *search({ start }, context) {
      context.sketch(() => ({ field: fieldOf(lattice, navigation.name, navigation.valueAt) }));
      yield;
      return navigation.routeFrom(start);
    },
  };
  const nodeAt = (given: ArrayLike<number>): number | undefined => {
    const point = expectNumbers(given, lattice.grid.dimension, "the point");
    const own = lattice.nodeAt(lattice.grid.toLattice(point));
    const found = own >= 0 ? { node: own } : dock(ground, point, "start", configured.options.snap === true, []);
    return "node" in found ? found.node : undefined;
  };
  return {
    valueAt(point) {
      const node = nodeAt(point);
      return node === undefined ? Infinity : navigation.valueAt(node);
    },
    next(point) {
      const node = nodeAt(point);
      const next = node === undefined ? undefined : navigation.nextOf(node);
      return next === undefined ? undefined : lattice.pointOf(next);
    },
    plan: (start, queryOptions = {}) => planFrom(start, { ground, goals, name, planner }, queryOptions),
  };
}
