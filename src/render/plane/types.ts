// Plain data, for a view that draws a problem in the plane by itself. Lengths are in the units of the obstacles.
import type { Keyframes } from "../../collision/moving/trajectory.ts";
import type { GridFrame } from "../../geometry/grid/grid.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import type { Curve, Region } from "../../planning/trace.ts";
import type { Box } from "../box.ts";
import type { Silhouette } from "../silhouette.ts";

/** One coordinate of a state. A limit that it lacks is absent. */
export interface PlaneAxis {
  readonly name: string;
  readonly lower?: number;
  readonly upper?: number;
  readonly wraps: boolean;
}

/** Slides or turns all that rides on it, by a coordinate of the state. It is given as it lies when all of them are 0. */
export interface PlaneJoint {
  /** The joint that it rides on, which comes before it, or -1. */
  readonly parent: number;
  readonly axis: number;
  /** An axis whose value is taken off first, as that of the body ahead is for a trailer. */
  readonly less?: number;
  /** It has one of these: the direction in which it slides, or the point about which it turns to the left. */
  readonly along?: Vec2;
  readonly about?: Vec2;
}

/** A robot, as it lies when every coordinate is 0. What stands still rides on the joint -1. */
export interface PlaneRobot {
  readonly axes: readonly PlaneAxis[];
  readonly joints: readonly PlaneJoint[];
  readonly parts: readonly { readonly joint: number; readonly outlines: Silhouette[]; readonly held?: boolean }[];
  /** For each member, the point that draws its path: the tip of an arm, or the origin of what moves about. */
  readonly pens: readonly { readonly joint: number; readonly point: Vec2 }[];
}

/** Square cells, row by row from the origin. */
export interface PlaneCells extends GridFrame {
  readonly width: number;
  readonly height: number;
  readonly indices: Uint8Array;
}

export interface PlaneObstacle {
  readonly name?: string;
  /** In the world, or about its own origin if it has a trajectory. */
  readonly outlines: Silhouette[];
  readonly trajectory?: Keyframes;
}

export interface PlaneScene {
  /** What is worth showing. */
  readonly extent: Box;
  /** y counts the rows of a map, from the top. */
  readonly downward: boolean;
  readonly bounds?: Box;
  /** Of a world in degrees: the longitude and latitude of the point 0, 0, and those of a metre east and north. */
  readonly degrees?: { readonly origin: Vec2; readonly perMetre: Vec2 };
  /** 0 to 7 are free, and ever dearer; 8 is unknown, and 9 occupied. */
  readonly map?: PlaneCells;
  /** In the order of the world's. */
  readonly obstacles: readonly PlaneObstacle[];
  readonly robot: PlaneRobot;
  readonly start?: number[];
  /** Those that are states. Null stands for a coordinate that is left free. */
  readonly goals: readonly (number | null)[][];
  /** The places of a goal of points. */
  readonly targets: readonly Vec2[];
  /** Of an arm with two joints: the outlines of its states that are not free, to fill by the even-odd rule. */
  readonly cObstacles?: Vec2[][];
}

export interface PlaneResult {
  /** States. Empty if there is no path. */
  readonly path: number[][];
  /** The path does not reach the goal. */
  readonly partial: boolean;
  /** For each motion of a car or a vehicle: it drives backward. */
  readonly reverse?: boolean[];
  /** The width of a tool that covers the ground along the path. */
  readonly swath?: number;
  /** Where a planner that is stuck came to rest. */
  readonly rest?: number[];
  /** Between states. */
  readonly edges: [number[], number[]][];
  readonly curves: Curve[];
  readonly regions: Region[];
  /** 0 has no value, and 1 to 255 are ever higher. A smooth one has level lines, from the lowest level up. */
  readonly field?: PlaneCells & { readonly name: string; readonly contours: Vec2[][][] };
}
