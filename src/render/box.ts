import { extentOf } from "../geometry/plane/extent.ts";
import type { Vec2 } from "../geometry/polygon.ts";
import { clamp } from "../math/scalar.ts";

export interface Box {
  readonly min: Vec2;
  readonly max: Vec2;
}

export function boxAround(points: readonly Vec2[]): Box {
  const { min, max } = extentOf([points]);
  return { min, max };
}

export function sizeOf({ min, max }: Box): Vec2 {
  return [max[0] - min[0], max[1] - min[1]];
}

export function grown({ min, max }: Box, x: number, y = x): Box {
  return { min: [min[0] - x, min[1] - y], max: [max[0] + x, max[1] + y] };
}

export function longerSideOf(box: Box): number {
  return Math.max(...sizeOf(box));
}

/** Draws far points in, so that a large floor does not dwarf the robot. */
export function near(box: Box, points: readonly Vec2[]): Vec2[] {
  const { min, max } = grown(box, longerSideOf(box) / 2);
  return points.map(([x, y]) => [clamp(x, min[0], max[0]), clamp(y, min[1], max[1])]);
}
