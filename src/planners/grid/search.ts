import type { Failure } from "../../planning/result.ts";
import type { Search, SearchContext } from "../../planning/search.ts";
import { Labels } from "./labels.ts";
import type { Lattice } from "./lattice.ts";
import { fieldOf } from "./sketch.ts";
import type { Terrain } from "./terrain.ts";

/** What a grid planner is given. The nodes are open, and there is at least one goal. */
export interface CellProblem {
  readonly lattice: Lattice;
  readonly start: number;
  readonly goals: readonly number[];
}

/** From the start's node to a goal's. */
export interface CellRoute {
  /** Each is a move from the one before, unless `anyAngle`. */
  readonly nodes: number[];
  readonly anyAngle?: true;
  /** What was minimised, where that is not the length. In the grid's units. */
  readonly cost?: number;
  /** Its clearance is worth reporting. */
  readonly wide?: true;
}

/** Its cost is in cells. */
export type CostedRoute = CellRoute & { readonly cost: number };

export const NO_PATH: Failure = { status: "no-path", reason: "no chain of free cells joins the start to the goal" };

/** Where a spread runs. */
export interface Course {
  readonly labels: Labels;
  readonly sources: readonly number[];
  /** With `NO_TARGET` it labels every node that can be reached. */
  readonly target: number;
}

export const NO_TARGET = -1;

/** A search that spreads from sources over labels until it has expanded a target. */
export interface Spread {
  /** Expands up to this many nodes, and gives the number. Fewer means that it has ended. */
  advance(most: number): number;
  /** From a node that has been expanded to its source. */
  wayBack(node: number): number[];
}

/** The expansions of one iteration. */
export const BATCH = 2048;

/** A watched search begins cell by cell, and quickens as its front grows. */
export function batchAfter(expanded: number, { watched }: SearchContext): number {
  return watched ? 1 + Math.floor(Math.sqrt(expanded)) : BATCH;
}

/**
 * Runs a spread on borrowed labels: from the start to a single goal, or else from all goals to the start, which finds
 * the best of them at once.
 */
export function* runSpread(
  { lattice, start, goals }: CellProblem,
  context: SearchContext,
  begin: (course: Course) => Spread,
  fromGoals = goals.length > 1,
): Search<CostedRoute> {
  const labels = Labels.borrow(lattice);
  try {
    const target = fromGoals ? start : goals[0];
    const spread = begin({ labels, sources: fromGoals ? goals : [start], target });
    const name = `expanded cells, by cost from the ${fromGoals ? "goal" : "start"}`;
    context.sketch(() => ({ field: fieldOf(lattice, name, (node) => labels.costOf(node) * lattice.grid.resolution) }));
    for (let total = 0; ; ) {
      const batch = batchAfter(total, context);
      const expanded = spread.advance(batch);
      total += expanded;
      context.count(expanded);
      if (labels.costOf(target) < Infinity) break;
      if (expanded < batch) return NO_PATH;
      yield;
    }
    const nodes = spread.wayBack(target);
    return { nodes: fromGoals ? nodes : nodes.reverse(), cost: labels.costs[target] };
  } finally {
    labels.giveBack(lattice);
  }
}

/** The same search, with its route changed if it finds one. */
export function* mapRoute(search: Search<CostedRoute>, change: (route: CostedRoute) => CellRoute): Search<CellRoute> {
  const route = yield* search;
  return !route || "status" in route ? route : change(route);
}

/** Puts a route's cost into the grid's units. On level terrain it has none, since the length says it all. */
export function withCost(search: Search<CostedRoute>, { rates }: Terrain, { grid }: Lattice): Search<CellRoute> {
  return mapRoute(search, ({ nodes, cost }) => ({ nodes, cost: rates && cost * grid.resolution }));
}
