/** Numbers, or `"start"` for whatever they are in the problem's start. */
type OrStart = ArrayLike<number> | "start";

/** Where a link must be, how it must be turned, or both. It serves as a goal and as a constraint. */
export interface LinkTarget {
  /** A link or an attached object. A robot that is one body needs none. */
  readonly link?: string;
  /** The frame of `position`, `normal`, `along`, `orientation` and `direction`: another link. By default the world. */
  readonly relativeTo?: string;
  /** The point that goes to `position`, in the link's frame. By default its origin. */
  readonly point?: ArrayLike<number>;
  /** As [x, y] or [x, y, z]. */
  readonly position?: OrStart;
  /** The point may be anywhere on the plane through `position` that has this normal. */
  readonly normal?: ArrayLike<number>;
  /** The point may be anywhere on the line through `position` that has this direction. */
  readonly along?: ArrayLike<number>;
  /** How far off the point may be, 0.001 by default. Three numbers give half the size of a box. */
  readonly tolerance?: number | ArrayLike<number>;
  /** A quaternion: x, y, z, w. */
  readonly orientation?: OrStart;
  /** In its place: roll, pitch and yaw. */
  readonly rpy?: ArrayLike<number>;
  /** Where `axis` must point. The link is free to turn about it. */
  readonly direction?: OrStart;
  /** In the link's frame. By default z. */
  readonly axis?: OrStart;
  /** How far off the link may be turned, 0.01 by default. With `orientation`, three numbers limit three `angles`. */
  readonly angleTolerance?: number | ArrayLike<number>;
  /**
   * `"euler"`, the default: turns about the x, y and z axes of `orientation`, each carrying the next along.
   * `"rotation-vector"`: the one turn from `orientation`, in the axes of the world or of `relativeTo`.
   */
  readonly angles?: "euler" | "rotation-vector";
}

/** A planned joint must lie within these values. */
export interface JointRange {
  readonly joint: string;
  readonly lower: number;
  readonly upper: number;
}

/** A function of your own that must be about zero. */
export interface CustomTarget {
  /** Of the planned coordinates. It must be continuous, and should be smooth. */
  error(state: number[]): number | ArrayLike<number>;
  /** The greatest length of the error. 0.001 by default. */
  readonly tolerance?: number;
  /** The most that the error changes in one unit of distance. With it motions are proven, and without it sampled. */
  readonly slope?: number;
  /** With no `slope`: the greatest distance between two samples. 0.01 by default. */
  readonly resolution?: number;
}

export type Target = LinkTarget | JointRange | CustomTarget;

/** A goal with no configuration: one target, or several that must be met at once. */
export type TargetGoal = Target | { readonly all: readonly Target[] };

export const LINK_TARGET_KEYS = [
  "link",
  "relativeTo",
  "point",
  "position",
  "normal",
  "along",
  "tolerance",
  "orientation",
  "rpy",
  "direction",
  "axis",
  "angleTolerance",
  "angles",
];
export const JOINT_RANGE_KEYS = ["joint", "lower", "upper"];

/** A joint may have the name of any of these keys, but its value is a number. */
export function isTargetGoal(goal: unknown): goal is TargetGoal {
  if (typeof goal !== "object" || goal === null) return false;
  const { all, link, joint, error, position, orientation, direction, rpy } = goal as Record<string, unknown>;
  if (Array.isArray(all) && !all.some((entry) => typeof entry === "number")) return true;
  const isGiven = (value: unknown): boolean => typeof value === "object" || value === "start";
  return (
    typeof link === "string" ||
    typeof joint === "string" ||
    typeof error === "function" ||
    [position, orientation, direction, rpy].some(isGiven)
  );
}

/** Whether a goal is of targets, or is a list that holds such a goal. */
export function hasTargets(goal: unknown): boolean {
  return Array.isArray(goal) ? goal.some(isTargetGoal) : isTargetGoal(goal);
}

/** Of a problem that has not been checked yet. */
export function hasConstraints(problem: object): boolean {
  const { constraints } = problem as { constraints?: unknown };
  return constraints !== undefined && !(Array.isArray(constraints) && constraints.length === 0);
}
