import { expectCount, expectFlag, expectFunction, expectKeys, expectPositive } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import type { BetterPath, Progress, Settings } from "../planning/driver.ts";

export interface PlanOptions {
  /** A name from `planners`. By default, the one that suits the problem. */
  readonly planner?: string;
  /** The planner's own options, as `planners` lists them. */
  readonly plannerOptions?: Readonly<Record<string, unknown>>;
  /** A whole number, 1 by default. The same seed gives the same path, unless the timeout cuts the work short. */
  readonly seed?: number;
  /** Seconds for all of the work, 10 by default. */
  readonly timeout?: number;
  /** A budget for the search that does not depend on the machine. None by default. */
  readonly maxIterations?: number;
  /** Whether to shorten the path that the search found. True by default. */
  readonly shorten?: boolean;
  /** Whether to round the path's corners into a spline, given as dense waypoints. False by default. */
  readonly smooth?: boolean;
  readonly signal?: AbortSignal;
  /** Called about every 50 ms. */
  readonly onProgress?: (progress: Progress) => void;
  /** Called with each better path of an anytime planner. */
  readonly onPath?: (path: BetterPath) => void;
  /** Whether the result holds what the planner built: its trees, graph, cells or field. False by default. */
  readonly trace?: boolean;
}

const KEYS = [
  "planner",
  "plannerOptions",
  "seed",
  "timeout",
  "maxIterations",
  "shorten",
  "smooth",
  "signal",
  "onProgress",
  "onPath",
  "trace",
];
const DEFAULT_TIMEOUT = 10;

/**
 * The options of a problem, overridden by those of a call. A planner's own options do not carry over to another.
 * `usual` is the problem's default planner.
 */
export function mergeOptions(own: PlanOptions | undefined, given: PlanOptions, usual?: string): PlanOptions {
  expectKeys(given, KEYS, "the options");
  if (!own) return given;
  const samePlanner = given.planner === undefined || given.planner === (own.planner ?? usual);
  const merged: { -readonly [Key in keyof PlanOptions]: PlanOptions[Key] } = Object.assign({}, own);
  for (const key of Object.keys(given) as (keyof PlanOptions)[])
    if (given[key] !== undefined) merged[key] = given[key] as never;
  const kept = samePlanner ? own.plannerOptions : undefined;
  merged.plannerOptions = kept ? { ...kept, ...given.plannerOptions } : given.plannerOptions;
  return merged;
}

/** Checks the options that all planners share, and fills in their defaults. `name` is the planner's. */
export function readSettings(options: PlanOptions, name = ""): Settings {
  expectKeys(options, KEYS, "the options");
  const { seed = 1, timeout = DEFAULT_TIMEOUT, maxIterations = Infinity } = options;
  for (const flag of ["shorten", "smooth", "trace"] as const) expectFlag(options[flag] ?? false, flag);
  if (options.signal !== undefined && typeof options.signal?.aborted !== "boolean") {
    throw new InputError("signal must be an AbortSignal, such as controller.signal");
  }
  for (const key of ["onProgress", "onPath"] as const)
    if (options[key] !== undefined) expectFunction(options[key], key);
  return {
    name,
    seed: expectCount(seed, "seed"),
    timeout: expectPositive(timeout, "timeout"),
    maxIterations: maxIterations === Infinity ? Infinity : expectCount(maxIterations, "maxIterations", 1),
    signal: options.signal,
    onProgress: options.onProgress,
    onPath: options.onPath,
    trace: options.trace === true,
    shorten: options.shorten !== false,
    smooth: options.smooth === true,
  };
}
