import { fileURLToPath } from "node:url";
import type { PlanOptions } from "../api/options.ts";
import { type Job, type JobReport, readJob } from "./batch-job.ts";
import type { Inputs } from "./inputs.ts";
import { isScenarioFile } from "./map-input.ts";

/** Few enough that results flow and workers share one input, and enough to pay for reading it again. */
const RUNS_PER_JOB = 20;
/** Parsing pushes the planner out of the processor's caches, so the two take turns of about this long, not of one input. */
const READ_AHEAD_MS = 150;
/** How far workers may run ahead of the oldest unfinished job. */
const JOBS_AHEAD_PER_WORKER = 64;

export async function jobsFor(
  inputs: Inputs,
  files: readonly string[],
  contenders: readonly PlanOptions[],
  runs: number,
): Promise<Job[]> {
  const jobs: Job[] = [];
  for (const file of files) {
    // A file that cannot be read gets one job, which says why in its turn.
    const rows = isScenarioFile(file)
      ? await inputs.maps.rowsOf(file).then(
          (all) => [...all.keys()],
          () => [0],
        )
      : [undefined];
    for (const row of rows) {
      for (const options of contenders)
        for (let firstRun = 0; firstRun < runs; firstRun += RUNS_PER_JOB)
          jobs.push({ file, row, options, firstRun, runs: Math.min(RUNS_PER_JOB, runs - firstRun) });
    }
  }
  return jobs;
}

/** Reports come in the order of the jobs. One worker means this thread. */
export async function* runJobs(inputs: Inputs, jobs: Iterable<Job>, workers: number): AsyncGenerator<JobReport> {
  if (workers === 1) {
    yield* runHere(inputs, jobs);
    return;
  }
  const { default: workerpool } = await import("workerpool");
  // The address also holds from the command's bundle, in the folder beside this one.
  const pool = workerpool.pool(fileURLToPath(new URL("../node/batch-worker.js", import.meta.url)), {
    maxWorkers: workers,
    workerType: "thread",
    workerThreadOpts: { workerData: inputs.sources },
  });
  try {
    const running: PromiseLike<JobReport>[] = [];
    for (const job of jobs) {
      running.push(pool.exec("run", [job]) as PromiseLike<JobReport>);
      if (running.length >= JOBS_AHEAD_PER_WORKER * workers) yield await (running.shift() as PromiseLike<JobReport>);
    }
    for (const report of running) yield await report;
  } finally {
    await pool.terminate(true);
  }
}

async function* runHere(inputs: Inputs, jobs: Iterable<Job>): AsyncGenerator<JobReport> {
  const ready: (() => JobReport)[] = [];
  let turnEnds = performance.now() + READ_AHEAD_MS;
  for (const job of jobs) {
    ready.push(await readJob(inputs, job));
    if (performance.now() < turnEnds) continue;
    for (const solve of ready.splice(0)) yield solve();
    turnEnds = performance.now() + READ_AHEAD_MS;
  }
  for (const solve of ready) yield solve();
}
