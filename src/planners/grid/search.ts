import type { Failure } from "../../planning/result.ts";
import type { Search, SearchContext } from "../../planning/search.ts";
import { Labels } from "./labels.ts";
import type { Lattice } from "./lattice.ts";
import { fieldOf } from "./sketch.ts";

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

export const NO_PATH: Failure = { status: "no-path", reason: "no chain of free cells joins the start to the goal" };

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
 * the best of them at once. The route's cost is the start's label, in cells.
 */
export function* runSpread(
  { lattice, start, goals }: CellProblem,
  context: SearchContext,
  begin: (labels: Labels, sources: readonly number[], target: number) => Spread,
  fromGoals = goals.length > 1,
): Search<CellRoute & { readonly cost: number }> {
  const labels = Labels.borrow(lattice);
  try {
    const target = fromGoals ? start : goals[0];
    const spread = begin(labels, fromGoals ? goals : [start], target);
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

/** Turns a search's cost in cells into that of its result. With no `scale` there is none, since the length says it all. */
export function* withCost(
  search: Search<CellRoute & { readonly cost: number }>,
  scale: number | undefined,
): Search<CellRoute> {
  const route = yield* search;
  if (!route || "status" in route) return route;
  return { nodes: route.nodes, cost: scale === undefined ? undefined : route.cost * scale };
}
