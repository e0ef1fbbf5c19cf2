import { misspelt, unknownName } from "../../errors/unknown-name.ts";
import { type Pose, toPose } from "../../math/pose.ts";
import { isActive, type RobotModel } from "../../robots/model.ts";
import type { Field } from "../yaml.ts";
import { frameIdOf, frameName, isIdentity, listOf, readTransform } from "./messages.ts";

export interface RobotState {
  /** Values of active joints. */
  readonly values: Map<string, number>;
  /** The root link's pose in the world. */
  readonly base?: Pose;
}

const STATE_KEYS = ["joint_state", "multi_dof_joint_state", "attached_collision_objects", "is_diff"];
const JOINT_KEYS = ["header", "name", "position", "velocity", "effort"];
const MULTI_DOF_KEYS = ["header", "joint_names", "transforms", "twist", "wrench"];

/** A moveit_msgs/RobotState. */
export function readRobotState(state: Field | undefined, model: RobotModel): RobotState {
  if (!state) return { values: new Map() };
  state.allowKeys(STATE_KEYS);
  const joints = state.get("joint_state");
  const multiDof = state.get("multi_dof_joint_state");
  return { values: joints ? readValues(joints, model) : new Map(), base: multiDof && readBase(multiDof, model) };
}

function readValues(joints: Field, model: RobotModel): Map<string, number> {
  const names = listOf(joints.allowKeys(JOINT_KEYS).get("name"));
  const positions =
    (names.length > 0 ? joints.require("position") : joints.get("position"))?.numbers(names.length) ?? [];
  const values = new Map<string, number>();
  const unlisted = (): string[] =>
    model.joints.filter(isActive).flatMap(({ name }) => (names.some((field) => field.text() === name) ? [] : name));
  for (const [i, field] of names.entries()) {
    const name = field.text();
    const joint = model.joints.find((known) => known.name === name);
    // A state often lists the joints of a gripper that the URDF leaves out.
    const meant = joint ? undefined : misspelt(name, unlisted());
    if (meant) field.fail(unknownName("joint", name, [meant]));
    if (!joint || !isActive(joint)) continue;
    if ((values.get(name) ?? positions[i]) !== positions[i]) field.fail(`joint "${name}" is given two positions`);
    values.set(name, positions[i]);
  }
  return values;
}

function readBase(multiDof: Field, model: RobotModel): Pose | undefined {
  const names = listOf(multiDof.allowKeys(MULTI_DOF_KEYS).get("joint_names"));
  const transforms = listOf(multiDof.get("transforms")).map(readTransform);
  if (names.length !== transforms.length) {
    multiDof.fail(`there are ${names.length} joint_names but ${transforms.length} transforms`);
  }
  const virtual = model.semantics?.virtualJoint;
  let base: Pose | undefined;
  for (const [i, field] of names.entries()) {
    const name = field.text();
    const inUrdf = model.joints.some((joint) => joint.name === name);
    // With no SRDF to name it, a joint that the URDF lacks can only be the virtual one.
    if (!base && (virtual ? name === virtual.name : !inUrdf)) base = toPose(transforms[i]);
    else if (isIdentity(transforms[i])) continue;
    else if (inUrdf) field.fail(`moving the floating or planar joint "${name}" is not supported; it is held fixed`);
    else field.fail(unknownName("virtual joint", name, virtual ? [virtual.name] : []));
  }
  const frameId = frameIdOf(multiDof);
  if (base && virtual && frameId) {
    const parent = frameName(virtual.parentFrame);
    const frame = frameName(frameId.text());
    if (!["", "world", parent].includes(frame)) frameId.fail(`the base must be given in "${parent}", not "${frame}"`);
  }
  return base;
}
