import { expectNumber, expectSize } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import type { State } from "../../spaces/space.ts";
import { firstFailing } from "../../structures/bisect.ts";
import type { Phase } from "./cell.ts";
import { pointOn, slopeOn } from "./piece.ts";

/** The state of the planned joints at one instant. Plain data. */
export interface TrajectoryPoint {
  /** Seconds from the start. */
  readonly time: number;
  readonly positions: number[];
  readonly velocities: number[];
  readonly accelerations: number[];
}

/** A motion in time, from rest to rest, that is proven free of collision. */
export interface Trajectory {
  readonly names: readonly string[];
  /** Seconds. */
  readonly duration: number;
  /** False only under a constraint of your own that can only be sampled. */
  readonly certified: boolean;
  /** The limit of each joint's speed that it keeps to, after scaling. */
  readonly maxVelocity: readonly number[];
  /** Limits that had to be assumed, and others that were not kept. */
  readonly notes: readonly string[];
  /** The state at any time. Before the start and after the end, it rests there. */
  at(time: number): TrajectoryPoint;
  /**
   * So many points a second from time 0, and one at the very end. Straight lines between them are free too: more points
   * are put in where one would cut a corner too closely.
   */
  sample(rate?: number): TrajectoryPoint[];
}

const MOST_SAMPLES = 1e6;
/** Seconds. Times nearer than this are one, since nothing can move far from rest in between. */
const INSTANT = 1e-6;
/** Each brings a chord four times nearer to its curve, which is proven with room round it. */
const MOST_HALVINGS = 16;

/** Phases one after another. `start` and `end` keep their digits, which the phases could round. */
export class Schedule {
  readonly duration: number;
  private readonly begins = [0];

  constructor(
    private readonly phases: readonly Phase[],
    private readonly start: State,
    private readonly end: State,
  ) {
    for (const [k, { duration }] of phases.entries()) this.begins.push(this.begins[k] + duration);
    this.duration = this.begins[phases.length];
  }

  at(time: number): TrajectoryPoint {
    if (expectNumber(time, "the time") <= 0 || time >= this.duration) {
      const positions = Array.from(time <= 0 ? this.start : this.end);
      return { time, positions, velocities: positions.map(() => 0), accelerations: positions.map(() => 0) };
    }
    const k = this.phaseAt(time);
    const { piece, from, speed, acceleration } = this.phases[k];
    const elapsed = time - this.begins[k];
    const rate = speed + acceleration * elapsed;
    const s = from + ((speed + rate) / 2) * elapsed;
    const positions = Array.from(pointOn(piece, s));
    const slopes = positions.map((_, i) => slopeOn(piece, s, i));
    return {
      time,
      positions,
      velocities: slopes.map((slope) => slope * rate),
      accelerations: slopes.map((slope, i) => slope * acceleration + (piece.curvature?.[i] ?? 0) * rate * rate),
    };
  }

  /** `isFree` judges the straight line between two points that do not lie on one straight piece. */
  sample(rate: number, isFree: (from: State, to: State) => boolean): TrajectoryPoint[] {
    const { duration } = this;
    if (duration * expectSize(rate, "rate") > MOST_SAMPLES)
      throw new InputError(`${duration.toPrecision(3)} s at a rate of ${rate} make more than a million samples`);
    const points = [this.at(0)];
    const advance = (next: TrajectoryPoint, halvings: number): void => {
      const last = points[points.length - 1];
      const split = halvings > 0 ? this.splitOf(last.time, next.time) : undefined;
      if (split === undefined || isFree(Float64Array.from(last.positions), Float64Array.from(next.positions))) {
        points.push(next);
        return;
      }
      advance(this.at(split.time), halvings - 1);
      advance(next, split.stops ? halvings : halvings - 1);
    };
    for (let k = 1; k / rate < duration - INSTANT; k++) advance(this.at(k / rate), MOST_HALVINGS);
    if (duration > 0) advance(this.at(duration), MOST_HALVINGS);
    return points;
  }

  /** Where to cut the chord between two times: at the first stop, or else halfway. Nothing if it lies on the path. */
  private splitOf(from: number, to: number): { time: number; stops: boolean } | undefined {
    if (to - from < 2 * INSTANT) return undefined;
    const { phases } = this;
    const [first, last] = [this.phaseAt(from + INSTANT), this.phaseAt(to - INSTANT)];
    for (let k = first; k < last; k++) {
      if (phases[k].piece.stops && phases[k].piece !== phases[k + 1].piece)
        return { time: this.begins[k + 1], stops: true };
    }
    const isStraight = phases[first].piece === phases[last].piece && !phases[first].piece.curvature;
    return isStraight ? undefined : { time: (from + to) / 2, stops: false };
  }

  private phaseAt(time: number): number {
    return firstFailing(0, this.phases.length, (k) => this.begins[k] <= time) - 1;
  }
}
