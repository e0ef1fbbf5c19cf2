import { angleBetween, rotationFromUnit, turnBetween, turnBy } from "../math/quaternion.ts";
import type { Random } from "../math/random.ts";
import { clamp, wrapAngle } from "../math/scalar.ts";
import { length3 } from "../math/vec3.ts";
import type { NearestNeighbours } from "../structures/nearest-neighbours.ts";
import { RotationTree } from "../structures/rotation-tree.ts";
import { type Axis, type AxisSpace, CoordinateSpace } from "./coordinate-space.ts";
import type { Path, Space, State } from "./space.ts";

/** Where a state's quaternion begins. */
export const QUATERNION = 3;
/** In place of a coordinate, for a degree that turns the quaternion. */
export const SPIN = -1;

const QUATERNION_AXIS: Axis = { lower: -1, upper: 1, weight: 0, wraps: false };

/**
 * SE(3), with any further coordinates: x, y, z, a unit quaternion, and the rest. Rotations move by slerp, and their angle
 * counts in the metric as one more weighted coordinate.
 */
export class FloatingSpace implements AxisSpace {
  readonly dimension: number;
  readonly degrees: number;
  readonly extent: number;
  readonly axes: readonly Axis[];
  readonly quaternions = [QUATERNION];
  /** All but the rotation, whose four numbers have no weight in it. */
  private readonly flat: CoordinateSpace;
  private readonly axis = new Float64Array(3);
  private readonly rotation: State;

  /** `others` are the axes of all but the quaternion. */
  constructor(
    others: readonly Axis[],
    readonly rotationWeight: number,
  ) {
    this.axes = others.toSpliced(QUATERNION, 0, ...Array(4).fill(QUATERNION_AXIS));
    this.flat = new CoordinateSpace(this.axes);
    this.dimension = this.axes.length;
    this.degrees = this.dimension - 1;
    this.extent = Math.hypot(this.flat.extent, rotationWeight * Math.PI);
    this.rotation = this.newState();
  }

  newState(): State {
    return new Float64Array(this.dimension);
  }

  sample(random: Random, out: State): void {
    this.flat.sample(random, out);
    rotationFromUnit(random.next(), random.next(), random.next(), QUATERNION, out);
  }

  fromUnit(point: ArrayLike<number>, out: State): void {
    for (const [i, { lower, upper }] of this.axes.entries())
      out[i] = lower + point[degreeOf(this, i)] * (upper - lower);
    rotationFromUnit(point[QUATERNION], point[QUATERNION + 1], point[QUATERNION + 2], QUATERNION, out);
  }

  offset(state: State, step: ArrayLike<number>, out: State): boolean {
    const { axes, axis } = this;
    let inside = true;
    for (let i = 0; i < axes.length; i++) {
      const { lower, upper, weight, wraps } = axes[i];
      if (axes[i] === QUATERNION_AXIS) continue;
      const value = state[i] + step[degreeOf(this, i)] / weight;
      out[i] = wraps ? wrapAngle(value) : clamp(value, lower, upper);
      inside &&= wraps || out[i] === value;
    }
    const length = length3(step[QUATERNION], step[QUATERNION + 1], step[QUATERNION + 2]);
    for (let k = 0; k < 3; k++) axis[k] = length === 0 ? 0 : step[QUATERNION + k] / length;
    turnBy(state, QUATERNION, axis, length / this.rotationWeight, out);
    return inside;
  }

  change(a: State, b: State, i: number): number {
    return this.flat.change(a, b, i);
  }

  distance(a: State, b: State): number {
    return length3(this.flat.distance(a, b), this.rotationWeight * angleBetween(a, b, QUATERNION), 0);
  }

  interpolate(a: State, b: State, t: number, out: State): void {
    const { axis, rotation } = this;
    turnBy(a, QUATERNION, axis, t * turnBetween(a, b, QUATERNION, axis), rotation);
    this.flat.interpolate(a, b, t, out);
    for (let i = QUATERNION; i < QUATERNION + 4; i++) out[i] = rotation[i];
  }

  copyPart(source: State, i: number, out: State): boolean {
    if (this.axes[i] !== QUATERNION_AXIS) return this.flat.copyPart(source, i, out);
    if (i === QUATERNION) out.set(source.subarray(i, i + 4), i);
    return i === QUATERNION;
  }

  newIndex(): NearestNeighbours {
    return new RotationTree(this.axes, QUATERNION, this.rotationWeight);
  }

  withoutLimits(): AxisSpace {
    return new FloatingSpace(this.flat.withoutLimits().axes.toSpliced(QUATERNION, 4), this.rotationWeight);
  }

  /** Quaternions get the sign that is nearer the one before, so that any slerp takes the way that was proven. */
  unwrap(path: Path): number[][] {
    const rows = this.flat.unwrap(path);
    for (let k = 1; k < rows.length; k++) {
      let dot = 0;
      for (let i = QUATERNION; i < QUATERNION + 4; i++) dot += rows[k - 1][i] * rows[k][i];
      if (dot < 0) for (let i = QUATERNION; i < QUATERNION + 4; i++) rows[k][i] = 0 - rows[k][i];
    }
    return rows;
  }
}

/** The degree of freedom of a coordinate that is not part of a quaternion. Precondition: the space has one at most. */
export function degreeOf({ dimension, degrees }: Space, coordinate: number): number {
  return dimension > degrees && coordinate > QUATERNION ? coordinate - 1 : coordinate;
}

/** The coordinate of each degree of freedom, or `SPIN`. Precondition: the space has one quaternion at most. */
export function coordinatesOf({ dimension, degrees }: Space): number[] {
  return Array.from({ length: degrees }, (_, degree) => {
    if (dimension === degrees || degree < QUATERNION) return degree;
    return degree < QUATERNION + 3 ? SPIN : degree + 1;
  });
}
