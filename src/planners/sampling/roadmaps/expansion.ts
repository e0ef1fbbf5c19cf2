import type { Random } from "../../../math/random.ts";
import { type Domain, type Steps, UNSEEN, withinIterations } from "../../../planning/search.ts";
import type { State } from "../../../spaces/space.ts";
import { searchRrtConnect } from "../trees/rrt-connect.ts";
import type { Network, Wiring } from "./network.ts";

/** The longest leg of a walk, as a share of the space's extent. */
const LEG = 0.1;
const LEGS = 3;
/** A blocked leg is halved at most this often before the walk turns. */
const HALVINGS = 3;
/** The node to expand is the one with the fewest edges among this many. */
const CANDIDATES = 4;

/** A node that is likely to lie in a difficult place, from `among` or else from the whole graph. */
export function difficultNode({ graph }: Network, random: Random, among?: readonly number[]): number {
  const draw = (): number => (among ? among[random.below(among.length)] : random.below(graph.size));
  let best = draw();
  for (let drawn = 1; drawn < CANDIDATES; drawn++) {
    const node = draw();
    if (graph.linksFrom(node).length < graph.linksFrom(best).length) best = node;
  }
  return best;
}

/** Where a move in a random direction from a free state ends, short of what blocks it. The end is free. */
export function bounce({ space, checker }: Domain, from: State, random: Random): State | undefined {
  const to = space.newState();
  space.sample(random, to);
  space.interpolate(from, to, Math.min(1, (LEG * space.extent) / space.distance(from, to)), to);
  for (let halvings = 0; halvings <= HALVINGS; halvings++) {
    if (checker.looksFree(from, to) && checker.isFree(to)) return to;
    space.interpolate(from, to, 0.5, to);
  }
  return undefined;
}

/**
 * Connection sampling (Kavraki, Švestka, Latombe and Overmars, 1996): a random-bounce walk from a node. Each turn of the
 * walk becomes a node, up to `limit` nodes in the graph.
 */
export function* walk(network: Network, from: number, random: Random, wiring: Wiring, limit = Infinity): Steps {
  const { graph, domain } = network;
  if (!network.isFree(from)) return;
  for (let leg = 0, at = from; leg < LEGS && graph.size < limit; leg++) {
    const state = bounce(domain, graph.state(at), random);
    if (state) at = yield* follow(network, at, state, wiring);
    yield;
  }
}

/**
 * Runs RRT-Connect for at most `steps` iterations, from one node to another. The corners of its path become nodes, up to
 * `limit` nodes in the graph.
 */
export function* joinByTrees(
  network: Network,
  [from, to]: readonly [number, number],
  random: Random,
  { wiring, steps, limit = Infinity }: { readonly wiring: Wiring; readonly steps: number; readonly limit?: number },
): Steps {
  const { graph, domain } = network;
  if (!network.isFree(from) || !network.isFree(to)) return;
  const problem = { ...domain, start: graph.state(from), goals: [graph.state(to)], region: undefined };
  const path = yield* withinIterations(searchRrtConnect(problem, { ...UNSEEN, random }, {}), steps);
  if (!path || graph.size + path.length - 2 > limit) return;
  let at = from;
  for (const state of path.slice(1, -1)) {
    at = yield* follow(network, at, state, wiring);
    yield;
  }
  yield* network.connect(at, [to], wiring.stretch);
}

/** Inserts a state that a motion from `previous` leads to, however far that is. Returns the node to go on from. */
function* follow(network: Network, previous: number, state: State, wiring: Wiring): Steps<number> {
  const node = yield* network.insert(state, wiring);
  if (node === undefined) return previous;
  yield* network.connect(previous, [node], wiring.stretch);
  return node;
}
