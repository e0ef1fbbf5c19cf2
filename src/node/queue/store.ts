// All that a queue keeps in Redis, besides BullMQ's own lists of jobs.
import { promisify } from "node:util";
import { deflate, inflate } from "node:zlib";
import type { Redis } from "ioredis";
import type { Label } from "../../api/pool/packing.ts";
import type { JobReport } from "../batch/turn.ts";

/** The data of a job. */
export interface Ticket {
  /** Hashes of the command line, and of the consignment with its place in the batch. */
  readonly batch: string;
  readonly chunk: string;
  /** The parts that it names, each by the hash of its content. */
  readonly needs: readonly Label[];
  /** Packed, and then encoded. */
  readonly consignment: string;
}

const DAY = 86_400;
/** In seconds from their last use. */
const KEEP = { part: DAY, results: 7 * DAY, lease: 15, worker: 10 };

export class Store {
  /** For BullMQ. Another version might plan otherwise or read other data, so each has a queue of its own. */
  readonly queue: { readonly name: string; readonly prefix: string };

  constructor(
    readonly redis: Redis,
    version: string,
  ) {
    this.queue = { name: version, prefix: "cfree" };
  }

  /** Sends a part unless Redis has it. */
  async putPart(key: string, textOf: () => string): Promise<void> {
    const name = this.name("part", key);
    if ((await this.redis.expire(name, KEEP.part)) === 0) await this.redis.set(name, textOf(), "EX", KEEP.part);
  }

  part(key: string): Promise<string | null> {
    return this.redis.get(this.name("part", key));
  }

  /** The first reports on a chunk stand, so a chunk that is run twice still has one result for each query. */
  async putReports({ batch, chunk }: Ticket, reports: readonly JobReport[]): Promise<void> {
    const bytes = await promisify(deflate)(JSON.stringify(reports), { level: 1 });
    const { redis } = this;
    const name = this.name("results", batch);
    await Promise.all([redis.hsetnx(name, chunk, bytes), redis.expire(name, KEEP.results), redis.publish(name, chunk)]);
  }

  async reports(batch: string, chunk: string): Promise<JobReport[] | undefined> {
    const bytes = await this.redis.hgetBuffer(this.name("results", batch), chunk);
    return bytes ? JSON.parse(String(await promisify(inflate)(bytes))) : undefined;
  }

  /** On it, the hash of each chunk is published once its reports are stored. */
  channelOf(batch: string): string {
    return this.name("results", batch);
  }

  /** Says that somebody waits for the batch. False if that had lapsed, so that workers may have dropped its jobs. */
  async renewLease(batch: string): Promise<boolean> {
    const name = this.name("lease", batch);
    const [held] = await Promise.all([this.redis.exists(name), this.redis.set(name, 1, "EX", KEEP.lease)]);
    return held === 1;
  }

  /** Whether somebody waits for the chunk, and it has no reports yet. */
  async isWanted({ batch, chunk }: Ticket): Promise<boolean> {
    const [leased, done] = await Promise.all([
      this.redis.exists(this.name("lease", batch)),
      this.redis.hexists(this.name("results", batch), chunk),
    ]);
    return leased === 1 && done === 0;
  }

  async forget(batch: string): Promise<void> {
    await this.redis.unlink(this.name("results", batch), this.name("lease", batch));
  }

  /** A worker counts for some seconds after this. */
  async answerRoll(worker: string, threads: number): Promise<void> {
    const [name, now] = [this.name("roll", "workers"), await this.now()];
    await Promise.all([
      this.redis.zadd(name, now, `${threads} ${worker}`),
      this.redis.zremrangebyscore(name, 0, now - KEEP.worker),
      this.redis.expire(name, KEEP.worker),
    ]);
  }

  /** Of all workers. */
  async countThreads(): Promise<number> {
    const workers = await this.redis.zrangebyscore(
      this.name("roll", "workers"),
      (await this.now()) - KEEP.worker,
      "+inf",
    );
    return workers.reduce((sum, worker) => sum + Number.parseInt(worker, 10), 0);
  }

  /** In seconds, by the one clock that all machines share. */
  private async now(): Promise<number> {
    return Number((await this.redis.time())[0]);
  }

  private name(kind: string, key: string): string {
    return `${this.queue.prefix}:${this.queue.name}-${kind}:${key}`;
  }
}
