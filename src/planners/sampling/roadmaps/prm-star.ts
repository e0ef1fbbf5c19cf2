import type { Random } from "../../../math/random.ts";
import { type Cost, costOption } from "../../../planning/cost.ts";
import { definePlanner, EVERY_KIND } from "../../../planning/planner.ts";
import type { Domain, Search, SearchContext, SearchProblem } from "../../../planning/search.ts";
import type { Path, State } from "../../../spaces/space.ts";
import { samplerOption } from "../samplers/option.ts";
import { difficultNode, walk } from "./expansion.ts";
import { expansionOption, type GrowthOptions } from "./growth.ts";
import type { Wiring } from "./network.ts";
import { QueryNetwork } from "./query-network.ts";

interface Options extends Pick<GrowthOptions, "sampler" | "expansion"> {
  readonly cost: (domain: Domain) => Cost;
}

/** The graph is searched again when it has grown by this factor. */
const GROWTH = 1.05;
/** A state near a waypoint lies at most this share of the way to a random state. */
const NEAR = 0.1;
/** Costs that differ by less than this share count as equal. */
const ROUNDING = 1e-9;

/**
 * PRM* (Karaman and Frazzoli, 2011): joins each of n samples to its e (1 + 1/d) log n nearest neighbours, and keeps
 * searching the graph for a cheaper path. Asymptotically optimal.
 */
function* searchPrmStar(problem: SearchProblem, context: SearchContext, options: Options): Search {
  const { space, start, region } = problem;
  const { random } = context;
  const cost = options.cost(problem);
  const network = new QueryNetwork(problem, context, { test: "sparse", cost: (from, to) => cost.of(from, to) });
  const { graph } = network;
  // Some state of a goal region may be nearer than all that are listed.
  const rateToGo = region ? 0 : cost.leastRate;
  const leastThrough = (state: State): number =>
    cost.leastRate * space.distance(start, state) + rateToGo * network.distanceToGo(state);
  const wiring = (): Wiring => ({
    count: Math.ceil(Math.E * (1 + 1 / space.degrees) * Math.log(graph.size + 1)),
    radius: Infinity,
    stretch: 0,
  });
  const sample = options.sampler(problem, random);
  const state = space.newState();

  let best = yield* network.tryStraight();
  yield best;
  for (let nextSearch = 0; ; ) {
    const bound = (1 - ROUNDING) * (best?.cost ?? Infinity);
    if (best && bound <= leastThrough(start)) return best.path;
    if (best ? graph.size >= nextSearch : network.connected) {
      nextSearch = GROWTH * graph.size;
      const better = yield* network.findPath(rateToGo, bound);
      best = better ?? best;
      yield better;
    } else if (!best && random.next() < options.expansion) {
      yield* walk(network, difficultNode(network, random, network.hemmedIn(random)), random, wiring());
      yield;
    } else {
      const drawn =
        best && random.next() < options.expansion
          ? drawNear(problem, best.path, random, state)
          : network.drawGoal(random, state) || sample(state);
      if (drawn && leastThrough(state) < bound) yield* network.insert(state, wiring());
      yield;
    }
  }
}

/** Local biasing (Akgun and Stilman, 2011): one try at a free state near a waypoint, where a gain is likeliest. */
function drawNear({ space, checker }: Domain, path: Path, random: Random, out: State): boolean {
  space.sample(random, out);
  space.interpolate(path[random.below(path.length)], out, NEAR * random.next(), out);
  return checker.isFree(out);
}

export const prmStar = definePlanner(
  {
    name: "prm-star",
    family: "sampling",
    summary: "A roadmap that keeps growing, with ever more neighbours, and reports each cheaper path.",
    problems: EVERY_KIND,
    completeness: "probabilistic",
    optimality: "asymptotic",
  },
  { sampler: samplerOption, cost: costOption, expansion: expansionOption },
  searchPrmStar,
);
