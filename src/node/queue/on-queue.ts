// The side of `cfree batch --queue`.
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import type { Part } from "../../api/pool/packing.ts";
import { type Batch, type Chunk, queriesIn } from "../batch/chunks.ts";
import { inOrder, type Reports, type Workforce } from "../batch/in-order.ts";
import type { JobReport } from "../batch/turn.ts";
import type { Inputs } from "../inputs.ts";
import type { Address } from "./address.ts";
import { connect, loadLibraries, redisError, watch } from "./connection.ts";
import { encode } from "./encoding.ts";
import { Store, type Ticket } from "./store.ts";
import { type Issued, Tickets } from "./tickets.ts";

export interface QueueSettings {
  readonly address: Address;
  readonly version: string;
  tell(line: string): void;
}

/** A batch must be cut alike in every run to be resumed, so the size of its chunks is for this many workers, whoever comes. */
const USUAL_WORKERS = 16;
const ROUND_MS = 1000;
/** In each round, the oldest chunks are looked after: only they can hold the output up. */
const LOOKED_AFTER = 32;
const ROUNDS_BEFORE_HINT = 3;
const MOST_PARTS_REMEMBERED = 4096;
const JOB_OPTIONS = { attempts: 3, removeOnComplete: true, removeOnFail: { age: 3600 }, stackTraceLimit: 0 };

/** Runs a batch on the workers of a queue. Its results stay in Redis until the last has been taken. */
export async function* runOnQueue(
  inputs: Inputs,
  batch: Batch,
  { address, version, tell }: QueueSettings,
  onDone: (queries: number) => void,
): AsyncGenerator<Reports> {
  const [{ Queue }] = await loadLibraries();
  const redis = await connect(address);
  const store = new Store(redis, version);
  const { name, prefix } = store.queue;
  const queue = new Queue<Ticket>(name, { connection: redis, prefix, streams: { events: { maxLen: 100 } } });
  // The connection has its own account of these.
  queue.on("error", () => {});
  const tickets = new Tickets(inputs, batch);
  const workforce = new RemoteWorkforce(store, queue, tickets, { address, version, tell });
  const listener = redis.duplicate().on("error", () => {});
  watch(redis, address, tell);
  try {
    listener.on("message", (_, chunk) => workforce.collect(chunk));
    await Promise.all([listener.subscribe(store.channelOf(tickets.batch)), store.renewLease(tickets.batch)]);
    listener.on("ready", () => workforce.doubtAll());
    workforce.keepWatch();
    yield* inOrder(batch.chunks(USUAL_WORKERS), workforce, onDone);
    await store.forget(tickets.batch);
    if (workforce.resumed > 0) tell(`${workforce.resumed} of the results are from an earlier run of this batch`);
  } catch (error) {
    throw error instanceof Error && error.name === "ReplyError" ? redisError(error, address) : error;
  } finally {
    workforce.stop();
    await queue.close();
    listener.disconnect();
    redis.disconnect();
  }
}

interface Pending extends Issued {
  readonly chunk: Chunk;
  readonly urgent: boolean;
  resolve(reports: readonly JobReport[]): void;
  reject(error: unknown): void;
}

/**
 * A chunk is pending until its reports have been fetched, and they are taken once. Everything else may happen any number
 * of times, so whatever a worker or Redis has lost is simply sent again.
 */
class RemoteWorkforce implements Workforce {
  threads = 1;
  /** The number of queries whose results were there already. */
  resumed = 0;
  private readonly pending = new Map<string, Pending>();
  private readonly uploads = new Map<string, Promise<unknown>>();
  private readonly stopped = new AbortController();
  private inDoubt = false;
  /** What ended the watch. */
  private failure: unknown;

  constructor(
    private readonly store: Store,
    private readonly queue: Queue<Ticket>,
    private readonly tickets: Tickets,
    private readonly settings: QueueSettings,
  ) {}

  async run(chunk: Chunk, urgent: boolean): Promise<readonly JobReport[]> {
    const issued = await this.tickets.issue(chunk);
    const { ticket, readings } = issued;
    const reports = readings.some(({ parcel }) => parcel)
      ? await new Promise<readonly JobReport[]>((resolve, reject) => {
          const pending = { ...issued, chunk, urgent, resolve, reject };
          this.pending.set(ticket.chunk, pending);
          this.begin(pending).catch(reject);
        })
      : chunk.jobs.map(({ runs }): JobReport => ({ runs, lines: [] }));
    return reports.map((report, index) => {
      const { remarks, complaint = report.complaint } = readings[index];
      return { ...report, remarks, complaint };
    });
  }

  /** Fetches the reports of a chunk, if they are there. Gives the number of queries that this call settled. */
  async collect(key: string): Promise<number> {
    const pending = this.pending.get(key);
    const reports = await (pending && this.store.reports(this.tickets.batch, key).catch(pending.reject));
    if (!reports || !this.pending.delete(key)) return 0;
    pending?.resolve(reports);
    return queriesIn(reports);
  }

  /** After a lost connection: Redis may have forgotten anything, and news may have been missed. */
  doubtAll(): void {
    this.inDoubt = true;
  }

  async keepWatch(): Promise<void> {
    const { store, tickets, settings } = this;
    try {
      for (let idleRounds = 0; ; await sleep(ROUND_MS, undefined, { signal: this.stopped.signal })) {
        const [leased, threads] = await Promise.all([store.renewLease(tickets.batch), store.countThreads()]);
        this.threads = Math.max(1, threads);
        idleRounds = threads > 0 ? 0 : idleRounds + 1;
        if (idleRounds === ROUNDS_BEFORE_HINT)
          settings.tell(`waiting for a worker: run "cfree worker --queue ADDRESS" with cfree ${settings.version}`);
        const count = this.inDoubt || !leased ? Infinity : LOOKED_AFTER;
        this.inDoubt = false;
        const oldest = [...this.pending.values()].sort((a, b) => a.chunk.first - b.chunk.first).slice(0, count);
        const verdicts = await Promise.all(oldest.map((pending) => this.isLost(pending)));
        const lost = oldest.filter((_, index) => verdicts[index]);
        if (lost.length > 0) this.uploads.clear();
        await Promise.all(lost.map((pending) => this.send(pending)));
      }
    } catch (error) {
      this.failure = error;
      for (const { reject } of this.pending.values()) reject(error);
    }
  }

  stop(): void {
    this.stopped.abort();
  }

  private async begin(pending: Pending): Promise<void> {
    if (this.failure) throw this.failure;
    const settled = await this.collect(pending.ticket.chunk);
    this.resumed += settled;
    if (settled === 0) await this.send(pending);
  }

  private async send({ ticket, parts, urgent }: Pending): Promise<void> {
    await this.upload(parts);
    await this.queue.add("chunk", ticket, { ...JOB_OPTIONS, jobId: jobIdOf(ticket), lifo: urgent });
  }

  private upload(parts: readonly Part[]): Promise<unknown> {
    const { uploads } = this;
    if (uploads.size > MOST_PARTS_REMEMBERED) uploads.clear();
    const start = ({ key, data, needs }: Part): Promise<unknown> => {
      const upload = uploads.get(key) ?? Promise.all([this.upload(needs), this.store.putPart(key, () => encode(data))]);
      uploads.set(key, upload);
      return upload;
    };
    return Promise.all(parts.map(start));
  }

  /** Whether it has neither a job nor reports. One that has failed on every try gets reports that say so. */
  private async isLost(pending: Pending): Promise<boolean> {
    const { ticket, chunk } = pending;
    const state = await this.queue.getJobState(jobIdOf(ticket));
    // A worker stores the reports before it lets go of the job, so they are looked for second.
    await this.collect(ticket.chunk);
    if (!this.pending.has(ticket.chunk)) return false;
    const failed = state === "failed" && (await this.queue.getJob(jobIdOf(ticket)));
    if (!failed) return state === "unknown";
    await failed.remove();
    this.pending.delete(ticket.chunk);
    const complaint = { message: `no worker could plan this: ${failed.failedReason}`, placed: false };
    pending.resolve(chunk.jobs.map(({ runs }) => ({ runs, lines: [], complaint })));
    return false;
  }
}

function jobIdOf({ batch, chunk }: Ticket): string {
  return `${batch}.${chunk}`;
}
