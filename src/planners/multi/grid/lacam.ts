import { type Random, shuffle } from "../../../math/random.ts";
import { definePlanner } from "../../../planning/planner.ts";
import { flagOption } from "../../../planning/planner-options.ts";
import type { Search, SearchContext, Steps } from "../../../planning/search.ts";
import { lineageOf } from "../../../structures/lineage.ts";
import type { Fleet, Itinerary } from "./fleet.ts";
import { NONE } from "./floor.ts";
import { improve } from "./improve.ts";
import { Pibt, type Pledge } from "./pibt.ts";

/** Where all agents are at one time. */
interface Node {
  readonly places: Int32Array;
  /** The agents by priority. */
  readonly order: Int32Array;
  readonly parent: Node | undefined;
  /** The pledges under which to look for a successor, shortest first. The first `tried` are used up. */
  readonly pledges: (Pledge | undefined)[];
  tried: number;
}

/** The chance that the search starts over when it comes to a known node, lest it dwell in a hopeless corner. */
const RESTART = 0.001;

export const lacam = definePlanner<{ readonly improve: boolean }, Fleet, Itinerary[]>(
  {
    name: "lacam",
    family: "multi",
    summary: "Moves thousands of agents on a grid with no conflict, and lowers the sum of costs while time remains.",
    problems: ["fleet"],
    completeness: "complete",
    optimality: "none",
  },
  { improve: flagOption(true, "Whether to go on after the first solution.") },
  function* (fleet, context, options): Search<Itinerary[]> {
    for (const [agent, start] of fleet.starts.entries()) {
      if (fleet.distances[agent].from(start) === NONE)
        return { status: "no-path", reason: `agent ${agent + 1} is walled off from its goal` };
      yield;
    }
    const last = yield* search(fleet, context);
    if (!last) return { status: "no-path", reason: "the agents cannot get past each other" };
    const itineraries = itinerariesTo(last);
    return options.improve ? yield* improve(fleet, itineraries, context.random) : itineraries;
  },
);

/**
 * LaCAM (Okumura, 2023): a depth-first search over the places of all agents, which makes successors one at a time. Each
 * visit to a node binds more agents to given moves, so in the end every successor is made. Complete; not optimal.
 */
function* search(fleet: Fleet, { random, count }: SearchContext): Steps<Node | undefined> {
  const { starts, goals, distances } = fleet;
  const pibt = new Pibt(fleet, random);
  const farthestFirst = Int32Array.from(starts.keys()).sort(
    (a, b) => distances[b].from(starts[b]) - distances[a].from(starts[a]),
  );
  const explored = new Map<number, Node[]>();
  const nodeAt = (places: Int32Array, parent?: Node): Node => {
    const hash = hashOf(places);
    const alike = explored.get(hash) ?? [];
    const known = alike.find((node) => equal(node.places, places));
    if (known) return random.next() < RESTART ? root : known;
    const order = reordered(parent?.order ?? farthestFirst, farthestFirst, places, goals);
    const node = { places, order, parent, pledges: [undefined], tried: 0 };
    explored.set(hash, [...alike, node]);
    count(1);
    return node;
  };

  const root: Node = nodeAt(starts);
  const open = [root];
  for (let node = open.at(-1); node; node = open.at(-1)) {
    if (equal(node.places, goals)) return node;
    if (node.tried === node.pledges.length) open.pop();
    else {
      const places = pibt.step(node.places, node.order, takePledges(fleet, node, random));
      if (places) open.push(nodeAt(places, node));
    }
    yield;
  }
  return undefined;
}

/** Takes a node's next pledges, and lines up those that also bind one more agent. */
function takePledges({ floor }: Fleet, node: Node, random: Random): Pledge | undefined {
  const earlier = node.pledges[node.tried++];
  const bound = earlier?.count ?? 0;
  if (bound === node.order.length) return earlier;
  const agent = node.order[bound];
  const choices = floor.choicesAt(node.places[agent]);
  for (const vertex of shuffle(choices, random)) node.pledges.push({ agent, vertex, earlier, count: bound + 1 });
  return earlier;
}

/** The longer an agent has been away from its goal, the sooner it chooses. Those that are there come last, as in `usual`. */
function reordered(before: Int32Array, usual: Int32Array, places: Int32Array, goals: Int32Array): Int32Array {
  const order = new Int32Array(before.length);
  let at = 0;
  for (const agent of before) if (places[agent] !== goals[agent]) order[at++] = agent;
  for (const agent of usual) if (places[agent] === goals[agent]) order[at++] = agent;
  return order;
}

function itinerariesTo(last: Node): Itinerary[] {
  const steps = lineageOf(last).map(({ places }) => places);
  return Array.from(last.places, (goal, agent) => {
    const itinerary = new Int32Array(steps.findLastIndex((places) => places[agent] !== goal) + 2);
    for (let time = 0; time < itinerary.length; time++) itinerary[time] = steps[time][agent];
    return itinerary;
  });
}

function hashOf(places: Int32Array): number {
  let hash = 0;
  for (let i = 0; i < places.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ places[i], 0x9e3779b1);
  return hash >> 2;
}

function equal(one: Int32Array, other: Int32Array): boolean {
  for (let i = 0; i < one.length; i++) if (one[i] !== other[i]) return false;
  return true;
}
