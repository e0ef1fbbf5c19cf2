import type { Random } from "../../../math/random.ts";
import type { Search } from "../../../planning/search.ts";
import { Bookings } from "./bookings.ts";
import { type Fleet, type Itinerary, NONE, SIDES, sumOfCosts } from "./floor.ts";

/** How many agents a round may replan. */
const GROUP_SIZES = [1, 2, 4, 8, 16];
/** How much of a size's record one round replaces. */
const LEARNING = 0.02;
/** The share of rounds that try a size whatever its record. */
const CURIOSITY = 0.1;
/** It ends after so many rounds for each agent have gained nothing. */
const PATIENCE = 200;
const WALKS_PER_AGENT = 3;

/**
 * Large neighbourhood search (Li et al., 2021): takes a late agent and some that are in its way off the floor, replans
 * them one by one, and keeps the outcome unless it is worse. `itineraries` are free of conflict at every yield.
 */
export function* improve(fleet: Fleet, itineraries: Itinerary[], random: Random): Search<Itinerary[]> {
  let cost = sumOfCosts(itineraries);
  yield { path: itineraries, cost };
  const least = fleet.distances.map((distances, agent) => distances.from(fleet.starts[agent]));
  const leastOf = (agents: readonly number[]): number => agents.reduce((sum, agent) => sum + least[agent], 0);
  const bound = leastOf([...least.keys()]);
  const bookings = new Bookings(fleet);
  for (const [agent, itinerary] of itineraries.entries()) {
    bookings.book(agent, itinerary);
    yield;
  }

  // What each size has lately gained, and the work that it took.
  const records = GROUP_SIZES.map((size) => ({ size, gain: 1, work: 1 }));
  let late: number[] = [];
  for (let idle = 0; cost > bound && idle < PATIENCE * least.length; ) {
    const isLate = (agent: number): boolean => itineraries[agent].length - 1 > least[agent];
    if (late.length === 0) late = random.shuffle([...least.keys()].filter(isLate));
    const record =
      random.next() < CURIOSITY
        ? records[random.below(records.length)]
        : records.reduce((best, one) => (one.gain / one.work > best.gain / best.work ? one : best));
    const group = groupAround(late.pop() as number, record.size, fleet, itineraries, bookings, random);
    const before = group.map((agent) => itineraries[agent]);
    const began = bookings.expanded;

    for (const agent of group) bookings.cancel(agent);
    const after: Itinerary[] = [];
    let slack = sumOfCosts(before) - leastOf(group);
    for (const agent of group) {
      const itinerary = bookings.quickest(agent, least[agent] + slack);
      if (!itinerary) break;
      slack -= itinerary.length - 1 - least[agent];
      bookings.book(agent, itinerary);
      after.push(itinerary);
      yield;
    }
    const whole = after.length === group.length;
    if (whole) for (const [i, agent] of group.entries()) itineraries[agent] = after[i];
    else {
      for (const agent of group.slice(0, after.length)) bookings.cancel(agent);
      for (const agent of group) bookings.book(agent, itineraries[agent]);
    }

    const gain = whole ? slack : 0;
    record.gain += LEARNING * (gain - record.gain);
    record.work += LEARNING * (bookings.expanded - began + sumOfCosts(before) - record.work);
    cost -= gain;
    idle = gain > 0 ? 0 : idle + 1;
    yield gain > 0 ? { path: itineraries, cost } : undefined;
  }
  return itineraries;
}

/** An agent, with those that cross its goal late or that it meets on random walks which would bring it there sooner. */
function groupAround(
  first: number,
  size: number,
  { floor, distances, goals, starts }: Fleet,
  itineraries: readonly Itinerary[],
  bookings: Bookings,
  random: Random,
): number[] {
  const group = [first];
  const meet = (agent: number): void => {
    if (agent !== NONE && group.length < size && !group.includes(agent)) group.push(agent);
  };
  if (random.next() < 0.5) bookings.visitorsAfter(goals[first], distances[first].from(starts[first])).forEach(meet);
  for (let walk = 0; walk < WALKS_PER_AGENT * size && group.length < size; walk++) {
    const agent = walk === 0 ? first : group[random.below(group.length)];
    const itinerary = itineraries[agent];
    const begins = random.below(itinerary.length);
    for (let time = begins + 1, here = itinerary[begins]; group.length < size; time++) {
      const choices = [here, ...floor.neighbours.subarray(SIDES * here, SIDES * here + floor.degrees[here])];
      const sooner = choices.filter((vertex) => time + distances[agent].from(vertex) < itinerary.length - 1);
      if (sooner.length === 0) break;
      here = sooner[random.below(sooner.length)];
      meet(bookings.agentAt(here, time));
    }
  }
  return random.shuffle(group);
}
