import type { Pose } from "cfree";
import { Matrix4, type Object3D, Quaternion, Vector3 } from "three";

export function place<Thing extends Object3D>(thing: Thing, { position, orientation }: Pose): Thing {
  thing.position.fromArray(position);
  thing.quaternion.fromArray(orientation);
  return thing;
}

export function matrixOf({ position, orientation }: Pose): Matrix4 {
  return new Matrix4().makeRotationFromQuaternion(new Quaternion(...orientation)).setPosition(...position);
}

export function poseOf(matrix: Matrix4): Pose {
  return poseFrom(new Vector3().setFromMatrixPosition(matrix), new Quaternion().setFromRotationMatrix(matrix));
}

export function poseFrom(position: Vector3, turn: Quaternion): Pose {
  const { x, y, z, w } = turn.clone().normalize();
  return { position: position.toArray(), orientation: [x, y, z, w] };
}

/** A share of the way from one pose to another. */
export function blend(from: Pose, to: Pose, share: number): Pose {
  return poseFrom(
    new Vector3(...from.position).lerp(new Vector3(...to.position), share),
    new Quaternion(...from.orientation).slerp(new Quaternion(...to.orientation), share),
  );
}

/** A point of a frame, in the world. */
export function pointOf({ position, orientation }: Pose, point: Vector3): Vector3 {
  return point
    .clone()
    .applyQuaternion(new Quaternion(...orientation))
    .add(new Vector3(...position));
}

export function differ(a: Pose, b: Pose, tolerance = 1e-12): boolean {
  const [first, second] = [a, b].map(({ position, orientation }) => [...position, ...orientation]);
  return first.some((value, i) => Math.abs(value - second[i]) > tolerance);
}
