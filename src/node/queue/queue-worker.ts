// The side of `cfree worker`.
import { randomUUID } from "node:crypto";
import { Lane } from "../../api/pool/lane.ts";
import type { Label, Packed } from "../../api/pool/packing.ts";
import { Ledger } from "../../api/pool/stock.ts";
import type { BatchLane } from "../batch/service.ts";
import { spawner } from "../threads.ts";
import { connect, loadLibraries, redisError, watch } from "./connection.ts";
import { decode, hashOf } from "./encoding.ts";
import type { QueueSettings } from "./on-queue.ts";
import { Store, type Ticket } from "./store.ts";

/**
 * The chunks of a worker that dies go to another within about this time. It can be short, since the thread that holds
 * the locks does not plan, and since a chunk that runs twice does no harm.
 */
const LOCKS = { lockDuration: 4000, lockRenewTime: 1500, stalledInterval: 1000, maxStalledCount: 5 };
const ROLL_CALL_MS = 2000;
/** The characters of the parts that are kept for other threads to ask for. */
const MOST_KEPT = 2 ** 26;

export interface QueueWorker {
  /** Finishes the chunks in hand. */
  close(): Promise<void>;
}

/** Plans the chunks of any batch on the queue. It reads no file. */
export async function startWorker({ address, version, tell }: QueueSettings, threads: number): Promise<QueueWorker> {
  const [{ Worker }] = await loadLibraries();
  const redis = await connect(address);
  watch(redis, address, tell);
  const store = new Store(redis, version);
  const parts = new PartCache(store);
  const all = Array.from({ length: threads }, () => {
    const ledger = new Ledger();
    return { ledger, lane: new Lane(spawner("batch-worker"), () => ledger.clear()) as BatchLane };
  });
  const idle = [...all];

  const work = async (ticket: Ticket, { lane, ledger }: (typeof all)[number]): Promise<void> => {
    if (!(await store.isWanted(ticket))) return;
    const { lacking, dropped } = ledger.order(ticket.needs);
    const fetched = await Promise.all(lacking.map((label) => parts.get(label)));
    if (fetched.includes(undefined)) {
      // Redis has lost a part. The batch will find its job gone, and send both again.
      parts.clear();
      return lane.end();
    }
    const added = lacking.map(({ key, kind }, index) => ({ key, kind, data: fetched[index] as Packed }));
    const { answer } = lane.call({ delivery: { added, dropped }, data: decode(ticket.consignment) });
    await store.putReports(ticket, await answer);
  };
  const { name, prefix } = store.queue;
  const worker = new Worker<Ticket>(
    name,
    async ({ data }) => {
      const thread = idle.pop() as (typeof all)[number];
      try {
        await work(data, thread);
      } catch (error) {
        // What the thread has in stock is not known any more.
        parts.clear();
        await thread.lane.end();
        throw error;
      } finally {
        idle.push(thread);
      }
    },
    { connection: redis, prefix, concurrency: threads, runRetryDelay: 1000, ...LOCKS },
  );

  let lastTold = "";
  const complain = (error: unknown): void => {
    const { message } = redisError(error, address);
    // A lost connection has been told of, and a lost lock only means that another worker has the chunk too.
    if (redis.status === "ready" && message !== lastTold && !/\block\b|ECONN|EPIPE/i.test(message)) tell(message);
    lastTold = message;
  };
  worker.on("error", complain);
  worker.on("failed", (_, error) => complain(error));
  const id = randomUUID();
  const answerRoll = (): unknown => redis.status === "ready" && store.answerRoll(id, threads).catch(complain);
  const rollCall = setInterval(answerRoll, ROLL_CALL_MS);
  await answerRoll();
  return {
    async close() {
      clearInterval(rollCall);
      await worker.close(redis.status !== "ready");
      await Promise.all(all.map(({ lane }) => lane.end()));
      redis.disconnect();
    },
  };
}

/** Fetches each part once for all threads. */
class PartCache {
  private readonly parts = new Map<string, Promise<Packed | undefined>>();
  private size = 0;

  constructor(private readonly store: Store) {}

  get(label: Label): Promise<Packed | undefined> {
    const { parts } = this;
    if (this.size > MOST_KEPT) this.clear();
    const part = parts.get(label.key) ?? this.fetch(label);
    parts.set(label.key, part);
    return part;
  }

  clear(): void {
    this.parts.clear();
    this.size = 0;
  }

  private async fetch({ key, kind }: Label): Promise<Packed | undefined> {
    const text = await this.store.part(key);
    if (text === null) return undefined;
    if (hashOf(kind + text) !== key) throw new Error(`a ${kind} in Redis does not match its hash`);
    this.size += text.length;
    return decode(text);
  }
}
