import { unknownName } from "../../errors/unknown-name.ts";
import type { Pose } from "../../math/pose.ts";
import { isActive, type RobotModel } from "../../robots/model.ts";
import type { Field } from "../yaml.ts";
import { readScale } from "./joint-limits.ts";
import { listOf } from "./messages.ts";
import type { Scene } from "./read-scene.ts";
import { readRobotState } from "./robot-state.ts";

export interface Request {
  /** The active joints that the goals name, in order of first mention. */
  readonly joints: string[];
  /** Every one of `joints`, and any other active joint that the scene or the request gives a value. */
  readonly start: Record<string, number>;
  /** Each holds exactly `joints`. A joint that one goal leaves free ends where it starts. */
  readonly goals: Record<string, number>[];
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
  // The rest steer MoveIt's own planners and timing.
  "workspace_parameters",
  "reference_trajectories",
  "pipeline_id",
  "planner_id",
  "group_name",
  "num_planning_attempts",
  "cartesian_speed_limited_link",
  "cartesian_speed_end_effector_link",
  "max_cartesian_speed",
  "smoothness_level",
];
const POSE_CONSTRAINTS = ["position_constraints", "orientation_constraints", "visibility_constraints"];
const CONSTRAINTS = ["joint_constraints", ...POSE_CONSTRAINTS];
const CONSTRAINTS_KEYS = ["name", ...CONSTRAINTS];
const JOINT_KEYS = ["joint_name", "position", "tolerance_above", "tolerance_below", "weight"];

/** Reads a moveit_msgs/MotionPlanRequest that has joint goals. Any other constraint is an error. */
export function readRequest(root: Field, model: RobotModel, scene: Scene): Request {
  if (root.get("world") ?? root.get("robot_state")) {
    root.fail("this is a planning scene, not a motion plan request; are the two files swapped?");
  }
  root.allowKeys(KEYS);
  refuse(root.get("path_constraints"), CONSTRAINTS, "path constraints are not supported");
  for (const step of listOf(root.get("trajectory_constraints")?.allowKeys(["constraints"]).get("constraints"))) {
    refuse(step, CONSTRAINTS, "trajectory constraints are not supported");
  }

  const goalList = root.require("goal_constraints");
  const goals = listOf(goalList).map((goal) => readGoal(goal, model));
  if (goals.length === 0) goalList.fail("there is no goal");
  const joints = [...new Set(goals.flatMap((goal) => [...goal.keys()]))];

  const startState = root.get("start_state");
  const { values, base = scene.base } = readRobotState(startState, model);
  const start = new Map([...scene.state, ...values]);
  const startOf = (name: string): number =>
    start.get(name) ?? (startState ?? root).fail(`joint "${name}" has a goal, but no start here or in the scene`);
  joints.forEach(startOf);

  const time = root.get("allowed_planning_time")?.number() ?? 0;
  return {
    joints,
    start: Object.fromEntries(start),
    goals: goals.map((goal) => Object.fromEntries(joints.map((name) => [name, goal.get(name) ?? startOf(name)]))),
    base,
    timeout: time > 0 ? time : undefined,
    timing: readScales(root),
  };
}

function readScales(root: Field): Request["timing"] {
  const velocityScale = readScale(root.get("max_velocity_scaling_factor"));
  const accelerationScale = readScale(root.get("max_acceleration_scaling_factor"));
  return (velocityScale ?? accelerationScale) ? { velocityScale, accelerationScale } : undefined;
}

/** Fails if a moveit_msgs/Constraints holds any of these kinds. */
function refuse(constraints: Field | undefined, kinds: readonly string[], cause: string): void {
  constraints?.allowKeys(CONSTRAINTS_KEYS);
  for (const kind of kinds) listOf(constraints?.get(kind))[0]?.fail(cause);
}

function readGoal(goal: Field, model: RobotModel): Map<string, number> {
  refuse(goal, POSE_CONSTRAINTS, "pose and visibility goals are not supported; give joint_constraints");
  const values = new Map<string, number>();
  for (const constraint of listOf(goal.get("joint_constraints"))) {
    const field: Field = constraint.allowKeys(JOINT_KEYS).require("joint_name");
    const name = field.text();
    const joint = model.joints.find((other) => other.name === name);
    if (!joint) {
      const active = model.joints.filter(isActive).map((other) => other.name);
      field.fail(unknownName("joint", name, active));
    }
    if (!isActive(joint)) continue;
    const position = constraint.require("position").number();
    if ((values.get(name) ?? position) !== position) field.fail(`joint "${name}" is given two positions`);
    values.set(name, position);
  }
  if (values.size === 0) goal.fail("the goal names no joint that can be planned");
  return values;
}
