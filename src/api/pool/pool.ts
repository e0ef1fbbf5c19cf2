import { expectCount, expectKeys, expectObject, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import type { Result } from "../../planning/result.ts";
import type { GivenProblem, OpenProblem } from "../any-problem.ts";
import { mergeOptions, type PlanOptions } from "../options.ts";
import { TABLE } from "../planners.ts";
import { firstStartOf, type Problem } from "../problem.ts";
import { Dispatcher, type PackedQuery } from "./dispatcher.ts";
import type { Spawn } from "./lane.ts";
import { Packer } from "./packing.ts";

export interface PoolOptions {
  /** How many threads plan. By default one for each core. */
  readonly workers?: number;
}

/** The options of one search of a race. They override those of the race. */
export type Entrant = Omit<PlanOptions, "signal" | "onProgress" | "onPath">;

export interface RaceOptions extends PlanOptions {
  /** The searches, or how many. By default one for each worker. Those with no seed of their own count up from `seed`. */
  readonly entrants?: number | readonly Entrant[];
}

/** Threads that plan. Queries wait for free ones in the order in which they were asked. */
export interface Pool {
  readonly workers: number;
  /** As `plan`, on one worker. */
  plan(problem: GivenProblem | OpenProblem, options?: PlanOptions): Promise<Result>;
  /** Runs several seeds or planners at once, and gives the first path. */
  race(problem: GivenProblem | OpenProblem, options?: RaceOptions): Promise<Result>;
  /** One search on all workers, which share what they find. The planner is `srt`, or another that is `parallel`. */
  planTogether(problem: GivenProblem, options?: PlanOptions): Promise<Result>;
  /** Stops the workers at once. Queries that have no result yet are rejected. */
  close(): Promise<void>;
}

/** Each takes about 20 MB before it has planned anything. */
export const MOST_WORKERS = 1024;

export function openPool(spawn: Spawn, cores: number, options: PoolOptions): Pool {
  expectKeys(options, ["workers"], "the options");
  const count = expectCount(options.workers ?? cores, "workers", 1);
  if (count > MOST_WORKERS) throw new InputError(`workers must be ${MOST_WORKERS} at most, got ${count}`);
  const pool = new Dispatcher(spawn, count);
  let parts = 0;
  const packer = new Packer(() => String(parts++));
  return {
    workers: count,
    plan: async (problem, given = {}) => pool.run(packQuery(packer, problem, given, [{}])),
    async race(problem, given = {}) {
      expectObject(given, "the options");
      const { entrants = count, ...shared } = given;
      return pool.run(packQuery(packer, problem, shared, readEntrants(entrants)));
    },
    async planTogether(problem, given = {}) {
      expectObject(given, "the options");
      const own = problem?.options?.planner;
      const planner = given.planner ?? (own !== undefined && TABLE.find(own).info.parallel ? own : "srt");
      if (TABLE.find(planner).info.parallel)
        return pool.run({ ...packQuery(packer, problem, { ...given, planner }, readEntrants(count)), together: true });
      const able = TABLE.planners.flatMap(({ name, parallel }) => (parallel ? [name] : [])).join(", ");
      throw new InputError(`${planner} cannot share a search among workers, so race it; these can: ${able}`);
    },
    close: () => pool.close(),
  };
}

function readEntrants(entrants: RaceOptions["entrants"]): readonly Entrant[] {
  const count = Array.isArray(entrants) ? entrants.length : (entrants as number);
  if (!Number.isInteger(count) || count < 1 || count > MOST_WORKERS)
    throw new InputError(
      `entrants must be a number from 1 to ${MOST_WORKERS}, or a list of options, got ${show(entrants)}`,
    );
  if (!Array.isArray(entrants)) return Array(count).fill({});
  for (const [index, entrant] of entrants.entries()) {
    expectObject(entrant, `entrant ${index + 1}`);
    const stray = ["signal", "onProgress", "onPath"].find((key) => key in entrant);
    if (stray) throw new InputError(`entrant ${index + 1}: ${stray} belongs to the whole race`);
  }
  return entrants;
}

/** One search for each entrant. The problem is packed at once, so that later changes to it do not reach them. */
function packQuery(packer: Packer, given: object, shared: PlanOptions, entrants: readonly Entrant[]): PackedQuery {
  const problem = given as Problem;
  const common = TABLE.settle(problem, shared);
  const { signal, onProgress, onPath, seed = 1 } = common;
  const searches = entrants.map((entrant, index) => {
    const own = mergeOptions(shared, { ...entrant, seed: entrant.seed ?? seed + index }, common.planner);
    return { ...TABLE.settle(problem, own), signal: undefined, onProgress: undefined, onPath: undefined };
  });
  const { options: _, ...bare } = problem;
  return {
    problem: packer.pack({ ...bare, firstStart: firstStartOf(problem) }, "problem"),
    searches: searches.map((search) => packer.pack(search, "options")),
    listeners: { signal, onProgress, onPath },
    unstarted: unstarted(searches[0]),
  };
}

/** No worker has read the problem, so the names of its coordinates are not known. */
function unstarted({ planner, seed }: PlanOptions): Result {
  const stats = { setupMs: 0, planMs: 0, simplifyMs: 0, iterations: 0 };
  const reason = "the query was aborted before it began";
  return { status: "aborted", reason, planner: planner as string, seed: seed as number, names: [], stats };
}
