import type { Random } from "../math/random.ts";
import { KdTree } from "../structures/kd-tree.ts";
import type { NearestNeighbours } from "../structures/nearest-neighbours.ts";
import { endOf, lengthOfArcs, stretchOf } from "./arcs.ts";
import { type Axis, CoordinateSpace } from "./coordinate-space.ts";
import type { Space, State } from "./space.ts";
import type { Steering } from "./steering.ts";

/** How many of the states that are nearest by their coordinates are measured along the car's curves. */
const RIVALS = 8;

/**
 * The poses of a car, with its shortest curves for motions and their lengths for distances. With no reverse gear, the
 * way back is another and a longer or shorter one.
 */
export class CarSpace implements Space {
  readonly dimension = 3;
  readonly degrees = 3;
  readonly extent: number;
  readonly axes: readonly Axis[];
  readonly backward: Space | undefined;
  private readonly poses: CoordinateSpace;

  /** In a space that is `inverted`, the motion from a to b is the one that the car drives from b to a. */
  constructor(
    readonly steering: Steering,
    lower: readonly number[],
    upper: readonly number[],
    private readonly inverted = false,
  ) {
    this.axes = [
      ...[0, 1].map((i) => ({ lower: lower[i], upper: upper[i], weight: 1, wraps: false })),
      { lower: -Math.PI, upper: Math.PI, weight: steering.radius, wraps: true },
    ];
    this.poses = new CoordinateSpace(this.axes);
    this.extent = Math.hypot(upper[0] - lower[0], upper[1] - lower[1]) + Math.PI * steering.radius;
    this.backward = steering.reverse || inverted ? undefined : new CarSpace(steering, lower, upper, true);
  }

  newState(): State {
    return this.poses.newState();
  }

  sample(random: Random, out: State): void {
    this.poses.sample(random, out);
  }

  fromUnit(point: ArrayLike<number>, out: State): void {
    this.poses.fromUnit(point, out);
  }

  offset(state: State, step: ArrayLike<number>, out: State): boolean {
    return this.poses.offset(state, step, out);
  }

  distance(a: State, b: State): number {
    return this.inverted ? this.steering.distance(b, a) : this.steering.distance(a, b);
  }

  interpolate(a: State, b: State, t: number, out: State): void {
    const [from, to, share] = this.inverted ? [b, a, 1 - t] : [a, b, t];
    const arcs = share > 0 && share < 1 ? this.steering.shortest(from, to) : [];
    out.set(share >= 1 ? to : endOf(from, stretchOf(arcs, 0, share * lengthOfArcs(arcs))));
  }

  /** No coordinate of a car changes by itself. */
  copyPart(): boolean {
    return false;
  }

  newIndex(): NearestNeighbours {
    return new PoseIndex(this);
  }
}

/** Finds neighbours by their coordinates, which is many times quicker than by curves, and nearly as good. */
class PoseIndex extends KdTree {
  private readonly pose: State;

  constructor(private readonly space: CarSpace) {
    super(space.axes);
    this.pose = space.newState();
  }

  override nearest(query: State): number {
    let [nearest, least] = [-1, Infinity];
    for (const rival of this.near(query, RIVALS, Infinity)) {
      this.read(rival, this.pose);
      const distance = this.space.distance(this.pose, query);
      if (distance < least) [nearest, least] = [rival, distance];
    }
    return nearest;
  }
}
