import type { Random } from "../math/random.ts";
import type { NearestNeighbours } from "../structures/nearest-neighbours.ts";
import { VantageTree } from "../structures/vantage-tree.ts";
import { type Axis, type AxisSpace, CoordinateSpace } from "./coordinate-space.ts";
import { FloatingSpace, QUATERNION } from "./floating-space.ts";
import type { Path, State } from "./space.ts";

/** A factor, with the places of its first coordinate and its first degree of freedom. */
interface Factor {
  readonly space: AxisSpace;
  readonly at: number;
  readonly degree: number;
}

/** Some axes, among which a rigid body's pose surrounds each quaternion. The first axis of one holds its weight. */
export function spaceOfPoses(axes: readonly Axis[], quaternions: readonly number[]): AxisSpace {
  const spaces: AxisSpace[] = [];
  let done = 0;
  for (const at of quaternions) {
    if (done < at - QUATERNION) spaces.push(new CoordinateSpace(axes.slice(done, at - QUATERNION)));
    spaces.push(new FloatingSpace(axes.slice(at - QUATERNION, at), axes[at].weight));
    done = at + 4;
  }
  if (done < axes.length) spaces.push(new CoordinateSpace(axes.slice(done)));
  return spaces.length === 1 ? spaces[0] : new ProductSpace(spaces);
}

/** The states of several spaces, one after another. Its distance is the root of the sum of the squares of theirs. */
class ProductSpace implements AxisSpace {
  readonly dimension: number = 0;
  readonly degrees: number = 0;
  readonly extent: number;
  readonly axes: readonly Axis[];
  readonly quaternions: readonly number[];
  private readonly factors: Factor[] = [];
  private readonly flat: CoordinateSpace;

  constructor(spaces: readonly AxisSpace[]) {
    for (const space of spaces) {
      this.factors.push({ space, at: this.dimension, degree: this.degrees });
      this.dimension += space.dimension;
      this.degrees += space.degrees;
    }
    this.extent = Math.hypot(...spaces.map(({ extent }) => extent));
    this.axes = spaces.flatMap(({ axes }) => axes);
    this.quaternions = this.factors.flatMap(({ space, at }) => space.quaternions?.map((own) => at + own) ?? []);
    this.flat = new CoordinateSpace(this.axes);
  }

  newState(): State {
    return new Float64Array(this.dimension);
  }

  sample(random: Random, out: State): void {
    for (const factor of this.factors) factor.space.sample(random, partOf(out, factor));
  }

  fromUnit(point: ArrayLike<number>, out: State): void {
    for (const factor of this.factors) factor.space.fromUnit(degreesOf(point, factor), partOf(out, factor));
  }

  offset(state: State, step: ArrayLike<number>, out: State): boolean {
    const moved = (one: Factor): boolean =>
      one.space.offset(partOf(state, one), degreesOf(step, one), partOf(out, one));
    return !this.factors.map(moved).includes(false);
  }

  change(a: State, b: State, i: number): number {
    return this.flat.change(a, b, i);
  }

  distance(a: State, b: State): number {
    return this.between(this.split(a), this.split(b));
  }

  interpolate(a: State, b: State, t: number, out: State): void {
    for (const one of this.factors) one.space.interpolate(partOf(a, one), partOf(b, one), t, partOf(out, one));
  }

  copyPart(source: State, i: number, out: State): boolean {
    const factor = this.factors.findLast(({ at }) => at <= i) as Factor;
    return factor.space.copyPart(partOf(source, factor), i - factor.at, partOf(out, factor));
  }

  newIndex(): NearestNeighbours {
    const keyOf = (state: State): State[] => this.split(state.slice());
    return new VantageTree(this.dimension, { keyOf, between: this.between.bind(this) });
  }

  withoutLimits(): AxisSpace {
    return new ProductSpace(this.factors.map(({ space }) => space.withoutLimits()));
  }

  unwrap(path: Path): number[][] {
    const parts = this.factors.map((factor) => factor.space.unwrap(path.map((state) => partOf(state, factor))));
    return path.map((_, k) => parts.flatMap((rows) => rows[k]));
  }

  private split(state: State): State[] {
    return this.factors.map((factor) => partOf(state, factor));
  }

  private between(a: readonly State[], b: readonly State[]): number {
    let squared = 0;
    for (let i = 0; i < a.length; i++) squared += this.factors[i].space.distance(a[i], b[i]) ** 2;
    return Math.sqrt(squared);
  }
}

function partOf(state: State, { space, at }: Factor): State {
  return state.subarray(at, at + space.dimension);
}

function degreesOf(values: ArrayLike<number>, { space, degree }: Factor): number[] {
  return Array.prototype.slice.call(values, degree, degree + space.degrees);
}
