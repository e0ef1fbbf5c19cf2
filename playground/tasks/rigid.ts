import type { Pose, Solved } from "cfree";
import { Quaternion, Vector3 } from "three";
import type { Instant } from "../core/motion.ts";
import { around } from "../core/motion.ts";
import { poseFrom } from "../space/poses.ts";

export const UNMOVED: Pose = { position: [0, 0, 0], orientation: [0, 0, 0, 1] };

/** From x, y and a heading, or from x, y, z and a quaternion. */
export function poseOfRow(row: readonly number[]): Pose {
  const [x, y, z, qx, qy, qz, qw] = row;
  if (row.length === 3) return { position: [x, y, 0], orientation: [0, 0, Math.sin(z / 2), Math.cos(z / 2)] };
  return { position: [x, y, z], orientation: [qx, qy, qz, qw] };
}

/** Straight, but for a quaternion, which turns evenly. Angles are unwrapped, so one may turn the long way round. */
export function rowAt({ names, waypoints }: Solved, instant: Instant): number[] {
  const [[from, to], { share }] = [around(waypoints, instant), instant];
  const row = from.map((value, i) => value + share * (to[i] - value));
  const at = names.indexOf("qx");
  if (at < 0) return row;
  const [first, second] = [from, to].map((end) => new Quaternion().fromArray(end, at));
  return first.slerp(second, share).normalize().toArray(row, at);
}

/** Halfway between two points, with z along the line that joins them. */
export function poseAlong(from: ArrayLike<number>, to: ArrayLike<number>): Pose {
  const [a, b] = [from, to].map((point) => new Vector3().fromArray(point));
  const turn = new Quaternion().setFromUnitVectors(new Vector3(0, 0, 1), b.clone().sub(a).normalize());
  return poseFrom(a.lerp(b, 0.5), turn);
}
