import type { Command } from "commander";
import { InputError } from "../../errors/input-error.ts";
import { jobsFor, runJobs } from "../../node/batch.ts";
import { isScenarioFile } from "../../node/map-input.ts";
import type { Result } from "../../planning/result.ts";
import { openReport } from "../batch-report.ts";
import { contendersFrom } from "../contenders.ts";
import {
  addPlanningFlags,
  addSourceFlags,
  inputsFrom,
  type PlanningFlags,
  type SourceFlags,
  wholeNumber,
} from "../flags.ts";
import { MAP_FLAGS } from "../map-flags.ts";
import { BAD_INPUT, counted, duration, emit, SUCCESS, tell } from "../output.ts";
import { addTimingFlags, type TimingFlags, timingFrom } from "../timing-flags.ts";

interface Flags extends SourceFlags, PlanningFlags, TimingFlags {
  readonly runs: number;
  readonly workers: number;
  readonly out?: string;
}

export function addBatch(program: Command): void {
  const command = program
    .command("batch")
    .description("plan many queries, and print one line of JSON for each")
    .argument("<inputs...>", "problem files, MoveIt requests, or Moving AI .scen files");
  addTimingFlags(addPlanningFlags(addSourceFlags(command), true))
    .option("--runs <n>", "repeat each query, with seeds counting up", wholeNumber(1), 1)
    .option("--workers <n>", "threads to plan on", wholeNumber(1), 1)
    .option("--out <file>", "also write a report with plots, as .html")
    .action(run);
}

async function run(files: string[], flags: Flags): Promise<void> {
  // A mistake that would spoil every input is reported once.
  const contenders = contendersFrom(flags);
  const timing = timingFrom(flags);
  const report = flags.out === undefined ? undefined : await openReport(flags.out, files);
  const stray = (["map", ...MAP_FLAGS] as const).find((name) => flags[name] !== undefined);
  const other = files.find((file) => !isScenarioFile(file));
  if (stray && other !== undefined)
    throw new InputError(`--${stray} goes with .scen files, and this is none`, { file: other });
  const inputs = inputsFrom(flags);
  await inputs.robot();
  await inputs.roadmap?.data();

  const tally = new Tally();
  const told = new Set<string>();
  const unread = new Set<string>();
  const showProgress = process.stderr.isTTY && !process.stdout.isTTY;
  const clearProgress = (): boolean => showProgress && process.stderr.write("\r\x1b[K");
  const jobs = (await jobsFor(inputs, files, contenders, flags.runs)).map((job) => ({ ...job, timing }));
  const total = jobs.reduce((sum, { runs }) => sum + runs, 0);
  for await (const { job, results, remarks, error } of runJobs(inputs, jobs, flags.workers)) {
    clearProgress();
    if (error !== undefined) unread.add(job.file);
    for (const line of error === undefined ? remarks : [error]) {
      if (!told.has(line)) tell(line);
      told.add(line);
    }
    for (const result of results) {
      tally.add(result);
      report?.add(result);
      await emit({ id: job.row === undefined ? job.file : `${job.file}#${job.row}`, ...result });
    }
    if (showProgress) process.stderr.write(`${tally.count} of ${total}`);
  }
  clearProgress();
  const summary = `${tally.summary()}${unread.size > 0 ? `; ${counted(unread.size, "input")} could not be read` : ""}`;
  if (tally.count > 0) {
    tell(summary);
    await report?.write(summary);
  }
  process.exitCode = unread.size > 0 ? BAD_INPUT : SUCCESS;
}

class Tally {
  count = 0;
  private readonly statuses = new Map<string, number>();
  private readonly times: number[] = [];
  private length = 0;

  add(result: Result): void {
    this.count++;
    this.statuses.set(result.status, (this.statuses.get(result.status) ?? 0) + 1);
    if (result.status !== "solved") return;
    this.times.push(result.stats.setupMs + result.stats.planMs + result.stats.simplifyMs);
    this.length += result.length;
  }

  summary(): string {
    const statuses = [...this.statuses].map(([status, count]) => `${count} ${status}`).join(", ");
    const counts = `${counted(this.count, "query", "queries")}: ${statuses}`;
    const times = this.times.sort((a, b) => a - b);
    if (times.length === 0) return counts;
    const percentile = (share: number): string => duration(times[Math.floor(share * times.length)]);
    const length = (this.length / times.length).toFixed(3);
    return `${counts}; solved in ${percentile(0.5)} at the median, ${percentile(0.95)} at the 95th percentile; mean length ${length}`;
  }
}
