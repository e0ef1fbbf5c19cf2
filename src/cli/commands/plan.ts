import type { Command } from "commander";
import type { Problem } from "../../api/problem.ts";
import { InputError } from "../../errors/input-error.ts";
import { planOnWorkers } from "../../node/plan-on-workers.ts";
import { timerFor } from "../../node/timed-plan.ts";
import { contendersFrom } from "../contenders.ts";
import { addPlanningFlags, type PlanningFlags } from "../flags.ts";
import { addOneInputFlags, type OneInputFlags, readOneInput } from "../one-input.ts";
import { emit, NOT_SOLVED, SUCCESS, say } from "../output.ts";
import { EXTENSIONS, outputTo } from "../plan-output.ts";
import { summary } from "../plan-summary.ts";
import { addTimingFlags, type TimingFlags, timingFrom } from "../timing-flags.ts";
import { workerCount } from "../worker-flags.ts";

interface Flags extends OneInputFlags, PlanningFlags, TimingFlags {
  readonly json?: boolean;
  readonly workers?: number;
  readonly out?: string;
}

export function addPlan(program: Command): void {
  const command = program
    .command("plan")
    .description("plan one path")
    .argument("[problem]", "a problem file, YAML or JSON");
  addOneInputFlags(command);
  addTimingFlags(addPlanningFlags(command, true))
    .optionsGroup("Options:")
    .option("--workers <n>", "threads that race seeds or planners, or that share the search of srt or rpp", workerCount)
    .option("--json", "print the result as JSON")
    .option("--out <file>", `also write it, as ${EXTENSIONS}`)
    .action(run);
}

async function run(file: string | undefined, given: Flags): Promise<void> {
  const output = given.out === undefined ? undefined : outputTo(given.out);
  const flags = { ...given, timed: given.timed || output?.needsTiming, visuals: output?.needsVisuals };
  const missing =
    flags.map !== undefined &&
    file === undefined &&
    flags.planner !== "coverage" &&
    (["start", "goal"] as const).find((end) => !flags[end]);
  if (missing) throw new InputError(`--map needs --${missing} X,Y`);
  const { id, problem } = await readOneInput(file, flags);
  output?.expectFit(problem);
  const timed = timerFor(problem, timingFrom(flags));
  const contenders = contendersFrom(flags).map((options) => ({ ...options, trace: output?.needsTrace ?? false }));
  const traced = { id, ...timed(await planOnWorkers(problem, contenders, flags.workers)) };
  // The file comes first, since a reader that stops listening ends the process.
  await output?.write(traced, problem);
  const result = { ...traced, trace: undefined };
  process.exitCode = result.status === "solved" ? SUCCESS : NOT_SOLVED;
  if (flags.json) await emit(result);
  else say(...summary(result, (problem as Problem).world?.geoOrigin ? 8 : 4));
}
