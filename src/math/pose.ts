import { expectNumbers } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { fromPose, fromRollPitchYaw, orientationOf, positionOf, type Quaternion, type Transform } from "./transform.ts";
import { ORIGIN, type Vec3 } from "./vec3.ts";

/** A place and a rotation, as users give and get them. */
export interface Pose {
  readonly position: Vec3;
  readonly orientation: Quaternion;
}

/** A pose that may leave out its position (the origin) or its orientation (no rotation). */
export interface PoseInput {
  /** x, y, z. */
  readonly position?: ArrayLike<number>;
  /** A quaternion: x, y, z, w. It need not have unit length. */
  readonly orientation?: ArrayLike<number>;
  /** In its place: roll, pitch and yaw, about the fixed x, y and z axes in that order, as in a URDF. */
  readonly rpy?: ArrayLike<number>;
}

export const POSE_KEYS = ["position", "orientation", "rpy"];

export function expectVec3(value: unknown, what: string): Vec3 {
  const [x, y, z] = expectNumbers(value, 3, what);
  return [x, y, z];
}

/** Checks and copies a pose. */
export function expectPose({ position, orientation, rpy }: PoseInput, what: string): Pose {
  if (rpy !== undefined) {
    if (orientation !== undefined) throw new InputError(`${what} takes either orientation or rpy, not both`);
    const turned = fromRollPitchYaw(ORIGIN, expectVec3(rpy, `${what} rpy`));
    return expectPose({ position, orientation: orientationOf(turned) }, what);
  }
  const [x, y, z, w] = orientation === undefined ? [0, 0, 0, 1] : expectNumbers(orientation, 4, `${what} orientation`);
  const length = Math.hypot(x, y, z, w);
  if (length < 1e-9) throw new InputError(`${what} orientation is a zero quaternion; no rotation is [0, 0, 0, 1]`);
  return {
    position: position === undefined ? ORIGIN : expectVec3(position, `${what} position`),
    orientation: [x / length, y / length, z / length, w / length],
  };
}

/** Scales the quaternion at index `at` of a user's state to unit length. One that has it but for rounding keeps its digits. */
export function normalizeQuaternion(state: Float64Array, at: number, what: string): void {
  const length = Math.hypot(...state.subarray(at, at + 4));
  if (length < 1e-9) throw new InputError(`${what} has a zero quaternion; no rotation is 0, 0, 0, 1`);
  if (Math.abs(length - 1) > 1e-15) for (let i = at; i < at + 4; i++) state[i] /= length;
}

export function toTransform({ position, orientation }: Pose): Transform {
  return fromPose(position, orientation);
}

export function toPose(transform: Transform): Pose {
  return { position: positionOf(transform), orientation: orientationOf(transform) };
}
