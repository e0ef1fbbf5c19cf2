import type { Vec2 } from "../geometry/polygon.ts";
import type { PlacedShape } from "../geometry/shape.ts";
import type { Transform } from "../math/transform.ts";
import type { Vec3 } from "../math/vec3.ts";
import type { Vehicle } from "./vehicles/vehicle.ts";

/** A rigid body of a team hangs on four `"quaternion"` joints in a row: x, y, z and w. The last turns it by all four. */
export type JointType = "revolute" | "continuous" | "prismatic" | "quaternion" | "fixed";

/** The joint's value is `multiplier` times that of `joint`, plus `offset`. */
export interface Mimic {
  /** A joint that moves, and that mimics no other. */
  readonly joint: string;
  readonly multiplier: number;
  readonly offset: number;
}

export type Rate = "velocity" | "acceleration";

export interface JointModel {
  readonly name: string;
  readonly type: JointType;
  /** The parent link's place in `links`. */
  readonly parent: number;
  /** The child link's frame when the joint is at 0, seen from the parent's. */
  readonly origin: Transform;
  /** Of unit length, in the child's frame. */
  readonly axis: Vec3;
  /** Infinite for a continuous joint and for a slide that carries a member of a team about, and 0 for a fixed joint. */
  readonly lower: number;
  readonly upper: number;
  /** The greatest magnitudes, where the files give them. Above 0. */
  readonly velocity?: number;
  readonly acceleration?: number;
  /** The shares of those that are used by default. */
  readonly scales?: Readonly<Partial<Record<Rate, number>>>;
  readonly limitsJerk?: boolean;
  /** Never set on a fixed joint. */
  readonly mimic?: Mimic;
}

export interface Visual extends PlacedShape {
  /** Red, green, blue and opacity, from 0 to 1. */
  readonly color?: readonly number[];
}

export interface LinkModel {
  readonly name: string;
  /** Collision geometry, in the link's frame. */
  readonly shapes: readonly PlacedShape[];
  /** What it looks like, where that was asked for. */
  readonly visuals?: readonly Visual[];
  /** Set only on an attached object: the links that it may touch. */
  readonly touches?: readonly string[];
}

/** A kinematic tree. Parents come before their children, and `joints[i]` carries `links[i + 1]`. */
export interface Tree {
  readonly name: string;
  readonly links: readonly LinkModel[];
  readonly joints: readonly JointModel[];
}

export interface NamedState {
  readonly name: string;
  readonly group: string;
  /** Values of active joints. */
  readonly values: ReadonlyMap<string, number>;
}

export type NamePair = readonly [string, string];

/** What an SRDF adds to a tree. */
export interface Semantics {
  /** The active joints of each group, in order. */
  readonly groups: ReadonlyMap<string, readonly string[]>;
  /** Two groups may each have a state of the same name. */
  readonly states: readonly NamedState[];
  /** Links that may touch. */
  readonly allowed: readonly NamePair[];
  /** The joint between the root link and a frame of the world. */
  readonly virtualJoint?: { readonly name: string; readonly parentFrame: string };
}

export type RobotType =
  "urdf" | "point" | "disc" | "sphere" | "rigid2d" | "rigid3d" | "chain" | "team" | "car" | "vehicle";

/** Whether a kind of robot is an arm, and not one body that moves about. */
export function isJointed(type: RobotType): boolean {
  return type === "urdf" || type === "chain";
}

/** One robot of a team. */
export interface Member {
  readonly name: string;
  readonly type: RobotType;
  /** Its active joints, with those that carry it about, as the team names them. */
  readonly joints: readonly string[];
  /** Its own links are the team's from `root` to before `end`. */
  readonly root: number;
  readonly end: number;
}

/** How a car moves. Its origin is the point that never slides sideways, and it faces along x. */
export interface CarModel {
  readonly outline: readonly Vec2[];
  /** Of the tightest circle that the origin can follow. */
  readonly turningRadius: number;
  readonly reverse: boolean;
}

/** A robot as its files describe it. Plain data. */
export interface RobotModel extends Tree {
  readonly semantics?: Semantics;
  /** Of a team. */
  readonly members?: readonly Member[];
  readonly car?: CarModel;
  /** Its equations of motion are functions. */
  readonly vehicle?: Vehicle;
}

/** An active joint has a value of its own: it is neither fixed nor a mimic. */
export function isActive(joint: JointModel): boolean {
  return joint.type !== "fixed" && !joint.mimic;
}
