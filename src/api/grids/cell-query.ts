import { componentsOf } from "../../planners/grid/components.ts";
import { type CellProblem, type CellRoute, NO_PATH } from "../../planners/grid/search.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { Failure } from "../../planning/result.ts";
import { goalLabel, leaveOut } from "../staging/goal-faults.ts";
import { presentRoute } from "./cell-path.ts";
import { type Dock, dock } from "./docks.ts";
import type { Ground } from "./ground.ts";

export type CellPlanner = Configured<CellProblem, CellRoute>;

export interface GoalDock extends Dock {
  readonly index: number;
}

const NAMES = [
  ["x", "y"],
  ["x", "y", "z"],
];

/** Brings the ends onto the cells, and answers at once where no path joins them. */
export function cellQuery(
  ground: Ground,
  start: number[],
  goals: readonly number[][],
  planner: CellPlanner,
  context: QueryContext,
): Query<CellRoute> {
  const { lattice } = ground;
  const { options } = planner;
  const names = NAMES[lattice.grid.dimension - 2];
  const notes: string[] = [];
  const failed = (search: Failure): Query<CellRoute> => ({ names, notes, search });

  const from = dock(ground, start, "start", options.snap === true, notes);
  if ("status" in from) return failed(from);
  let ends = dockGoals(ground, goals, options.snap === true, notes);
  if ("status" in ends) return failed(ends);
  if (!ground.changing) {
    const components = componentsOf(lattice);
    const label = components.labelOf(from.node);
    ends = ends.filter(({ node }) => components.labelOf(node) === label);
    if (ends.length === 0) return failed(NO_PATH);
  }
  if (lattice.grid.costs && !("wallCost" in options) && !ground.changing)
    notes.push("this planner does not weigh the costs of cells; astar does");
  if (context.smooth) notes.push("a path over cells is not smoothed; theta-star gives long, straight legs");

  const docked = ends;
  return {
    names,
    notes,
    search: planner.search({ lattice, start: from.node, goals: docked.map(({ node }) => node) }, context),
    present(route) {
      const to = docked.find(({ node }) => node === route.nodes[route.nodes.length - 1]) as GoalDock;
      return presentRoute(ground, route, from.point, to, options);
    },
  };
}

/** A goal that has no dock is left out if another has one. */
export function dockGoals(
  ground: Ground,
  goals: readonly number[][],
  snap: boolean,
  notes: string[],
): GoalDock[] | Failure {
  const docks: GoalDock[] = [];
  const failures: Failure[] = [];
  for (const [index, goal] of goals.entries()) {
    const found = dock(ground, goal, goalLabel(index, goals.length), snap, notes);
    if ("status" in found) failures.push(found);
    else docks.push({ point: found.point, node: found.node, index });
  }
  const failure = leaveOut(
    failures.map(({ reason }) => reason),
    docks.length > 0,
    notes,
  );
  if (!failure) return docks;
  return failures.some(({ status }) => status === "no-path") ? { ...failure, status: "no-path" } : failure;
}
