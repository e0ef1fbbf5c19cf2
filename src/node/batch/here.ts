import type { Inputs } from "../inputs.ts";
import { type Batch, type Input, type Job, withoutRuns } from "./chunks.ts";
import type { Reports } from "./in-order.ts";
import { type Reading, readInput, runJob, TURN_MS } from "./turn.ts";

/** Parsing pushes the planner out of the processor's caches, so the two take turns of about this long, not of one input. */
const READ_AHEAD_MS = 150;

/** Runs a batch on this thread. */
export async function* runHere(
  inputs: Inputs,
  batch: Batch,
  onDone: (queries: number) => void,
): AsyncGenerator<Reports> {
  let last: readonly [Input, Reading] | undefined;
  const ready: (readonly [Job, Reading])[] = [];
  function* solveReady(): Generator<Reports> {
    let reports: Reports[number][] = [];
    let deadline = performance.now() + TURN_MS;
    for (let [job, reading] of ready.splice(0)) {
      while (job.runs > 0) {
        const report = runJob(reading, job, batch.order, deadline);
        reports.push([job, report]);
        job = withoutRuns(job, report.runs);
        onDone(report.runs);
        if (performance.now() < deadline) continue;
        yield reports;
        [reports, deadline] = [[], performance.now() + TURN_MS];
      }
    }
    yield reports;
  }

  for (const { jobs } of batch.chunks(1)) {
    let turnEnds = performance.now() + READ_AHEAD_MS;
    for (const job of jobs) {
      if (last?.[0] !== job.input) last = [job.input, await readInput(inputs, job.input)];
      ready.push([job, last[1]]);
      if (performance.now() < turnEnds) continue;
      yield* solveReady();
      turnEnds = performance.now() + READ_AHEAD_MS;
    }
    yield* solveReady();
  }
}
