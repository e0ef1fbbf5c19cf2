import { clamp } from "../math/scalar.ts";
import { compose, fromPose, identity, rotation, type Transform, translation } from "../math/transform.ts";
import { ORIGIN, scale } from "../math/vec3.ts";
import type { JointModel, Tree } from "./model.ts";

/** Values of active joints, by name. */
export type JointValues = ReadonlyMap<string, number>;

/** The value of any joint. An active joint that has no value rests at 0, or at the limit nearest to 0. */
export function jointValue(tree: Tree, joint: JointModel, values: JointValues): number {
  const { mimic } = joint;
  if (!mimic) return values.get(joint.name) ?? clamp(0, joint.lower, joint.upper);
  const leader = tree.joints.find(({ name }) => name === mimic.joint) as JointModel;
  return jointValue(tree, leader, values) * mimic.multiplier + mimic.offset;
}

/** The child link's frame, seen from the parent's. */
export function acrossJoint({ type, origin, axis }: JointModel, value: number): Transform {
  if (type === "fixed") return origin;
  return compose(origin, type === "prismatic" ? translation(scale(axis, value)) : rotation(axis, value));
}

/** Like `acrossJoint`, for the joint at `index` and any kind of joint. */
export function acrossIn(tree: Tree, index: number, values: JointValues): Transform {
  const joint = tree.joints[index];
  if (joint.type !== "quaternion") return acrossJoint(joint, jointValue(tree, joint, values));
  if (!endsQuaternion(tree, index)) return identity();
  const [x, y, z, w] = tree.joints.slice(index - 3, index + 1).map((part) => jointValue(tree, part, values));
  const length = Math.hypot(x, y, z, w);
  return length > 0 ? fromPose(ORIGIN, [x / length, y / length, z / length, w / length]) : identity();
}

export function endsQuaternion({ joints }: Tree, index: number): boolean {
  return joints[index].type === "quaternion" && joints[index + 1]?.type !== "quaternion";
}

/** The frame of every link, seen from the root's. */
export function linkFrames(tree: Tree, values: JointValues): Transform[] {
  const frames = [identity()];
  for (const [index, { parent }] of tree.joints.entries())
    frames.push(compose(frames[parent], acrossIn(tree, index, values)));
  return frames;
}
