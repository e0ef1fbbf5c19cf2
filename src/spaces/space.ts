import type { Random } from "../math/random.ts";
import type { NearestNeighbours } from "../structures/nearest-neighbours.ts";

/** A point of a space. */
export type State = Float64Array;

/** States, joined by the motions of their space. */
export type Path = State[];

/**
 * Where a planner searches. Laws: `distance` is a metric, and any piece of a motion is itself the motion between its
 * ends. Under a weighted metric, `interpolate` moves at constant speed along a shortest motion.
 */
export interface Space {
  /** Numbers per state. */
  readonly dimension: number;
  /** Degrees of freedom. A rotation in space has three, and takes four numbers. */
  readonly degrees: number;
  /** The greatest distance between two states. */
  readonly extent: number;
  /**
   * Where the way back is another motion, `distance` is not symmetric. This is then the same space with time reversed,
   * in which a tree grows towards its root.
   */
  readonly backward?: Space | undefined;
  /** Where each unit quaternion of a state begins, if it has any. */
  readonly quaternions?: readonly number[] | undefined;
  newState(): State;
  /** Uniform over the space. */
  sample(random: Random, out: State): void;
  /** Maps a point of the unit cube, with one number for each degree, so that even cover stays even. */
  fromUnit(point: ArrayLike<number>, out: State): void;
  /**
   * Moves a state by `step`, which has one number for each degree, in units of distance. Returns false if it met a bound,
   * and then stops there. `out` may be `state`.
   */
  offset(state: State, step: ArrayLike<number>, out: State): boolean;
  distance(a: State, b: State): number;
  /** `out` may be `a` or `b`. */
  interpolate(a: State, b: State, t: number, out: State): void;
  /**
   * Gives `out` the part of `source` that begins at coordinate `i`: one number, or a whole rotation. Returns false, and
   * changes nothing, if no part that can change by itself begins there.
   */
  copyPart(source: State, i: number, out: State): boolean;
  /** An empty set of states, searched by this space's distance. */
  newIndex(): NearestNeighbours;
}

export function pathLength(space: Space, path: Path): number {
  let length = 0;
  for (let i = 1; i < path.length; i++) length += space.distance(path[i - 1], path[i]);
  return length;
}

/** From the start of a path to each of its waypoints. */
export function distancesAlong(space: Space, path: Path): number[] {
  const marks = [0];
  for (let i = 1; i < path.length; i++) marks.push(marks[i - 1] + space.distance(path[i - 1], path[i]));
  return marks;
}

/** Several times as fast as `Array.from`. */
export function toList(state: State): number[] {
  const list: number[] = [];
  for (let i = 0; i < state.length; i++) list.push(state[i]);
  return list;
}
