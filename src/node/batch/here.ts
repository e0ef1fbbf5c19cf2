import type { Inputs } from "../inputs.ts";
import { interruptible } from "../interruption.ts";
import { type Batch, type Input, type Job, withoutRuns } from "./chunks.ts";
import type { Reports } from "./in-order.ts";
import { type Reading, readInput, runJob, TURN_MS } from "./turn.ts";

/** Parsing pushes the planner out of the processor's caches, so the two take turns of about this long, not of one input. */
const READ_AHEAD_MS = 150;

/** Runs a batch on this thread. Ctrl-C ends the process once the results so far have been taken. */
export async function* runHere(
  inputs: Inputs,
  batch: Batch,
  onDone: (queries: number) => void,
): AsyncGenerator<Reports> {
  const untilInterrupted = interruptible();
  let last: readonly [Input, Reading] | undefined;
  const ready: (readonly [Job, Reading])[] = [];
  const takeTurn = (reports: Reports[number][]): void => {
    const deadline = performance.now() + TURN_MS;
    while (ready.length > 0 && performance.now() < deadline) {
      const [job, reading] = ready[0];
      // One run at a time, so that each result is kept as soon as it exists.
      const report = runJob(reading, job, batch.order, 0);
      reports.push([job, report]);
      if (job.runs > report.runs) ready[0] = [withoutRuns(job, report.runs), reading];
      else ready.shift();
      onDone(report.runs);
    }
  };

  function* solveReady(): Generator<Reports> {
    while (ready.length > 0) {
      const reports: Reports[number][] = [];
      const ended = untilInterrupted(() => takeTurn(reports));
      yield reports;
      if (!ended) process.kill(process.pid, "SIGINT");
    }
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
