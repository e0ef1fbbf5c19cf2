/**
 * The order of the jobs and the way to do each: a generalised travelling salesman's path. It takes the nearest job next,
 * and then improves on that by local search. Straight distances sift the moves, and true ones decide.
 */
import Flatbush from "flatbush";
import type { Vec2 } from "../../../geometry/polygon.ts";
import type { Steps } from "../../../planning/search.ts";
import { chooseWays } from "./choose-ways.ts";
import type { Job, Way } from "./jobs.ts";
import { Tour } from "./moves.ts";
import type { Transits } from "./transits.ts";

/** The next job is the one with the shortest transit, of so many entries that are nearest in a straight line. */
const NEAREST = 8;
const MOST_ROUNDS = 8;
/** A job is moved only next to the others that have one of so many entries nearest to one of its own. */
const NEIGHBOURS = 12;
const JOBS_PER_PAUSE = 16;

/** The ways of `first`, of all the jobs, and of `last`. */
export function* orderJobs(first: Job, jobs: readonly Job[], last: Job, transits: Transits): Steps<Way[]> {
  const entries = new Entries(jobs);
  const nearest = yield* nearestFirst(first.ways[0], jobs, entries, transits);
  const neighbours = new Map([first, ...jobs, last].map((job) => [job, [first, last, ...entries.jobsNear(job)]]));
  const tour = new Tour([...nearest, last.ways[0]], transits, neighbours);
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

function* nearestFirst(first: Way, jobs: readonly Job[], entries: Entries, transits: Transits): Steps<Way[]> {
  const order = [first];
  const done = new Set<Job>();
  while (done.size < jobs.length) {
    const here = order[order.length - 1].exit ?? (jobs[0].ways[0].entry as Vec2);
    const next = entries
      .nearest(here, NEAREST, (job) => !done.has(job))
      .reduce((best, way) => {
        const least = transits.length(here, best.entry);
        return transits.atLeast(here, way.entry) < least && transits.length(here, way.entry) < least ? way : best;
      });
    order.push(next);
    done.add(next.job);
    if (done.size % JOBS_PER_PAUSE === 0) yield;
  }
  return order;
}

/** The ways of some jobs, found by where they are entered. */
class Entries {
  private readonly ways: readonly Way[];
  private readonly index: Flatbush;

  constructor(jobs: readonly Job[]) {
    this.ways = jobs.flatMap((job) => job.ways);
    this.index = new Flatbush(this.ways.length);
    for (const { entry } of this.ways) this.index.add(...(entry as Vec2));
    this.index.finish();
  }

  nearest(point: Vec2, count: number, isWanted: (job: Job) => boolean): Way[] {
    const { ways, index } = this;
    return index.neighbors(...point, count, Infinity, (i) => isWanted(ways[i].job)).map((i) => ways[i]);
  }

  jobsNear(job: Job): Set<Job> {
    const near = job.ways.flatMap(({ entry }) =>
      entry ? this.nearest(entry, NEIGHBOURS, (other) => other !== job) : [],
    );
    return new Set(near.map((way) => way.job));
  }
}
