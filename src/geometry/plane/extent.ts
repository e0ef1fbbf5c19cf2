import type { Rings, Vec2 } from "./predicates.ts";

/** The box around some points. */
export interface Extent {
  readonly min: Vec2;
  readonly max: Vec2;
  /** Its longer side. */
  readonly size: number;
}

export function extentOf(lines: Rings): Extent {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const line of lines) {
    for (const point of line) {
      left = Math.min(left, point[0]);
      bottom = Math.min(bottom, point[1]);
      right = Math.max(right, point[0]);
      top = Math.max(top, point[1]);
    }
  }
  return { min: [left, bottom], max: [right, top], size: Math.max(right - left, top - bottom) };
}

/** The corners of the box, grown by a margin on every side. The first is the least and the third the greatest. */
export function cornersAround({ min, max }: Extent, margin: number): Vec2[] {
  return [
    [min[0] - margin, min[1] - margin],
    [max[0] + margin, min[1] - margin],
    [max[0] + margin, max[1] + margin],
    [min[0] - margin, max[1] + margin],
  ];
}
