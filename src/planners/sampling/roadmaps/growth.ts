import type { Random } from "../../../math/random.ts";
import {
  choiceOption,
  countOption,
  distanceOption,
  numberOption,
  shareOption,
} from "../../../planning/planner-options.ts";
import type { Steps } from "../../../planning/search.ts";
import { samplerOption } from "../samplers/option.ts";
import type { SamplerFactory } from "../samplers/sampler.ts";
import { difficultNode, joinByTrees, walk } from "./expansion.ts";
import type { Network, Wiring } from "./network.ts";
import { QueryNetwork } from "./query-network.ts";

const NEIGHBOURS = 10;
const STRETCH = 2;
/** Samples between two runs of the tree planner. */
const JOIN_PERIOD = 100;

export interface NeighbourOptions {
  readonly neighbours: number | undefined;
  readonly neighbourRadius: number | undefined;
}

export interface GrowthOptions extends NeighbourOptions {
  readonly sampler: SamplerFactory;
  readonly edges: "full" | "cycles" | "forest";
  readonly stretch: number;
  readonly expansion: number;
  readonly joinSteps: number;
}

export const NEIGHBOUR_OPTIONS = {
  neighbours: countOption(
    undefined,
    `How many of the nearest nodes a new one tries. By default ${NEIGHBOURS}, or all within neighbourRadius.`,
  ),
  neighbourRadius: distanceOption("How far away a neighbour may be. By default there is no limit."),
};

export const expansionOption = shareOption(
  0.25,
  "The share of samples that are random-bounce walks from difficult nodes.",
);

export const GROWTH_OPTIONS = {
  sampler: samplerOption,
  ...NEIGHBOUR_OPTIONS,
  edges: choiceOption(["full", "cycles", "forest"], "Keep every free edge, only useful cycles, or no cycles."),
  stretch: numberOption(STRETCH, "A cycle is useful if the way round is this many times as long as the new edge.", 1),
  expansion: expansionOption,
  joinSteps: countOption(0, "Iterations that RRT-Connect gets, now and then, to join two components.", 0),
};

export function wiringOf(options: NeighbourOptions & Partial<GrowthOptions>): Wiring {
  const { neighbours, neighbourRadius: radius = Infinity, edges = "full", stretch = STRETCH } = options;
  return {
    count: neighbours ?? (radius === Infinity ? NEIGHBOURS : Infinity),
    radius,
    stretch: { full: 0, cycles: stretch, forest: Infinity }[edges],
  };
}

/** The construction phase of PRM, until the graph has `limit` nodes. */
export function* grow(network: Network, random: Random, options: GrowthOptions, limit = Infinity): Steps {
  const { graph, domain } = network;
  const query = network instanceof QueryNetwork ? network : undefined;
  const wiring = wiringOf(options);
  const sample = options.sampler(domain, random);
  const state = domain.space.newState();
  // A sequence such as Halton's starts again, so a roadmap that is grown further meets its own nodes first.
  const resumed = !query && graph.size > 0;
  for (let samples = 1; graph.size < limit; samples++) {
    if (options.joinSteps > 0 && samples % JOIN_PERIOD === 0 && graph.size > 0) {
      const pair = query ? endsApart(query, random) : nodesApart(network, random);
      if (pair) yield* joinByTrees(network, pair, random, { wiring, steps: options.joinSteps, limit });
    } else if (graph.size > 0 && random.next() < options.expansion) {
      yield* walk(network, difficultNode(network, random, query?.hemmedIn(random)), random, wiring, limit);
    } else {
      // Some samplers need hundreds of tries for a state, and walks must not take over meanwhile.
      while (!query?.drawGoal(random, state) && !sample(state)) yield;
      if (!resumed || graph.near(state, 1, 0).length === 0) yield* network.insert(state, wiring);
    }
    yield;
  }
}

/** A node of a goal's component, and the nearest node of the start's, with the latter first. */
function endsApart(query: QueryNetwork, random: Random): [number, number] {
  const { components, start, goals } = query;
  const members = components.membersOf([...goals][random.below(goals.size)]);
  const to = members[random.below(members.length)];
  return [nearestOf(query, components.membersOf(start), to), to];
}

/** A node outside the component of a random node, which is mostly the largest, and the nearest node inside. */
function nodesApart(network: Network, random: Random): [number, number] | undefined {
  const { components, graph } = network;
  const inside = random.below(graph.size);
  const offset = random.below(graph.size);
  for (let i = 0; i < graph.size; i++) {
    const node = (offset + i) % graph.size;
    if (!components.together(node, inside)) return [node, nearestOf(network, components.membersOf(inside), node)];
  }
  return undefined;
}

function nearestOf({ graph }: Network, nodes: readonly number[], target: number): number {
  const state = graph.state(target);
  return nodes.reduce((best, node) => (graph.distance(node, state) < graph.distance(best, state) ? node : best));
}
