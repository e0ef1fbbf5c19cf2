// Conditions on the state's own numbers.
import { wrapAngle } from "../../math/scalar.ts";
import type { State } from "../../spaces/space.ts";
import { type Condition, lengthOf } from "./condition.ts";
import type { Posture } from "./posture.ts";

/** For finite differences, in the posture's units. */
const NUDGE = 1e-7;

/** One coordinate is near a value. An angle that wraps may be whole turns from it. */
export class Interval implements Condition {
  readonly error = [Number.NaN];
  readonly bounded = true;

  constructor(
    private readonly name: string,
    private readonly coordinate: number,
    private readonly middle: number,
    readonly tolerance: number,
    readonly unit: number,
  ) {}

  measure({ rig, state }: Posture): number {
    const offset = state[this.coordinate] - this.middle;
    this.error[0] = rig.space.axes[this.coordinate].wraps ? wrapAngle(offset) : offset;
    return Math.abs(this.error[0]);
  }

  slope(posture: Posture, _row: number, out: Float64Array): void {
    posture.slopeOfCoordinate(this.coordinate, out);
  }

  worst({ rig, from, to, stray }: Posture, span: number): number {
    const { error, coordinate } = this;
    return Math.abs(error[0]) + span * Math.abs(rig.space.change(from, to, coordinate)) + (stray?.[coordinate] ?? 0);
  }

  describe(miss: string): string {
    return `${this.name} is ${miss} from the middle of its range`;
  }
}

/** A user's function is near zero. */
export class Formula implements Condition {
  readonly unit = 1;
  readonly bounded: boolean;
  error: readonly number[] = [];
  private columns: number[][] | undefined;

  /** With no `steepest` slope, states that lie `resolution` apart stand for all between them. */
  constructor(
    private readonly evaluate: (state: State) => number[],
    readonly tolerance: number,
    private readonly steepest: number | undefined,
    private readonly resolution: number,
  ) {
    this.bounded = steepest !== undefined;
  }

  measure({ state }: Posture): number {
    this.columns = undefined;
    this.error = this.evaluate(state);
    return lengthOf(this.error);
  }

  slope(posture: Posture, row: number, out: Float64Array): void {
    this.columns ??= Array.from(out, (_, degree) => this.differentiate(posture, degree));
    for (const [degree, column] of this.columns.entries()) out[degree] = column[row];
  }

  worst({ rig, from, to, stray }: Posture, span: number): number {
    const sway = stray ? lengthOf(rig.space.axes.map(({ weight }, i) => weight * stray[i])) : 0;
    const reach = span * rig.space.distance(from, to) + sway;
    if (this.steepest !== undefined) return lengthOf(this.error) + this.steepest * reach;
    return 2 * reach > this.resolution ? Infinity : lengthOf(this.error);
  }

  describe(miss: string): string {
    return `the function's error is ${miss}`;
  }

  /** Forwards, or backwards where a limit is in the way. */
  private differentiate({ rig: { space }, state, strides }: Posture, degree: number): number[] {
    const [moved, step] = [space.newState(), new Float64Array(space.degrees)];
    for (const nudge of [NUDGE, -NUDGE]) {
      step[degree] = nudge * strides[degree];
      if (space.offset(state, step, moved))
        return this.evaluate(moved).map((to, row) => (to - this.error[row]) / nudge);
    }
    return this.error.map(() => 0);
  }
}
