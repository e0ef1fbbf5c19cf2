import type { PlanOptions } from "../options.ts";

/** One coordinate of a space: an interval, or an angle. */
export interface Axis {
  /** By default `q1`, `q2` and so on. */
  readonly name?: string;
  /** Needed unless the axis wraps. */
  readonly lower?: number;
  readonly upper?: number;
  /** It is an angle in radians. Its limits lie a full turn apart, and are -π and π by default. */
  readonly wraps?: boolean;
  /** A change along the axis counts this many times in a distance. 1 by default. */
  readonly weight?: number;
}

/** A space that a list of axes cannot describe. Every array that it is given is its own to keep or change. */
export interface CustomSpace {
  /** Numbers per state. */
  readonly dimension: number;
  /** By default `q1`, `q2` and so on. */
  readonly names?: readonly string[];
  /** Any state, drawn with `random` alone, which gives numbers in [0, 1). */
  sample(random: () => number): ArrayLike<number>;
  /** A metric: the same both ways, and never longer than by way of a third state. */
  distance(a: number[], b: number[]): number;
  /** The state at the share `t` of the motion from `a` to `b`, at a steady speed. */
  interpolate(a: number[], b: number[], t: number): ArrayLike<number>;
}

/** Goal states that cannot be listed. A state has one number for each of the result's `names`. */
export interface GoalRegion {
  contains(state: number[]): boolean;
  /** One try at a state of the region, drawn with `random` alone. By default the whole space is sampled. */
  sample?(random: () => number): ArrayLike<number> | undefined | null;
}

/** A space and a test of your own, in place of a robot and a world. */
export interface CustomSetup {
  readonly space: readonly Axis[] | CustomSpace;
  isFree(state: number[]): boolean;
  /** The longest distance between two tested states of a motion. By default 1/200 of the space's extent. */
  readonly resolution?: number;
  /** The order in which a motion's states are tested: coarse to fine (the default), or from its start to its end. */
  readonly edgeCheck?: "subdivision" | "incremental";
  /** The states between two states, in order, or nothing if it finds no way. The same ends must give the same answer. */
  localPlanner?(from: number[], to: number[]): readonly ArrayLike<number>[] | undefined | null;
  /** Whether a motion may not be run backwards. By default true with a local planner, and false without. */
  readonly directed?: boolean;
}

export interface CustomProblem extends CustomSetup {
  readonly start: ArrayLike<number>;
  /** One goal, a list of which any will do, or a region. */
  readonly goal: ArrayLike<number> | readonly ArrayLike<number>[] | GoalRegion;
  /** Options that came with the problem. Those given to `plan` override them. */
  readonly options?: PlanOptions;
}

export const CUSTOM_KEYS = [
  "space",
  "isFree",
  "resolution",
  "edgeCheck",
  "localPlanner",
  "directed",
  "start",
  "goal",
  "options",
];

export function isCustom(setup: unknown): setup is CustomSetup {
  return typeof setup === "object" && setup !== null && !("robot" in setup) && ("space" in setup || "isFree" in setup);
}
