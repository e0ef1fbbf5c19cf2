import type { Vec2 } from "../../geometry/polygon.ts";

/** The box around some points. */
export interface Extent {
  readonly min: Vec2;
  readonly max: Vec2;
  /** Its longer side. */
  readonly size: number;
}

export function extentOf(points: readonly Vec2[]): Extent {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    left = Math.min(left, x);
    bottom = Math.min(bottom, y);
    right = Math.max(right, x);
    top = Math.max(top, y);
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
