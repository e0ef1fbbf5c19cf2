import { type FlexibleProblem, type LinkShape, type Pose, type StripHold, stripShape } from "cfree";
import { Matrix4, Vector3 } from "three";
import { matrixOf, poseOf } from "../space/poses.ts";
import type { Play } from "./play.ts";
import { poseOfRow, rowAt, UNMOVED } from "./rigid.ts";

/** As shares of the strip's length: the least thickness that can be seen, and the side of a grip. */
const [THINNEST, GRIP] = [0.012, 0.04];

/** The links are the strip's straight pieces, and then its two grips. */
export function stripPlay({ strip, world, start, goal, maxEnergy }: FlexibleProblem): Play {
  const { length, width } = strip;
  const poseSize = width === undefined ? 3 : 7;
  const rowOf = (end: FlexibleProblem["start"]): number[] => {
    if ("length" in end) return Array.from(end);
    const { pose, ...shape }: StripHold = end;
    return [...Array.from(pose), ...stripShape(strip, shape).bends];
  };
  const first = rowOf(start);
  const segments = first.length - poseSize - 1;
  const [piece, side] = [length / segments, GRIP * length];
  const thickness = Math.max(strip.thickness ?? 0, THINNEST * length);
  const block = (size: [number, number, number], x: number): LinkShape[] => [
    { shape: { type: "box", size }, ...UNMOVED, position: [x, 0, width === undefined ? size[2] / 2 : 0] },
  ];
  const pieces = Array.from({ length: segments }, () => ({
    shapes: block([piece, thickness, width ?? side], piece / 2),
    paint: "robot",
  }));
  const grips = [1, -1].map((inward) => ({
    shapes: block([side, Math.max(side, 1.5 * thickness), width ? width / 2 : 1.2 * side], (inward * side) / 2),
    paint: "path",
  }));
  const stanceOf = (row: readonly number[]): Pose[] => {
    const held = poseOfRow(row.slice(0, poseSize));
    const frame = matrixOf(held);
    const joints = row.slice(poseSize).map((bend, k) => {
      frame.multiply(new Matrix4().makeRotationZ(bend).setPosition(k === 0 ? 0 : piece, 0, 0));
      return poseOf(frame);
    });
    return [...joints, held];
  };
  return {
    links: [...pieces, ...grips.toReversed()].map((link, index) => ({ ...link, name: String(index), visuals: [] })),
    setting: world,
    flat: width === undefined,
    opening: stanceOf(first),
    aim: stanceOf(rowOf(goal)),
    energy: { most: maxEnergy, unit: "J" },
    stanceAt: (result, instant) => stanceOf(rowAt(result, instant)),
    pensOf: () => [{ link: segments + 1, point: new Vector3() }],
  };
}
