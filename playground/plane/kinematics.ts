import type { PlaneScene } from "cfree/draw";
import { clamp } from "../core/numbers.ts";
import { IN_PLACE, type Line, minus, type Placement, type Point, placed, wrapped } from "./geometry.ts";

export type Robot = PlaneScene["robot"];
export type State = readonly number[];

/** A point of a robot, where it lies when every coordinate is 0. */
export type Spot = Robot["pens"][number];

const ROUNDS_OF_REACHING = 40;
/** In radians. The tip of an arm draws a piece of its curve for each such turn. */
const TURN_PER_PIECE = 0.08;

/** How what rides on a joint has moved. */
export function placementOf(robot: Robot, state: State, joint: number): Placement {
  if (joint < 0) return IN_PLACE;
  const { parent, axis, less, along, about = [0, 0] } = robot.joints[joint];
  const before = placementOf(robot, state, parent);
  const value = state[axis] - (less === undefined ? 0 : state[less]);
  if (along) return [...placed(before, [value * along[0], value * along[1]]), before[2]];
  return [...placed(before, minus(about, placed([0, 0, value], about))), before[2] + value];
}

export function placeOf(robot: Robot, state: State, { joint, point }: Spot): Point {
  return placed(placementOf(robot, state, joint), point);
}

/** The joints that carry one, from the root to itself. */
export function carriersOf(robot: Robot, joint: number): number[] {
  return joint < 0 ? [] : [...carriersOf(robot, robot.joints[joint].parent), joint];
}

/** Those of them that move the robot as a whole: two that slide, and perhaps one that turns. None for an arm. */
export function baseOf(robot: Robot, joint: number): number[] {
  const carriers = carriersOf(robot, joint);
  const [first, second, third] = carriers.map((index) => robot.joints[index]);
  return first?.along && second?.along ? carriers.slice(0, third?.about ? 3 : 2) : [];
}

/** An angle goes the short way round. */
export function between({ axes }: Robot, from: State, to: State, share: number): State {
  return from.map((value, i) => value + share * (axes[i]?.wraps ? wrapped(to[i] - value) : to[i] - value));
}

/** The curve that a spot draws in one motion, in at most `most` pieces. */
export function curveOf(robot: Robot, from: State, to: State, spot: Spot, most = Infinity): Line {
  if (baseOf(robot, spot.joint).includes(spot.joint)) return [placeOf(robot, from, spot), placeOf(robot, to, spot)];
  const end = between(robot, from, to, 1);
  const turn = robot.joints.reduce((sum, { axis }) => sum + Math.abs(end[axis] - from[axis]), 0);
  const pieces = Math.floor(clamp(1 + turn / TURN_PER_PIECE, 1, Math.max(1, most)));
  return Array.from({ length: pieces + 1 }, (_, i) => placeOf(robot, between(robot, from, to, i / pieces), spot));
}

/** Brings a spot as near to a target as some joints can, by cyclic coordinate descent (Wang and Chen, 1991). */
export function reach(robot: Robot, from: State, spot: Spot, target: Point, joints: readonly number[]): State {
  const state = [...from];
  for (let round = 0; round < ROUNDS_OF_REACHING; round++) {
    for (const joint of joints.toReversed()) {
      const { axis, along, about = [0, 0] } = robot.joints[joint];
      const [placement, now] = [placementOf(robot, state, joint), placeOf(robot, state, spot)];
      const change = along
        ? dot(placed([0, 0, placement[2]], along), minus(target, now))
        : angleBetween(minus(now, placed(placement, about)), minus(target, placed(placement, about)));
      const { lower, upper, wraps } = robot.axes[axis];
      const value = wraps ? wrapped(state[axis] + change) : clamp(state[axis] + change, lower, upper);
      // Trailers turn with the body ahead.
      for (const later of robot.joints.slice(joint + 1))
        if (later.less !== undefined && !along) state[later.axis] = wrapped(state[later.axis] + value - state[axis]);
      state[axis] = value;
    }
  }
  return state;
}

function dot(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1];
}

function angleBetween(a: Point, b: Point): number {
  return Math.atan2(a[0] * b[1] - a[1] * b[0], dot(a, b));
}
