import type { Random } from "../../../math/random.ts";
import { definePlanner, EVERY_KIND } from "../../../planning/planner.ts";
import type { Search, SearchContext, SearchProblem, Steps } from "../../../planning/search.ts";
import type { State } from "../../../spaces/space.ts";
import { samplerOption } from "../samplers/option.ts";
import { bounce } from "./expansion.ts";
import { expansionOption, type GrowthOptions } from "./growth.ts";
import { QueryNetwork } from "./query-network.ts";

const LOOKS_PER_STEP = 16;
/** A walk takes from one leg to this many. */
const MOST_LEGS = 8;

/**
 * Visibility PRM (Siméon, Laumond and Nissoux, 2000): keeps a sample only as a guard, which no other guard sees, or as a
 * connector, which sees two components. Probabilistically complete; not optimal.
 */
function* searchVisibilityPrm(
  problem: SearchProblem,
  context: SearchContext,
  options: Pick<GrowthOptions, "sampler" | "expansion">,
): Search {
  const { random } = context;
  // A sample that is wrongly taken to be seen is lost, so each sight is proven.
  const network = new QueryNetwork(problem, context, { test: "proof" });
  const guards = new Set([network.start, ...network.goals]);
  const sample = options.sampler(problem, random);
  const state = problem.space.newState();
  const straight = yield* network.tryStraight();
  if (straight) return straight.path;
  for (;;) {
    const found = network.connected ? yield* network.findPath(1) : undefined;
    if (found) return found.path;
    if (random.next() < options.expansion) yield* offer(network, guards, endOfWalk(network, random));
    else if (network.drawGoal(random, state) || sample(state)) yield* offer(network, guards, state);
    yield;
  }
}

/** Of a random-bounce walk from the end that is the more hemmed in. */
function endOfWalk(network: QueryNetwork, random: Random): State {
  const members = network.hemmedIn(random);
  let state = network.graph.state(members[random.below(members.length)]);
  for (let legs = random.below(MOST_LEGS); legs >= 0; legs--) state = bounce(network.problem, state, random) ?? state;
  return state;
}

/** Adds a free state if it is a guard or a connector. */
function* offer(network: QueryNetwork, guards: Set<number>, state: State): Steps {
  const { graph, components, problem } = network;
  const nearest = graph.near(state, Infinity, Infinity);
  if (graph.distance(nearest[0], state) === 0) return;
  const nodes = [...nearest.filter((node) => guards.has(node)), ...nearest.filter((node) => !guards.has(node))];
  const seen = yield* onePerComponent(network, nodes, (other) => network.admits(state, other));
  const seeing = graph.directed
    ? yield* onePerComponent(network, nodes, (other) => network.admits(other, state))
    : seen;

  const isGuard = [seen, seeing].some((others) => !others.some((node) => guards.has(node)));
  const isReached = seeing.some((node) => components.reaches(node));
  const leadsOn = seen.some((node) => !components.reaches(node)) || problem.region?.contains(state);
  const joinsTwo = seen.filter((node) => seeing.some((other) => components.together(node, other))).length > 1;
  if (!isGuard && !joinsTwo && !(isReached && leadsOn)) return;

  const added = network.add(state);
  if (isGuard) guards.add(added);
  for (const node of seen) network.join(added, node);
  if (graph.directed) for (const node of seeing) network.join(node, added);
}

/** The first of the nodes in each component whose state passes a test. */
function* onePerComponent(
  { graph, components }: QueryNetwork,
  nodes: readonly number[],
  passes: (state: State) => boolean,
): Steps<number[]> {
  const found: number[] = [];
  let looks = 0;
  for (const node of nodes) {
    if (found.some((other) => components.together(node, other))) continue;
    if (passes(graph.state(node))) found.push(node);
    if (++looks % LOOKS_PER_STEP === 0) yield;
  }
  return found;
}

export const visibilityPrm = definePlanner(
  {
    name: "visibility-prm",
    family: "sampling",
    summary: "A small roadmap of guards that cannot see each other, and of connectors between them.",
    problems: EVERY_KIND,
    completeness: "probabilistic",
    optimality: "none",
  },
  { sampler: samplerOption, expansion: expansionOption },
  searchVisibilityPrm,
);
