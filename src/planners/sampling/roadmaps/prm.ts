import { definePlanner, EVERY_KIND } from "../../../planning/planner.ts";
import type { Search, SearchContext, SearchProblem } from "../../../planning/search.ts";
import { GROWTH_OPTIONS, type GrowthOptions, grow, wiringOf } from "./growth.ts";
import { HASTE, QueryNetwork } from "./query-network.ts";
import { SAVED_OPTIONS, type SavedOptions } from "./saved.ts";

/**
 * PRM (Kavraki, Švestka, Latombe and Overmars, 1996): joins free samples to their neighbours, until the graph leads from
 * the start to a goal. Probabilistically complete; not optimal.
 */
function* searchPrm(problem: SearchProblem, context: SearchContext, options: GrowthOptions & SavedOptions): Search {
  const base = options.roadmap?.graphFor(problem, options.recheck);
  const network = new QueryNetwork(problem, context, { test: "sparse", base });
  const straight = yield* network.tryStraight();
  if (straight) return straight.path;
  yield* network.attachEnds(wiringOf(options));
  const growth = grow(network, context.random, options);
  for (;;) {
    const found = yield* network.findPath(HASTE);
    if (found) return found.path;
    do {
      growth.next();
      yield;
    } while (!network.connected);
  }
}

export const prm = definePlanner(
  {
    name: "prm",
    family: "sampling",
    summary: "Joins free samples to their neighbours until the ends are connected. It can start from a saved roadmap.",
    problems: EVERY_KIND,
    completeness: "probabilistic",
    optimality: "none",
  },
  { ...GROWTH_OPTIONS, ...SAVED_OPTIONS },
  searchPrm,
);
