import type { Random } from "../math/random.ts";
import { clamp, wrapAngle } from "../math/scalar.ts";
import { KdTree, type MetricAxis } from "../structures/kd-tree.ts";
import type { NearestNeighbours } from "../structures/nearest-neighbours.ts";
import type { Path, Space, State } from "./space.ts";

export interface Axis extends MetricAxis {
  readonly lower: number;
  readonly upper: number;
}

/** A space in which each number of a state has limits, or is an angle. */
export interface AxisSpace extends Space {
  readonly axes: readonly Axis[];
  /** How far coordinate `i` moves from `a` to `b`. An angle takes the short way round. */
  change(a: State, b: State, i: number): number;
  /** The same motions for a reader who knows nothing of wrapping: each state carries on from the one before. */
  unwrap(path: Path): number[][];
  /** For `offset` alone: it cannot be sampled. */
  withoutLimits(): AxisSpace;
}

/** A product of intervals and circles under a weighted Euclidean metric. An angle may hold any number of turns. */
export class CoordinateSpace implements AxisSpace {
  readonly dimension: number;
  readonly degrees: number;
  readonly extent: number;

  constructor(readonly axes: readonly Axis[]) {
    this.dimension = axes.length;
    this.degrees = axes.length;
    this.extent = Math.hypot(...axes.map((axis) => axis.weight * (axis.wraps ? Math.PI : axis.upper - axis.lower)));
  }

  newState(): State {
    return new Float64Array(this.dimension);
  }

  sample(random: Random, out: State): void {
    const { axes } = this;
    for (let i = 0; i < axes.length; i++) out[i] = random.between(axes[i].lower, axes[i].upper);
  }

  fromUnit(point: ArrayLike<number>, out: State): void {
    const { axes } = this;
    for (let i = 0; i < axes.length; i++) out[i] = axes[i].lower + point[i] * (axes[i].upper - axes[i].lower);
  }

  offset(state: State, step: ArrayLike<number>, out: State): boolean {
    const { axes } = this;
    let inside = true;
    for (let i = 0; i < axes.length; i++) {
      const { lower, upper, weight, wraps } = axes[i];
      const value = state[i] + step[i] / weight;
      out[i] = wraps ? wrapAngle(value) : clamp(value, lower, upper);
      inside &&= wraps || out[i] === value;
    }
    return inside;
  }

  change(a: State, b: State, i: number): number {
    return this.axes[i].wraps ? wrapAngle(b[i] - a[i]) : b[i] - a[i];
  }

  distance(a: State, b: State): number {
    const { axes } = this;
    let squared = 0;
    for (let i = 0; i < axes.length; i++) {
      const step = axes[i].weight * this.change(a, b, i);
      squared += step * step;
    }
    return Math.sqrt(squared);
  }

  interpolate(a: State, b: State, t: number, out: State): void {
    for (let i = 0; i < this.dimension; i++) out[i] = a[i] + t * this.change(a, b, i);
  }

  copyPart(source: State, i: number, out: State): boolean {
    out[i] = source[i];
    return true;
  }

  newIndex(): NearestNeighbours {
    return new KdTree(this.axes);
  }

  withoutLimits(): AxisSpace {
    return new CoordinateSpace(this.axes.map((axis) => ({ ...axis, lower: -Infinity, upper: Infinity })));
  }

  unwrap(path: Path): number[][] {
    const rows: number[][] = [];
    for (let k = 0; k < path.length; k++) {
      const row: number[] = [];
      for (let i = 0; i < this.dimension; i++) {
        const value = path[k][i];
        const carried = k > 0 && this.axes[i].wraps ? rows[k - 1][i] + this.change(path[k - 1], path[k], i) : value;
        // An angle that needs no extra turn keeps its exact digits.
        row.push(Math.abs(carried - value) < 1 ? value : carried);
      }
      rows.push(row);
    }
    return rows;
  }
}

/** A box in R^n. */
export function realSpace(lower: readonly number[], upper: readonly number[]): CoordinateSpace {
  return new CoordinateSpace(lower.map((_, i) => ({ lower: lower[i], upper: upper[i], weight: 1, wraps: false })));
}
