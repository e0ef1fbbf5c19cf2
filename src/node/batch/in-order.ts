import { type Chunk, type Job, queriesIn, restOf } from "./chunks.ts";
import type { JobReport } from "./turn.ts";

/** Workers, on this machine or on others. */
export interface Workforce {
  /** How many threads it has now. */
  readonly threads: number;
  /** Has a worker take a turn at the chunk. An `urgent` one is the rest of an earlier chunk. */
  run(chunk: Chunk, urgent: boolean): Promise<readonly JobReport[]>;
}

/** Reports on some of a batch's jobs, each beside its job. */
export type Reports = readonly (readonly [Job, JobReport])[];

/** For each thread: how many queries may be given out beyond the oldest that is not printed. This bounds the memory. */
const QUERIES_AHEAD = 4096;
/** And how many chunks may be unfinished, counting this many threads more, who may join at any time. */
const CHUNKS_AHEAD = 3;
const SPARE_THREADS = 8;

/** Hands out the chunks, and yields the reports in the batch's order. `onDone` hears of queries as soon as they end. */
export async function* inOrder(
  chunks: Iterator<Chunk>,
  workforce: Workforce,
  onDone: (queries: number) => void,
): AsyncGenerator<Reports> {
  const finished = new Map<number, Reports>();
  let [printed, given, unfinished] = [0, 0, 0];
  let failure: { readonly error: unknown } | undefined;
  let wake = (): void => {};

  const give = async (chunk: Chunk, urgent: boolean): Promise<void> => {
    unfinished++;
    try {
      const reports = await workforce.run(chunk, urgent);
      const done = queriesIn(reports);
      unfinished--;
      finished.set(
        chunk.first,
        reports.map((report, index) => [chunk.jobs[index], report]),
      );
      for (const piece of restOf(chunk, done)) give(piece, true);
      giveMore();
      onDone(done);
    } catch (error) {
      failure ??= { error };
    }
    wake();
  };
  const giveMore = (): void => {
    const { threads } = workforce;
    while (unfinished < CHUNKS_AHEAD * (threads + SPARE_THREADS) && given - printed < QUERIES_AHEAD * threads) {
      const { done, value: chunk } = chunks.next();
      if (done) return;
      given += queriesIn(chunk.jobs);
      give(chunk, false);
    }
  };

  for (giveMore(); printed < given; giveMore()) {
    while (!finished.has(printed)) {
      if (failure) throw failure.error;
      await new Promise<void>((resume) => {
        wake = resume;
      });
    }
    const reports = finished.get(printed) as Reports;
    finished.delete(printed);
    printed += queriesIn(reports.map(([, report]) => report));
    yield reports;
  }
}
