import type { World } from "../collision/world.ts";
import type { PoseInput } from "../math/pose.ts";
import type { Configuration, Group, NamedConfiguration } from "../robots/configuration.ts";
import type { Target, TargetGoal } from "../robots/targets.ts";
import type { State } from "../spaces/space.ts";
import type { GoalRegion } from "./custom/custom-problem.ts";
import type { PlanOptions } from "./options.ts";
import type { Robot } from "./robot.ts";
import type { TimingOptions } from "./time/timing-options.ts";

/** A robot in a world, and which of its joints move. */
export interface Setup {
  readonly robot: Robot;
  /** Empty by default. */
  readonly world?: World;
  /** The joints to plan. By default those that the goal names or that move its links, or else all of them. */
  readonly group?: Group;
  /** Where the other joints stay. One that has no value here rests at 0, or at the limit nearest to 0. */
  readonly hold?: NamedConfiguration;
  /** What must hold at every instant of a path. */
  readonly constraints?: readonly Target[];
  /** The pose of the robot's root link in the world. */
  readonly base?: PoseInput;
  /** Lets the root link of a URDF or a chain move within the world's bounds. Its coordinates come first in a state. */
  readonly mobile?: "planar" | "floating";
  /** Of the metric: one for each coordinate, but one in all for a quaternion. By default they follow the robot's size. */
  readonly weights?: ArrayLike<number>;
  /**
   * What the search counts as near: the weighted coordinates (the default), the largest displacement of a point of the
   * robot, or the root mean square displacement of its control points. A result's length is always the weighted one.
   */
  readonly metric?: "weighted" | "displacement" | "embedding";
  /** How its paths are timed. Options that are given to `timePath` override these. */
  readonly timing?: TimingOptions;
}

/** @internal */
export const FIRST_START = Symbol("first start");

export interface Problem extends Setup {
  /** @internal Of a problem that was taken up again on the way: what its targets mean by "start", while that is `resumedAt`. */
  readonly [FIRST_START]?: { readonly state: State; readonly resumedAt: Configuration };
  /** By name, it may also give joints that are not planned. They stay there, whatever `hold` says. */
  readonly start: Configuration;
  /**
   * A configuration, targets such as a pose for a link, a list of these of which any will do, or a region. A planned joint
   * that a configuration does not name ends where it started.
   */
  readonly goal: Configuration | TargetGoal | readonly (Configuration | TargetGoal)[] | GoalRegion;
  /** For a planner of controls: how far from the goal each coordinate may end, as one number or by name. 0.01 by default. */
  readonly tolerance?: number | Readonly<Record<string, number>>;
  /** Among moving obstacles: the speed limit of the robot's origin. In a team: that of each member that moves about. */
  readonly maxSpeed?: number;
  /** With that, for a rigid body. By default, the rate at which its farthest corner has that speed. */
  readonly maxTurnRate?: number;
  /** Options that came with the problem. Those given to `plan` override them. */
  readonly options?: PlanOptions;
  /** What the problem's files hold that was passed over, or that looks like a mistake. */
  readonly warnings?: readonly string[];
}

export const PROBLEM_KEYS = [
  "robot",
  "world",
  "group",
  "hold",
  "base",
  "mobile",
  "weights",
  "metric",
  "timing",
  "start",
  "goal",
  "tolerance",
  "maxSpeed",
  "maxTurnRate",
  "constraints",
  "options",
  "warnings",
];

/** @internal */
export function firstStartOf({ start, [FIRST_START]: first }: Partial<Problem>): State | undefined {
  return first?.resumedAt === start ? first?.state : undefined;
}

/** A problem that may have no start. */
export type StartlessProblem = Omit<Problem, "start"> & Partial<Pick<Problem, "start">>;
