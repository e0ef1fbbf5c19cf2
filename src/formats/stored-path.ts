import type { PathArc, TaskStep } from "../planning/result.ts";

/** A path as a file holds it, from any planner. */
export interface StoredPath {
  /** The joint of each column. By default, the problem's planned joints in order. */
  readonly names?: readonly string[];
  readonly waypoints: readonly ArrayLike<number>[];
  /** Of a car. They must agree with the waypoints. */
  readonly arcs?: readonly PathArc[];
  /** Of a path in time: when each waypoint is passed. */
  readonly times?: ArrayLike<number>;
  /** Of a vehicle: the control from each waypoint to the next, and for how long. `times` can stand in for `durations`. */
  readonly controls?: readonly ArrayLike<number>[];
  readonly durations?: ArrayLike<number>;
  readonly controlNames?: readonly string[];
  /** Of a point or a disc in the plane: it may touch obstacles. */
  readonly touching?: boolean;
  /** With that, on a grid that counts cells: whole numbers are the cells' corners. */
  readonly onCorners?: boolean;
  /** Of manipulation or an assembly. */
  readonly steps?: readonly TaskStep[];
}
