import { readFileSync, statSync } from "node:fs";
import { basename, extname, resolve } from "node:path";
import type { Command } from "commander";
import type { MoleculeProblem } from "../../api/molecules/molecule-problem.ts";
import type { Problem } from "../../api/problem.ts";
import type { TaskProblem } from "../../api/tasks/any-task.ts";
import { InputError } from "../../errors/input-error.ts";
import { FILM_TITLE } from "../../formats/molecules/write-models.ts";
import { writeCsv, writeTimedCsv } from "../../formats/result-file.ts";
import { type Samples, writeJointTrajectory } from "../../formats/trajectory/joint-trajectory.ts";
import { planOnWorkers } from "../../node/plan-on-workers.ts";
import { type TimedResult, timerFor } from "../../node/timed-plan.ts";
import { writeWhole } from "../../node/write-whole.ts";
import type { TaskStep } from "../../planning/result.ts";
import { measuresOf, proofOf } from "../../render/phrases.ts";
import { filmOf } from "../../render/tasks/molecule-film.ts";
import { contendersFrom } from "../contenders.ts";
import { addPlanningFlags, type PlanningFlags } from "../flags.ts";
import { addOneInputFlags, type OneInputFlags, readOneInput } from "../one-input.ts";
import { counted, duration, emit, NOT_SOLVED, SUCCESS, say, tell } from "../output.ts";
import { addTimingFlags, type TimingFlags, timingFrom } from "../timing-flags.ts";
import { workerCount } from "../worker-flags.ts";

interface Flags extends OneInputFlags, PlanningFlags, TimingFlags {
  readonly json?: boolean;
  readonly workers?: number;
  readonly out?: string;
}

type Content = string | Uint8Array | undefined;

/** Each gives nothing for a result that its format cannot hold. */
const WRITERS = new Map<
  string,
  (result: TimedResult & { id: string }, problem: Problem | TaskProblem) => Promise<Content> | Content
>([
  [".json", (result) => `${JSON.stringify(result)}\n`],
  [".csv", (result) => ofSamples(writeTimedCsv)(result) ?? (result.status === "solved" ? writeCsv(result) : undefined)],
  [".svg", async (result, problem) => (await import("../../render/render-svg.ts")).renderSvg(problem, result)],
  [
    ".html",
    async (result, problem) =>
      (await import("../../node/replay-page.ts")).replayPage(basename(result.id), problem, result),
  ],
  [".pdb", (result, problem) => (result.status === "solved" ? filmOf(problem as MoleculeProblem, result) : undefined)],
  [".yaml", ofSamples(writeJointTrajectory)],
  [".yml", ofSamples(writeJointTrajectory)],
  [".mcap", ofSamples(async (samples) => (await import("../../formats/trajectory/mcap.ts")).writeMcap(samples))],
]);

const ALWAYS_TIMED = [".yaml", ".yml", ".mcap"];
const PICTURES = [".svg", ".html"];
const EXTENSIONS = [...WRITERS.keys()].join(", ").replace(/, (?!.*,)/, " or ");
const MOST_ROWS_SHOWN = 20;
const MOST_COLUMNS_SHOWN = 32;

export function addPlan(program: Command): void {
  const command = program
    .command("plan")
    .description("plan one path")
    .argument("[problem]", "a problem file, YAML or JSON");
  addOneInputFlags(command);
  addTimingFlags(addPlanningFlags(command, true))
    .option("--workers <n>", "threads that race seeds or planners, or that share the search of srt or rpp", workerCount)
    .option("--json", "print the result as JSON")
    .option("--out <file>", `also write it, as ${EXTENSIONS}`)
    .action(run);
}

async function run(file: string | undefined, given: Flags): Promise<void> {
  const { out } = given;
  const extension = extname(out ?? "").toLowerCase();
  const flags = { ...given, timed: given.timed || ALWAYS_TIMED.includes(extension), visuals: extension === ".html" };
  const write = WRITERS.get(extension);
  if (out !== undefined && !write) throw new InputError(`--out writes ${EXTENSIONS}`, { file: out });
  const missing =
    flags.map !== undefined &&
    file === undefined &&
    flags.planner !== "coverage" &&
    (["start", "goal"] as const).find((end) => !flags[end]);
  if (missing) throw new InputError(`--map needs --${missing} X,Y`);
  const { id, problem } = await readOneInput(file, flags);
  if (
    out !== undefined &&
    [id, flags.scene, flags.jointLimits].some((input) => input && resolve(input) === resolve(out))
  )
    throw new InputError("--out would overwrite this input", { file: out });
  if (extension === ".csv" && ("objects" in problem || "parts" in problem))
    throw new InputError("CSV cannot hold the steps of this task; write .json", { file: out as string });
  if (extension === ".pdb") expectFilm(problem, out as string);
  const timed = timerFor(problem, timingFrom(flags));
  const contenders = contendersFrom(flags).map((options) => ({ ...options, trace: PICTURES.includes(extension) }));
  const traced = { id, ...timed(await planOnWorkers(problem, contenders, flags.workers)) };
  const result = { ...traced, trace: undefined };
  // The file comes first, since a reader that stops listening ends the process.
  if (out !== undefined) {
    const content = await write?.(traced, problem);
    if (content === undefined) tell(`${out} was not written, since there is no path`);
    else await writeWhole(out, content);
  }
  process.exitCode = result.status === "solved" ? SUCCESS : NOT_SOLVED;
  if (flags.json) await emit(result);
  else say(...summary(result, (problem as Problem).world?.geoOrigin ? 8 : 4));
}

/** A PDB file that no plan wrote may well be one of the problem's own. */
function expectFilm(problem: Problem | TaskProblem, file: string): void {
  if (!("molecule" in problem)) throw new InputError("only the path of a molecule can be written as PDB", { file });
  if (statSync(file, { throwIfNoEntry: false })?.isFile() && !readFileSync(file, "latin1").startsWith(FILM_TITLE))
    throw new InputError("--out would overwrite a structure that is not a planned path", { file });
}

function ofSamples<Written>(write: (samples: Samples) => Written): (result: TimedResult) => Written | undefined {
  return ({ names, trajectory }) => trajectory && write({ names, points: trajectory.points });
}

function summary(result: TimedResult, decimals: number): string[] {
  const { setupMs, planMs, simplifyMs } = result.stats;
  const notes = (result.notes ?? []).map((note) => `note: ${note}`);
  if (result.status !== "solved") return [`${result.status}: ${result.reason}`, ...notes];
  const { names, waypoints, length, planner, seed, trajectory } = result;
  const proof = proofOf(result);
  const shown = waypoints.slice(0, MOST_ROWS_SHOWN).map((waypoint) => waypoint.map((value) => value.toFixed(decimals)));
  const widths = names.map((name, i) => Math.max(name.length, decimals + 4, ...shown.map((row) => row[i].length)));
  const row = (cells: readonly string[]): string => cells.map((cell, i) => cell.padStart(widths[i] + 2)).join("");
  const hidden = waypoints.length - MOST_ROWS_SHOWN;
  const table = [
    row(names),
    ...shown.map(row),
    ...(hidden > 0 ? [`  and ${hidden} more`] : []),
    "",
    "These values are rounded. For the proven path, use --json or --out.",
  ];
  return [
    `solved: ${counted(waypoints.length, "waypoint")}, length ${length.toFixed(3)}, ${proof}`,
    `${planner}, seed ${seed}: ${duration(setupMs + planMs + simplifyMs)} ` +
      `(setup ${duration(setupMs)}, search ${duration(planMs)}, shortening ${duration(simplifyMs)})`,
    ...measuresOf(result),
    ...(trajectory
      ? [
          `trajectory: ${trajectory.duration.toFixed(3)} s, ${counted(trajectory.points.length, "sample")}, timed in ${duration(trajectory.timingMs)}`,
        ]
      : []),
    ...notes,
    "",
    ...(result.steps ? [...result.steps.map(describeStep), ""] : []),
    ...(names.length > MOST_COLUMNS_SHOWN
      ? [`A waypoint has ${names.length} numbers. For the path, use --json or --out.`]
      : table),
  ];
}

/** Like the messages of `cfree check`, it counts waypoints from 1. */
function describeStep({ action, first, last, object, grasp, placement, parts = [] }: TaskStep, index: number): string {
  const words = [action, object, parts.join(", "), grasp && `by ${grasp}`, placement && `at ${placement}`].filter(
    Boolean,
  );
  return `${String(index + 1).padStart(3)}. ${words.join(" ")}${last > first ? `: waypoints ${first + 1} to ${last + 1}` : ""}`;
}
