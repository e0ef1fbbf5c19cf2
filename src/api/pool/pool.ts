import { expectCount, expectKeys, expectObject, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import type { Result } from "../../planning/result.ts";
import type { GivenProblem, OpenProblem } from "../any-problem.ts";
import { mergeOptions, type PlanOptions } from "../options.ts";
import { TABLE } from "../planners.ts";
import { firstStartOf, type Problem } from "../problem.ts";
import { type Entry, type Listeners, runContest } from "./contest.ts";
import { Lane, type Spawn } from "./lane.ts";
import { Packer, type Parcel } from "./packing.ts";
import type { FromWorker, Request, ToWorker } from "./planning-service.ts";
import { Ledger } from "./stock.ts";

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

interface Worker {
  readonly lane: Lane<Request, Result, ToWorker, FromWorker>;
  readonly ledger: Ledger;
}

interface Waiting {
  /** The number of workers that it needs. */
  readonly width: number;
  start(workers: readonly Worker[]): void;
  refuse(error: Error): void;
}

export function openPool(spawn: Spawn, cores: number, options: PoolOptions): Pool {
  expectKeys(options, ["workers"], "the options");
  const count = expectCount(options.workers ?? cores, "workers", 1);
  if (count > MOST_WORKERS) throw new InputError(`workers must be ${MOST_WORKERS} at most, got ${count}`);
  const pool = new Dispatcher(spawn, count);
  return {
    workers: count,
    plan: async (problem, given = {}) => pool.run(problem, given, [{}], false),
    async race(problem, given = {}) {
      expectObject(given, "the options");
      const { entrants = count, ...shared } = given;
      return pool.run(problem, shared, readEntrants(entrants), false);
    },
    async planTogether(problem, given = {}) {
      expectObject(given, "the options");
      const own = problem?.options?.planner;
      const planner = given.planner ?? (own !== undefined && TABLE.find(own).info.parallel ? own : "srt");
      if (TABLE.find(planner).info.parallel) return pool.run(problem, { ...given, planner }, readEntrants(count), true);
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

class Dispatcher {
  private readonly workers: readonly Worker[];
  private readonly waiting = new Set<Waiting>();
  private readonly packer = new Packer(() => String(this.parts++));
  private parts = 0;
  private closed = false;

  constructor(spawn: Spawn, count: number) {
    this.workers = Array.from({ length: count }, () => {
      const ledger = new Ledger();
      return { ledger, lane: new Lane(spawn, () => ledger.clear()) };
    });
  }

  run(given: object, shared: PlanOptions, entrants: readonly Entrant[], together: boolean): Promise<Result> {
    if (this.closed) throw new Error("the pool is closed");
    const problem = given as Problem;
    const common = TABLE.settle(problem, shared);
    const { signal, onProgress, onPath, seed = 1 } = common;
    const listeners: Listeners = { signal, onProgress, onPath };
    const reports = { progress: onProgress !== undefined, paths: onPath !== undefined };
    const searches = entrants.map((entrant, index) => {
      const own = mergeOptions(shared, { ...entrant, seed: entrant.seed ?? seed + index }, common.planner);
      return { ...TABLE.settle(problem, own), signal: undefined, onProgress: undefined, onPath: undefined };
    });
    const { options: _, ...bare } = problem;
    const sent = this.packer.pack({ ...bare, firstStart: firstStartOf(problem) }, "problem");
    const parcels = searches.map((search) => this.packer.pack(search, "options"));
    const entryOn = ({ lane, ledger }: Worker, options: Parcel, index: number): Entry => {
      return (hear) => {
        const { lacking, dropped } = ledger.order([...sent.needs, ...options.needs]);
        const delivery = { added: lacking.map(({ key, kind, data }) => ({ key, kind, data })), dropped };
        const rank = together ? index : undefined;
        return lane.call({ delivery, problem: sent.data, options: options.data, reports, rank }, hear);
      };
    };

    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting.delete(turn);
        signal?.removeEventListener("abort", withdraw);
      };
      const withdraw = (): void => {
        leave();
        resolve(unstarted(searches[0]));
        queueMicrotask(() => this.dispatch());
      };
      const turn: Waiting = {
        width: Math.min(searches.length, this.workers.length),
        start: (workers) => {
          leave();
          const entries = parcels.map((options, index) => entryOn(workers[index % workers.length], options, index));
          resolve(runContest(entries, listeners, () => this.dispatch()));
        },
        refuse: (error) => {
          leave();
          reject(error);
        },
      };
      if (signal?.aborted) return withdraw();
      signal?.addEventListener("abort", withdraw);
      this.waiting.add(turn);
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    const error = new Error("the pool was closed");
    for (const turn of this.waiting) turn.refuse(error);
    await Promise.all(this.workers.map(({ lane }) => lane.end(error)));
  }

  private dispatch(): void {
    for (const turn of this.waiting) {
      const idle = this.workers.filter(({ lane }) => lane.load === 0);
      if (idle.length < turn.width) return;
      turn.start(idle.slice(0, turn.width));
    }
  }
}

/** No worker has read the problem, so the names of its coordinates are not known. */
function unstarted({ planner, seed }: PlanOptions): Result {
  const stats = { setupMs: 0, planMs: 0, simplifyMs: 0, iterations: 0 };
  const reason = "the query was aborted before it began";
  return { status: "aborted", reason, planner: planner as string, seed: seed as number, names: [], stats };
}
