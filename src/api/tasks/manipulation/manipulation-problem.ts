import type { Obstacle } from "../../../collision/obstacle.ts";
import type { PoseInput } from "../../../math/pose.ts";
import type { Configuration } from "../../../robots/configuration.ts";
import type { Setup } from "../../problem.ts";
import type { TaskBasics } from "../task-problem.ts";

/** In the plane, a position has two numbers, and `angle` stands in for the orientation. */
export type ObjectPose = PoseInput & { readonly angle?: number };

/** An object that the robot may move. */
export interface MovableObject {
  readonly name: string;
  /** In the object's own frame: one solid or polygon, or several. */
  readonly shape: Obstacle | readonly Obstacle[];
  /** By name: the poses of the gripper's link, seen from the object. */
  readonly grasps: Readonly<Record<string, ObjectPose>>;
  /** By name: the poses in the world at which it can rest. */
  readonly placements: Readonly<Record<string, ObjectPose>>;
  /** A placement. */
  readonly start: string;
  /** A placement, or a list of which any will do. By default it may end at any. */
  readonly goal?: string | readonly string[];
}

export interface ManipulationProblem extends TaskBasics, Omit<Setup, "constraints" | "timing" | "metric"> {
  readonly task: "manipulation";
  /** The link that holds objects. A rigid2d robot needs none. */
  readonly gripper?: string;
  readonly objects: readonly MovableObject[];
  readonly start: Configuration;
  /** Where the robot ends. By default, where it lets go of the last object. */
  readonly goal?: Configuration;
  /** How deep an object and what it touches may reach into each other. 0.001 by default. */
  readonly tolerance?: number;
}
