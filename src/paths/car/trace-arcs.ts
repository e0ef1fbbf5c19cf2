import type { PathArc } from "../../planning/result.ts";
import { type Arc, drive } from "../../spaces/arcs.ts";
import type { State } from "../../spaces/space.ts";

/** Poses along a curve, with the ends of all its arcs among them, and the arcs as a result lists them. */
export function traceArcs(
  start: State,
  given: readonly Arc[],
  spacingOf: (arc: Arc) => number,
): { poses: State[]; arcs: PathArc[] } {
  const poses = [start];
  const arcs = given.map((arc) => {
    const { length, curvature } = arc;
    const waypoint = poses.length - 1;
    const from = poses[waypoint];
    const pieces = Math.max(Math.ceil(Math.abs(length) / spacingOf(arc)), 1);
    for (let piece = 1; piece <= pieces; piece++) poses.push(drive(from, curvature, length * (piece / pieces)));
    // Adding 0 makes 0 of -0, which JSON cannot hold.
    return { waypoint, heading: from[2] + 0, length, curvature: curvature + 0 };
  });
  return { poses, arcs };
}
