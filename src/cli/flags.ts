import { type Command, InvalidArgumentError } from "commander";
import type { PlanOptions } from "../api/options.ts";
import { planners } from "../api/planners.ts";
import { InputError } from "../errors/input-error.ts";
import type { Files } from "../formats/files.ts";
import { parseNumber } from "../formats/text.ts";
import { Inputs } from "../node/inputs.ts";
import { addMapFlags, type MapFlags, mapSourceFrom } from "./map-flags.ts";
import { type TimingFlags, timingFrom } from "./timing-flags.ts";

export type Assignments = Readonly<Record<string, string>>;

export interface SourceFlags extends MapFlags {
  readonly robot?: string;
  readonly srdf?: string;
  readonly jointLimits?: string;
  readonly arg?: Assignments;
  readonly scene?: string;
  readonly package?: Assignments;
  /** Set by a command that shows the robot. */
  readonly visuals?: boolean;
}

export interface PlanningFlags {
  readonly planner?: string;
  readonly option?: Assignments;
  readonly snap?: boolean;
  readonly seed?: number;
  readonly timeout?: number;
  readonly maxIterations?: number;
  readonly shorten: boolean;
  readonly smooth?: boolean;
  readonly roadmap?: string;
  readonly recheck?: boolean;
}

export function addSourceFlags(command: Command): Command {
  return addMapFlags(command)
    .optionsGroup("From MoveIt's files:")
    .option("--robot <urdf>", "the robot of a MoveIt request, as URDF or xacro")
    .option("--srdf <file>", "its groups, named states and allowed contacts")
    .option("--joint-limits <file>", "MoveIt's joint_limits.yaml for it")
    .option("--arg <name=value>", "an argument of its xacro files; may be repeated", assignment)
    .option("--scene <file>", "the MoveIt scene (default: sceneN.yaml beside requestN.yaml)")
    .option("--package <name=dir>", "the folder of a ROS package; may be repeated", assignment);
}

export function addPlanningFlags(command: Command, several = false): Command {
  const choice = `${several ? "one or more, with commas," : "one"} of: ${planners.map(({ name }) => name).join(", ")}`;
  return command
    .optionsGroup("Planning:")
    .option("--planner <name>", choice, (name, earlier?: string) => (several && earlier ? `${earlier},${name}` : name))
    .option("--option <name=value>", "an option of the planner; may be repeated", assignment)
    .option("--snap", "on a grid, move a start or a goal that is not free to the nearest free cell")
    .option("--seed <n>", "the seed of the random numbers (default: 1)", wholeNumber(0))
    .option("--timeout <seconds>", "the time for one query (default: the input's own, or 10)", seconds)
    .option("--max-iterations <n>", "a budget for the search that does not depend on the machine", wholeNumber(1))
    .option("--no-shorten", "keep the path as the search found it")
    .option("--smooth", "round the path's corners with a spline, and prove that too")
    .option("--roadmap <file>", "search a saved roadmap, with the planner prm unless another is named")
    .option("--recheck", "accept a roadmap that was built for another robot or world");
}

export function inputsFrom(flags: SourceFlags & Partial<PlanningFlags> & TimingFlags, files?: Files): Inputs {
  const { robot, srdf, jointLimits, arg, scene, package: packages, roadmap: file, planner, recheck } = flags;
  const stray = Object.entries({ srdf, "joint-limits": jointLimits, arg, scene }).find(
    ([, value]) => value !== undefined,
  );
  if (robot === undefined && stray) throw new InputError(`--${stray[0]} needs --robot URDF`);
  if (robot !== undefined && flags.map !== undefined)
    throw new InputError("the robot on a --map is a point or a disc; for another, name both in a problem file");
  return new Inputs(
    {
      map: mapSourceFrom(flags),
      robot,
      srdf,
      jointLimits,
      args: arg,
      timed: timingFrom(flags) !== undefined,
      scene,
      packages,
      visuals: flags.visuals,
      roadmap: file === undefined ? undefined : { file, planner, recheck },
    },
    files,
  );
}

export function optionsFrom(flags: PlanningFlags): PlanOptions {
  const { planner, option, seed, timeout, maxIterations, shorten, smooth, roadmap, recheck } = flags;
  if (recheck && roadmap === undefined) throw new InputError("--recheck needs --roadmap FILE");
  const plannerOptions = { ...(flags.snap && { snap: true }), ...optionValues(option) };
  return { planner, plannerOptions, seed, timeout, maxIterations, shorten: shorten ? undefined : false, smooth };
}

export function optionValues(option: Assignments = {}): Record<string, unknown> {
  return Object.fromEntries(Object.entries(option).map(([name, text]) => [name, optionValue(text, name)]));
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    const value = /^\+?\d[\d.]*e\+?\d+$|^\+?\d+$/i.test(text) ? Number(text) : Number.NaN;
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw new InvalidArgumentError(`Expected a whole number, ${least} or more.`);
  };
}

export function seconds(text: string): number {
  const value = parseNumber(text, "--timeout");
  if (value > 0) return value;
  throw new InvalidArgumentError("Expected a number above 0.");
}

/** Also takes NAME:=VALUE, as ROS writes it. */
export function assignment(text: string, earlier: Assignments | undefined): Assignments {
  const split = text.indexOf("=");
  if (split < 1) throw new InvalidArgumentError("Expected NAME=VALUE.");
  return { ...earlier, [text.slice(0, split).replace(/:$/, "")]: text.slice(split + 1) };
}

function optionValue(text: string, name: string): number | boolean | string {
  if (text === "true" || text === "false") return text === "true";
  return /^[+-]?[.,\d]+(e[+-]?\d+)?$/i.test(text) ? parseNumber(text, `--option ${name}`) : text;
}
