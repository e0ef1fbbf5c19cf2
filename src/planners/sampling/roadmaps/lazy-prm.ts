import { definePlanner, EVERY_KIND } from "../../../planning/planner.ts";
import type { Search, SearchContext, SearchProblem } from "../../../planning/search.ts";
import { samplerOption } from "../samplers/option.ts";
import { difficultNode, walk } from "./expansion.ts";
import { expansionOption, type GrowthOptions, NEIGHBOUR_OPTIONS, wiringOf } from "./growth.ts";
import { HASTE, QueryNetwork } from "./query-network.ts";
import { SAVED_OPTIONS, type SavedOptions } from "./saved.ts";

type Options = Pick<GrowthOptions, "sampler" | "neighbours" | "neighbourRadius" | "expansion"> & SavedOptions;

/** Between two searches come this many samples, and this share of the number of nodes added so far. */
const BATCH = 20;
const BATCH_SHARE = 0.1;

/**
 * Lazy PRM (Bohlin and Kavraki, 2000): takes every edge to be free, and tests only those of the route that it finds.
 * When no route is left it adds nodes, some of them around the end that is cut off. Probabilistically complete; not
 * optimal.
 */
function* searchLazyPrm(problem: SearchProblem, context: SearchContext, options: Options): Search {
  const { random } = context;
  const base = options.roadmap?.graphFor(problem, options.recheck);
  const network = new QueryNetwork(problem, context, { test: "none", base });
  const { graph } = network;
  const wiring = wiringOf(options);
  const sample = options.sampler(problem, random);
  const state = problem.space.newState();
  const straight = yield* network.tryStraight();
  if (straight) return straight.path;
  yield* network.attachEnds(wiring);
  for (;;) {
    const found = yield* network.findPath(HASTE);
    if (found) return found.path;
    // A copy, since the first untested edge will merge this component with the others.
    const cutOff = [...network.hemmedIn(random)];
    for (let left = BATCH + BATCH_SHARE * (graph.size - graph.first); left > 0; left--) {
      if (random.next() < options.expansion)
        yield* walk(network, difficultNode(network, random, cutOff), random, wiring);
      else if (network.drawGoal(random, state) || sample(state)) yield* network.insert(state, wiring);
      yield;
    }
  }
}

export const lazyPrm = definePlanner(
  {
    name: "lazy-prm",
    family: "sampling",
    summary: "A roadmap whose edges are tested only when a route needs them.",
    problems: EVERY_KIND,
    completeness: "probabilistic",
    optimality: "none",
  },
  { sampler: samplerOption, ...NEIGHBOUR_OPTIONS, expansion: expansionOption, ...SAVED_OPTIONS },
  searchLazyPrm,
);
