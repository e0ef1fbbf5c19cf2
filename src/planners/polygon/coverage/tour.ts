/**
 * The order of the jobs and the way to do each: a generalised travelling salesman's path. It takes the nearest job next,
 * and then improves on that by local search. Straight distances sift the moves, and true ones decide.
 */
import Flatbush from "flatbush";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { chooseWays } from "./choose-ways.ts";
import type { Job, Way } from "./jobs.ts";
import { Tour } from "./moves.ts";
import type { Transits } from "./transits.ts";

/** The next job is the one with the shortest transit, of so many entries that are nearest in a straight line. */
const NEAREST = 8;
const MOST_ROUNDS = 8;
/** A round weighs about so many pairs of jobs at most. Beyond that, a job moves only among its neighbours in the order. */
const MOST_PAIRS = 1e6;
const JOBS_PER_PAUSE = 16;

/** The ways of `first`, of all the jobs, and of `last`. */
export function* orderJobs(
  first: Job,
  jobs: readonly Job[],
  last: Job,
  transits: Transits,
): Generator<undefined, Way[], void> {
  const nearest = yield* nearestFirst(first.ways[0], jobs, transits);
  const tour = new Tour([...nearest, last.ways[0]], transits, Math.ceil(MOST_PAIRS / jobs.length / 2));
  for (let round = 0, improved = true; improved && round < MOST_ROUNDS; round++) {
    tour.replaceAll(yield* chooseWays(tour.ways, transits));
    improved = false;
    for (let place = 1; place <= jobs.length; place++) {
      if (tour.improveAt(place)) improved = true;
      if (place % JOBS_PER_PAUSE === 0) yield;
    }
  }
  return yield* chooseWays(tour.ways, transits);
}

function* nearestFirst(first: Way, jobs: readonly Job[], transits: Transits): Generator<undefined, Way[], void> {
  const ways = jobs.flatMap((job) => job.ways);
  const index = new Flatbush(ways.length);
  for (const { entry } of ways) index.add(...(entry as Vec2));
  index.finish();
  const order = [first];
  const done = new Set<Job>();
  while (done.size < jobs.length) {
    const here = order[order.length - 1].exit ?? (ways[0].entry as Vec2);
    let [best, least]: [Way | undefined, number] = [undefined, Infinity];
    for (const i of index.neighbors(...here, NEAREST, Infinity, (i) => !done.has(ways[i].job))) {
      if (best && transits.atLeast(here, ways[i].entry) >= least) continue;
      const length = transits.length(here, ways[i].entry);
      if (!best || length < least) [best, least] = [ways[i], length];
    }
    order.push(best as Way);
    done.add((best as Way).job);
    if (done.size % JOBS_PER_PAUSE === 0) yield;
  }
  return order;
}
