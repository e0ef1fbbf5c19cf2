// The work itself, on whichever thread or machine.
import { mergeOptions } from "../../api/options.ts";
import type { Problem } from "../../api/problem.ts";
import type { TaskProblem } from "../../api/tasks/any-task.ts";
import { InputError } from "../../errors/input-error.ts";
import type { Inputs } from "../inputs.ts";
import { remarksOn } from "../remarks.ts";
import { planAndTime } from "../timed-plan.ts";
import type { Input, Job, Order } from "./chunks.ts";

/** A result as JSON, with what the summary needs of it, so that the thread that prints it need not read it. */
export interface Line {
  readonly json: string;
  readonly status: string;
  readonly totalMs: number;
  readonly length?: number;
}

/** Bad input. A message that is not `placed` has yet to be told which file it is about. */
export interface Complaint {
  readonly message: string;
  readonly placed: boolean;
}

/** An input as it was read: a problem, or why there is none. */
export interface Reading {
  readonly problem?: Problem | TaskProblem;
  readonly remarks?: readonly string[];
  readonly complaint?: Complaint;
}

/** On the first `runs` runs of a job. A run with a complaint has no line. Plain data. */
export interface JobReport extends Omit<Reading, "problem"> {
  readonly runs: number;
  readonly lines: readonly Line[];
}

/**
 * A worker hands back the rest of its chunk after this long. Nobody knows beforehand what a query costs: this way quick
 * ones travel together, and slow ones are spread over all workers.
 */
export const TURN_MS = 250;

export async function readInput(inputs: Inputs, { file, row }: Input): Promise<Reading> {
  try {
    const problem = await inputs.read(file, row);
    return { problem, remarks: remarksOn(problem) };
  } catch (error) {
    return { complaint: complaintOf(error) };
  }
}

export function complaintOf(error: unknown): Complaint {
  if (error instanceof InputError) return { message: error.message, placed: error.place !== undefined };
  throw error;
}

/** Does at least one run, and begins no other after `deadline`, by `performance.now()`. */
export function runJob({ problem, ...told }: Reading, job: Job<unknown>, order: Order, deadline: number): JobReport {
  if (!problem) return { ...told, runs: job.runs, lines: [] };
  const options = order.contenders[job.contender];
  const { seed = 1 } = mergeOptions(problem.options, options);
  const lines: Line[] = [];
  let complaint: Complaint | undefined;
  let runs = 0;
  do {
    try {
      const result = planAndTime(problem, { ...options, seed: seed + job.firstRun + runs }, order.timing);
      const { setupMs, planMs, simplifyMs } = result.stats;
      const length = result.status === "solved" ? result.length : undefined;
      lines.push({
        json: JSON.stringify(result),
        status: result.status,
        totalMs: setupMs + planMs + simplifyMs,
        length,
      });
    } catch (error) {
      complaint = complaintOf(error);
    }
  } while (++runs < job.runs && performance.now() < deadline);
  return { ...told, complaint, runs, lines };
}

/** Reports on the first jobs, as many as fit in a turn. Only the last report may fall short of its job. */
export async function takeTurn<Subject>(
  jobs: readonly Job<Subject>[],
  order: Order,
  read: (input: Subject) => Reading | Promise<Reading>,
): Promise<JobReport[]> {
  const deadline = performance.now() + TURN_MS;
  const reports: JobReport[] = [];
  for (const job of jobs) {
    reports.push(runJob(await read(job.input), job, order, deadline));
    if (performance.now() >= deadline) break;
  }
  return reports;
}
