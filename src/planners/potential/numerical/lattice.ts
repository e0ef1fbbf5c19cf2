import { turnBy } from "../../../math/quaternion.ts";
import type { Random } from "../../../math/random.ts";
import { TURN, wrapAngle } from "../../../math/scalar.ts";
import type { AxisSpace } from "../../../spaces/coordinate-space.ts";
import { coordinatesOf, QUATERNION, SPIN } from "../../../spaces/floating-space.ts";
import type { State } from "../../../spaces/space.ts";

/** A point of a lattice: how many steps from the start it lies along each degree of freedom. */
export type Node = Int32Array;

/** A range or a full turn has at least this many steps. */
const FEWEST_STEPS = 8;
const AXES = [Float64Array.of(1, 0, 0), Float64Array.of(0, 1, 0), Float64Array.of(0, 0, 1)];

/** A grid over the configuration space, through the start. A rotation in space has three angles from the start's. */
export class Lattice {
  readonly degrees: number;
  private readonly steps: Float64Array;
  private readonly lowest: Int32Array;
  private readonly highest: Int32Array;
  private readonly wraps: boolean[];
  private readonly coordinates: number[];

  /** No step along one degree moves a point of the robot farther than `travel`. */
  constructor(
    space: AxisSpace,
    private readonly start: State,
    bounds: readonly number[],
    travel: number,
  ) {
    this.degrees = space.degrees;
    this.coordinates = coordinatesOf(space);
    this.wraps = this.coordinates.map((at) => at === SPIN || space.axes[at].wraps);
    this.steps = new Float64Array(this.degrees);
    this.lowest = new Int32Array(this.degrees);
    this.highest = new Int32Array(this.degrees);
    for (const [i, at] of this.coordinates.entries()) {
      const range = this.wraps[i] ? TURN : space.axes[at].upper - space.axes[at].lower;
      const count = Math.max(FEWEST_STEPS, (range * bounds[i]) / travel);
      const step = range / (this.wraps[i] ? Math.ceil(count) : count) || 1;
      // Rounding must not carry a state beyond a limit.
      const stepsWithin = (room: number): number => Math.max(0, Math.floor(room / step - 1e-9));
      this.steps[i] = step;
      this.lowest[i] = this.wraps[i] ? 0 : -stepsWithin(start[at] - space.axes[at].lower);
      this.highest[i] = this.wraps[i] ? Math.ceil(count) - 1 : stepsWithin(space.axes[at].upper - start[at]);
    }
  }

  /** The start. */
  newNode(): Node {
    return new Int32Array(this.degrees);
  }

  /** How many values a degree takes. */
  countOf(degree: number): number {
    return this.highest[degree] - this.lowest[degree] + 1;
  }

  /** This many steps along a degree, one way or the other, but no more than a quarter of its range. */
  randomStride(degree: number, steps: number, random: Random): number {
    return (2 * random.below(2) - 1) * Math.min(steps, Math.ceil(this.countOf(degree) / 4));
  }

  /** Takes some steps along one degree, but fewer than a full turn. False, with no change, at a limit. */
  shift(node: Node, degree: number, by: number): boolean {
    const moved = node[degree] + by;
    if (moved >= this.lowest[degree] && moved <= this.highest[degree]) node[degree] = moved;
    else if (this.wraps[degree]) node[degree] = moved - Math.sign(by) * this.countOf(degree);
    else return false;
    return true;
  }

  /** Takes a step along all degrees at once, but for those that are at a limit. False if there are any. */
  move(from: Node, by: Node, out: Node): boolean {
    let whole = true;
    for (let i = 0; i < this.degrees; i++) {
      out[i] = from[i];
      if (!this.shift(out, i, by[i])) whole = false;
    }
    return whole;
  }

  stateOf(node: Node, out: State): State {
    const { start, steps, coordinates, wraps } = this;
    for (let i = 0; i < this.degrees; i++) {
      const at = coordinates[i];
      const change = node[i] * steps[i];
      if (at === SPIN) turnBy(i === QUATERNION ? start : out, QUATERNION, AXES[i - QUATERNION], change, out);
      else out[at] = start[at] + (wraps[i] ? wrapAngle(change) : change);
    }
    return out;
  }
}

/** The steps that change at most `most` degrees at once. Those that change fewer come first. */
export function neighbourhood(degrees: number, most: number): Node[] {
  const steps = [new Int32Array(degrees)];
  for (const step of steps) {
    if (step.filter((by) => by !== 0).length === most) break;
    for (let i = step.findLastIndex((by) => by !== 0) + 1; i < degrees; i++)
      steps.push(step.with(i, 1), step.with(i, -1));
  }
  return steps.slice(1);
}
