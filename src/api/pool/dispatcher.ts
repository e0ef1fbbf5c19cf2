import type { Result } from "../../planning/result.ts";
import { type Entry, type Listeners, runContest } from "./contest.ts";
import { Lane, type Spawn } from "./lane.ts";
import type { Parcel } from "./packing.ts";
import type { FromWorker, Request, ToWorker } from "./planning-service.ts";
import { Ledger } from "./stock.ts";

export interface PackedQuery {
  readonly problem: Parcel;
  /** The options of each search. */
  readonly searches: readonly Parcel[];
  /** The searches work as a crew. */
  readonly together?: boolean;
  readonly listeners: Listeners;
  /** Its result if it is aborted while it waits. */
  readonly unstarted: Result;
}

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

/** Hands queries to idle workers, in the order in which they came. */
export class Dispatcher {
  private readonly workers: readonly Worker[];
  private readonly waiting = new Set<Waiting>();
  private closed = false;

  constructor(spawn: Spawn, count: number) {
    this.workers = Array.from({ length: count }, () => {
      const ledger = new Ledger();
      return { ledger, lane: new Lane(spawn, () => ledger.clear()) };
    });
  }

  run(query: PackedQuery): Promise<Result> {
    if (this.closed) throw new Error("the pool is closed");
    const { searches, listeners } = query;
    const { signal } = listeners;
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting.delete(turn);
        signal?.removeEventListener("abort", withdraw);
      };
      const withdraw = (): void => {
        leave();
        resolve(query.unstarted);
        queueMicrotask(() => this.dispatch());
      };
      const turn: Waiting = {
        width: Math.min(searches.length, this.workers.length),
        start: (workers) => {
          leave();
          const entries = searches.map((_, index) => entryOn(workers[index % workers.length], query, index));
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

/** One search of a query, sent with the parts that the worker lacks. */
function entryOn({ lane, ledger }: Worker, query: PackedQuery, index: number): Entry {
  const { problem, searches, together, listeners } = query;
  const options = searches[index];
  const reports = { progress: listeners.onProgress !== undefined, paths: listeners.onPath !== undefined };
  return (hear) => {
    const { lacking, dropped } = ledger.order([...problem.needs, ...options.needs]);
    const delivery = { added: lacking.map(({ key, kind, data }) => ({ key, kind, data })), dropped };
    const rank = together ? index : undefined;
    return lane.call({ delivery, problem: problem.data, options: options.data, reports, rank }, hear);
  };
}
