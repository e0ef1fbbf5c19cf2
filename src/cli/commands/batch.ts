import type { Command } from "commander";
import { InputError } from "../../errors/input-error.ts";
import { Batch } from "../../node/batch/chunks.ts";
import { runHere } from "../../node/batch/here.ts";
import type { Reports } from "../../node/batch/in-order.ts";
import { runOnThreads } from "../../node/batch/on-threads.ts";
import type { Inputs } from "../../node/inputs.ts";
import { isScenarioFile } from "../../node/map-input.ts";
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
import { BAD_INPUT, SUCCESS, tell } from "../output.ts";
import { ProgressBar } from "../progress-bar.ts";
import { Tally } from "../tally.ts";
import { addTimingFlags, type TimingFlags, timingFrom } from "../timing-flags.ts";
import { queueFrom, workerCount } from "../worker-flags.ts";

interface Flags extends SourceFlags, PlanningFlags, TimingFlags {
  readonly runs: number;
  readonly workers?: number;
  readonly queue?: string;
  readonly out?: string;
}

export function addBatch(program: Command): void {
  const command = program
    .command("batch")
    .description("plan many queries, and print one line of JSON for each")
    .argument("<inputs...>", "problem files, MoveIt requests, or Moving AI .scen files");
  addTimingFlags(addPlanningFlags(addSourceFlags(command), true))
    .optionsGroup("Options:")
    .option("--runs <n>", "repeat each query, with seeds counting up", wholeNumber(1), 1)
    .option("--workers <n>", "threads to plan on (default: 1)", workerCount)
    .option("--queue <address>", "have cfree worker plan them, through the Redis at redis://HOST:PORT")
    .option("--out <file>", "also write a report with plots, as .html")
    .action(run);
}

async function run(files: string[], flags: Flags, command: Command): Promise<void> {
  // A mistake that would spoil every input is reported once.
  const order = { contenders: contendersFrom(flags), timing: timingFrom(flags), runs: flags.runs };
  const report = flags.out === undefined ? undefined : await openReport(flags.out, files);
  const stray = (["map", ...MAP_FLAGS] as const).find((name) => flags[name] !== undefined);
  const other = files.find((file) => !isScenarioFile(file));
  if (stray && other !== undefined)
    throw new InputError(`--${stray} goes with .scen files, and this is none`, { file: other });
  if (flags.queue !== undefined && flags.workers !== undefined)
    throw new InputError("with --queue nothing is planned here, so give --workers to cfree worker");
  const inputs = inputsFrom(flags);
  const batch = await Batch.of(inputs, files, order);

  const tally = new Tally();
  const bar = new ProgressBar(batch.total);
  const told = new Set<string>();
  const tellOnce = (line: string): void => {
    if (!told.has(line)) bar.tell(line);
    told.add(line);
  };
  try {
    for await (const reports of await start(inputs, batch, flags, command, bar)) {
      let text = "";
      for (const [{ input }, { lines, remarks = [], complaint }] of reports) {
        const { file, row } = input;
        remarks.forEach(tellOnce);
        if (complaint) {
          tally.unread.add(file);
          tellOnce(complaint.placed ? complaint.message : `${file}: ${complaint.message}`);
        }
        const id = JSON.stringify(row === undefined ? file : `${file}#${row}`);
        for (const line of lines) {
          tally.add(line);
          report?.add(JSON.parse(line.json));
          text += `{"id":${id},${line.json.slice(1)}\n`;
        }
      }
      await bar.print(text);
    }
  } finally {
    bar.end();
  }
  if (tally.count > 0) {
    tell(tally.summary());
    await report?.write(tally.summary());
  }
  process.exitCode = tally.unread.size > 0 ? BAD_INPUT : SUCCESS;
}

async function start(
  inputs: Inputs,
  batch: Batch,
  { queue, workers = 1 }: Flags,
  command: Command,
  bar: ProgressBar,
): Promise<AsyncIterable<Reports>> {
  const onDone = (queries: number): void => bar.advance(queries);
  // Each thread reads the robot for itself, and none waits for this one to do so first.
  if (workers > 1) return runOnThreads(inputs.sources, batch, workers, onDone);
  await inputs.expectShared();
  if (queue === undefined) return runHere(inputs, batch, onDone);
  const { runOnQueue } = await import("../../node/queue/on-queue.ts");
  return runOnQueue(inputs, batch, { ...queueFrom(queue, command), tell: (line) => bar.tell(line) }, onDone);
}
