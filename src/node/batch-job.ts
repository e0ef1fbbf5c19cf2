import { mergeOptions, type PlanOptions } from "../api/options.ts";
import type { Problem } from "../api/problem.ts";
import type { TaskProblem } from "../api/tasks/any-task.ts";
import type { TimingOptions } from "../api/timing-options.ts";
import { InputError } from "../errors/input-error.ts";
import type { Result } from "../planning/result.ts";
import type { Inputs } from "./inputs.ts";
import { remarksOn } from "./remarks.ts";
import { planAndTime } from "./timed-plan.ts";

/** Some runs of one input. Plain data. */
export interface Job {
  readonly file: string;
  /** Of a `.scen`, from 0. */
  readonly row?: number;
  readonly options: PlanOptions;
  readonly timing?: TimingOptions;
  /** The runs, counted from 0. Each adds its number to the seed. */
  readonly firstRun: number;
  readonly runs: number;
}

/** Plain data. `error` says why the input could not be read. */
export interface JobReport {
  readonly job: Job;
  readonly results: readonly Result[];
  readonly remarks: readonly string[];
  readonly error?: string;
}

/** Reads a job's input, and returns the work that is left. */
export async function readJob(inputs: Inputs, job: Job): Promise<() => JobReport> {
  try {
    const problem = await inputs.read(job.file, job.row);
    return () => solve(problem, job);
  } catch (error) {
    const report = failed(job, error);
    return () => report;
  }
}

function solve(problem: Problem | TaskProblem, job: Job): JobReport {
  try {
    const { seed = 1 } = mergeOptions(problem.options, job.options);
    const results = Array.from({ length: job.runs }, (_, run) =>
      planAndTime(problem, { ...job.options, seed: seed + job.firstRun + run }, job.timing),
    );
    return { job, results, remarks: remarksOn(problem) };
  } catch (error) {
    return failed(job, error);
  }
}

function failed(job: Job, error: unknown): JobReport {
  if (!(error instanceof InputError)) throw error;
  return { job, results: [], remarks: [], error: error.place ? error.message : `${job.file}: ${error.message}` };
}
