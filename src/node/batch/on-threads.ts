import { Lane } from "../../api/pool/lane.ts";
import { Heap } from "../../structures/heap.ts";
import type { Sources } from "../inputs.ts";
import { spawner } from "../threads.ts";
import type { Batch } from "./chunks.ts";
import { inOrder, type Reports, type Workforce } from "./in-order.ts";
import type { BatchLane } from "./service.ts";

/** Runs a batch on threads, which read the files themselves. This one only hands out chunks. */
export async function* runOnThreads(
  sources: Sources,
  batch: Batch,
  workers: number,
  onDone: (queries: number) => void,
): AsyncGenerator<Reports> {
  const threads = Math.min(workers, batch.total);
  const lanes: BatchLane[] = Array.from({ length: threads }, () => new Lane(spawner("batch-worker", sources)));
  const waiting = new Heap<(lane: BatchLane) => void>();
  const dispatch = (): void => {
    for (const lane of lanes) if (lane.load === 0 && waiting.size > 0) waiting.pop()(lane);
  };
  const workforce: Workforce = {
    threads,
    run: ({ first, jobs }) =>
      new Promise((resolve, reject) => {
        const start = (lane: BatchLane): void => {
          // The rest of this chunk should be among those that wait before the next one is picked.
          const next = (): unknown => setImmediate(dispatch);
          lane.call({ jobs, order: batch.order }).answer.then(resolve, reject).then(next);
        };
        waiting.push(start, first);
        dispatch();
      }),
  };
  try {
    yield* inOrder(batch.chunks(threads), workforce, onDone);
  } finally {
    await Promise.all(lanes.splice(0).map((lane) => lane.end()));
  }
}
