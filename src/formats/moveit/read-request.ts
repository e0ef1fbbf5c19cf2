import { unknownName } from "../../errors/unknown-name.ts";
import type { Pose } from "../../math/pose.ts";
import type { JointValues } from "../../robots/kinematics.ts";
import type { RobotModel } from "../../robots/model.ts";
import type { Target, TargetGoal } from "../../robots/targets.ts";
import type { Field } from "../yaml.ts";
import { ConstraintReader, entriesOf, isOfLinks } from "./constraints.ts";
import { listOf } from "./messages.ts";
import type { Scene } from "./read-scene.ts";
import { readRobotState } from "./robot-state.ts";

export interface Request {
  /** The active joints to plan: those that joint goals name, and for other goals the group's or those that move their links. */
  readonly joints: string[];
  /** Every one of `joints`, and any other active joint that the scene or the request gives a value. */
  readonly start: Record<string, number>;
  /** A joint goal holds exactly `joints`. A joint that it leaves free ends where it starts. */
  readonly goals: (Record<string, number> | TargetGoal)[];
  readonly constraints: Target[];
  /** It asks for a straight move of the tool. */
  readonly straight: boolean;
  /** The root link's pose in the world: the request's, or else the scene's. */
  readonly base?: Pose;
  /** Seconds. */
  readonly timeout?: number;
  /** Absent if the request sets neither scaling factor. */
  readonly timing?: { readonly velocityScale?: number; readonly accelerationScale?: number };
}

const KEYS = [
  "start_state",
  "goal_constraints",
  "path_constraints",
  "trajectory_constraints",
  "allowed_planning_time",
  "max_velocity_scaling_factor",
  "max_acceleration_scaling_factor",
  "group_name",
  "planner_id",
  // The rest steer MoveIt's own planners and timing.
  "workspace_parameters",
  "reference_trajectories",
  "pipeline_id",
  "num_planning_attempts",
  "cartesian_speed_limited_link",
  "cartesian_speed_end_effector_link",
  "max_cartesian_speed",
  "smoothness_level",
];

/** Reads a moveit_msgs/MotionPlanRequest. A constraint that cannot be kept is an error. */
export function readRequest(root: Field, model: RobotModel, scene: Scene): Request {
  if (root.get("world") ?? root.get("robot_state")) {
    root.fail("this is a planning scene, not a motion plan request; are the two files swapped?");
  }
  root.allowKeys(KEYS);
  for (const step of listOf(root.get("trajectory_constraints")?.allowKeys(["constraints"]).get("constraints"))) {
    entriesOf(step)[0]?.fail("trajectory constraints are not supported");
  }

  const startState = root.get("start_state");
  const { values, base = scene.base } = readRobotState(startState, model);
  const start = new Map([...scene.state, ...values]);
  const startOf = (name: string): number =>
    start.get(name) ?? (startState ?? root).fail(`joint "${name}" has a goal, but no start here or in the scene`);

  const reader = new ConstraintReader(model, scene.frames);
  const goalList = root.require("goal_constraints");
  const goals = listOf(goalList).flatMap((goal): (JointValues | TargetGoal)[] =>
    isOfLinks(goal) ? reader.goals(goal) : [reader.jointGoal(goal)],
  );
  if (goals.length === 0) goalList.fail("there is no goal");
  const path = root.get("path_constraints");
  const constraints = path ? reader.pathConstraints(path) : [];

  const named = goals.flatMap((goal) => (goal instanceof Map ? [...goal.keys()] : []));
  const ofLinks = listOf(goalList).find(isOfLinks);
  const moving = ofLinks ? (groupOf(root.get("group_name"), model) ?? reader.jointsBehind()) : [];
  const joints = [...new Set([...named, ...moving, ...reader.rangedJoints()])];
  if (joints.length === 0) ofLinks?.fail("no joint moves the goal's link");
  joints.forEach(startOf);

  const time = root.get("allowed_planning_time")?.number() ?? 0;
  const whole = (goal: JointValues): Record<string, number> =>
    Object.fromEntries(joints.map((name) => [name, goal.get(name) ?? startOf(name)]));
  return {
    joints,
    start: Object.fromEntries(start),
    goals: goals.map((goal) => (goal instanceof Map ? whole(goal) : (goal as TargetGoal))),
    constraints,
    straight: root.get("planner_id")?.text() === "LIN",
    base,
    timeout: time > 0 ? time : undefined,
    timing: readScales(root),
  };
}

/** 0 stands for none. Their range is checked only if the path is timed. */
function readScales(root: Field): Request["timing"] {
  const velocityScale = root.get("max_velocity_scaling_factor")?.number() || undefined;
  const accelerationScale = root.get("max_acceleration_scaling_factor")?.number() || undefined;
  return (velocityScale ?? accelerationScale) ? { velocityScale, accelerationScale } : undefined;
}

/** Nothing where there is no SRDF to say what a group is. */
function groupOf(field: Field | undefined, { semantics }: RobotModel): readonly string[] | undefined {
  const name = field?.text();
  if (!field || !name || !semantics) return undefined;
  return semantics.groups.get(name) ?? field.fail(unknownName("group", name, semantics.groups.keys()));
}
