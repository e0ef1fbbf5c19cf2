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
  const { x, y, z, w } = new Quaternion().setFromRotationMatrix(matrix).normalize();
  return { position: new Vector3().setFromMatrixPosition(matrix).toArray(), orientation: [x, y, z, w] };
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
