// The small ROS messages that scenes and requests are made of.
import { fromPose, identity, type Transform } from "../../math/transform.ts";
import { ORIGIN, type Vec3 } from "../../math/vec3.ts";
import type { Field } from "../yaml.ts";

const XYZ = ["x", "y", "z"];
const XYZW = ["x", "y", "z", "w"];
const HEADER_KEYS = ["seq", "stamp", "frame_id"];
/** `ros2 topic echo` ends a long list with this entry. */
const CUT_MARK = "...";
const IDENTITY = identity();

/** The items of a list that a message may leave out. */
export function listOf(field: Field | undefined): Field[] {
  const items = field?.items() ?? [];
  const last = items.at(-1);
  if (last && !last.isList && !last.isMapping && last.value === CUT_MARK) {
    last.fail("the list was cut short; write it with `ros2 topic echo --full-length`");
  }
  return items;
}

/** A list, or a mapping in which a missing component is 0, as it is in a ROS message. */
function readComponents(field: Field, keys: readonly string[]): number[] {
  if (!field.isMapping) return field.numbers(keys.length);
  const given = field.allowKeys(keys).keys();
  return keys.map((key) => (given.includes(key) ? field.require(key).number() : 0));
}

export function readVector(field: Field): Vec3 {
  const [x, y, z] = readComponents(field, XYZ);
  return [x, y, z];
}

function readMotion(field: Field, shiftKey: string, turnKey: string): Transform {
  field.allowKeys([shiftKey, turnKey]);
  const shift = field.get(shiftKey);
  return readRotation(field.get(turnKey), shift ? readVector(shift) : ORIGIN);
}

/** A geometry_msgs/Quaternion, as a frame at `position`. */
export function readRotation(turn: Field | undefined, position: Vec3 = ORIGIN): Transform {
  const [x, y, z, w] = turn ? readComponents(turn, XYZW) : [0, 0, 0, 1];
  const length = Math.hypot(x, y, z, w);
  // A message that was never filled in holds a zero quaternion, which MoveIt takes as no rotation.
  if (length === 0) turn?.warn("the quaternion is zero, and was read as no rotation");
  return fromPose(position, length === 0 ? [0, 0, 0, 1] : [x / length, y / length, z / length, w / length]);
}

/** A geometry_msgs/Pose. */
export function readPose(field: Field | undefined): Transform {
  return field ? readMotion(field, "position", "orientation") : identity();
}

/** A geometry_msgs/Transform. */
export function readTransform(field: Field | undefined): Transform {
  return field ? readMotion(field, "translation", "rotation") : identity();
}

export function isIdentity(transform: Transform): boolean {
  return transform.every((value, i) => Math.abs(value - IDENTITY[i]) < 1e-12);
}

/** The `header.frame_id` of a message. */
export function frameIdOf(message: Field): Field | undefined {
  return message.get("header")?.allowKeys(HEADER_KEYS).get("frame_id");
}

/** Older ROS versions put a slash before the name of a frame. */
export function frameName(name: string | undefined): string {
  return name?.replace(/^\//, "") ?? "";
}
