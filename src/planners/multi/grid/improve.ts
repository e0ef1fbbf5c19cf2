import { type Random, shuffle } from "../../../math/random.ts";
import type { Search } from "../../../planning/search.ts";
import { type Fleet, type Itinerary, sumOfCosts } from "./fleet.ts";
import { Repair } from "./repair.ts";

/** How many agents a round may replan. */
const GROUP_SIZES = [1, 2, 4, 8, 16];
/** How much of a size's record one round replaces. */
const LEARNING = 0.02;
/** The share of rounds that try a size whatever its record. */
const CURIOSITY = 0.1;
/** It ends after so many rounds for each agent have gained nothing. */
const PATIENCE = 200;

/**
 * Large neighbourhood search (Li et al., 2021): takes a late agent and some that are in its way off the floor, replans
 * them one by one, and keeps the outcome unless it is worse. `itineraries` are free of conflict at every yield.
 */
export function* improve(fleet: Fleet, itineraries: Itinerary[], random: Random): Search<Itinerary[]> {
  let cost = sumOfCosts(itineraries);
  yield { path: itineraries, cost };
  const repair = new Repair(fleet, itineraries, random);
  yield* repair.bookAll();

  // What each size has lately gained, and the work that it took.
  const records = GROUP_SIZES.map((size) => ({ size, gain: 1, work: 1 }));
  let late: number[] = [];
  for (let idle = 0; cost > repair.bound && idle < PATIENCE * itineraries.length; ) {
    if (late.length === 0) late = shuffle(repair.lateAgents(), random);
    const record =
      random.next() < CURIOSITY
        ? records[random.below(records.length)]
        : records.reduce((best, one) => (one.gain / one.work > best.gain / best.work ? one : best));
    const { gain, work } = yield* repair.replan(repair.groupAround(late.pop() as number, record.size));
    record.gain += LEARNING * (gain - record.gain);
    record.work += LEARNING * (work - record.work);
    cost -= gain;
    idle = gain > 0 ? 0 : idle + 1;
    yield gain > 0 ? { path: itineraries, cost } : undefined;
  }
  return itineraries;
}
