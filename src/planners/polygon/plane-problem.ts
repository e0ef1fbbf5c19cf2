import type { FreeSpace } from "../../geometry/free-space.ts";
import { distanceBetween } from "../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import type { Failure } from "../../planning/result.ts";

/**
 * What a polygon planner is given: a point to move through a free space. There is at least one goal, and none is the
 * start. The ends lie strictly inside, or for a planner whose paths may touch, also on the outline but at no pinch.
 */
export interface PlaneProblem {
  readonly free: FreeSpace;
  readonly start: Vec2;
  readonly goals: readonly Vec2[];
}

export interface PlaneRoute {
  /** From the start to one of the goals. */
  readonly points: readonly Vec2[];
  /** Goes into the result as it is. */
  readonly clearance?: number;
}

export const SEPARATED: Failure = {
  status: "no-path",
  reason: "the start and the goal lie in separate parts of the free space",
};

export function distanceToNearest(targets: readonly { readonly point: Vec2 }[], from: Vec2): number {
  let least = Infinity;
  for (const { point } of targets) least = Math.min(least, distanceBetween(from, point));
  return least;
}
