import { expectNumber, expectPositive } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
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
  /** Limits that had to be assumed, and others that were not kept. */
  readonly notes: readonly string[];
  /** The state at any time. Before the start and after the end, it rests there. */
  at(time: number): TrajectoryPoint;
  /** So many points a second from time 0, and one at the very end. By default, the rate of the options. */
  sample(rate?: number): TrajectoryPoint[];
}

const MOST_SAMPLES = 1e6;
/** A sample nearer to the end than this share of the period gives way to it. */
const TOO_NEAR = 1e-3;

/** `start` and `end` keep their digits, which the phases could round. */
export function follow(
  phases: readonly Phase[],
  start: ArrayLike<number>,
  end: ArrayLike<number>,
  usualRate: number,
): Pick<Trajectory, "duration" | "at" | "sample"> {
  const begins = [0];
  for (const phase of phases) begins.push(begins[begins.length - 1] + phase.duration);
  const duration = begins[phases.length];

  function at(time: number): TrajectoryPoint {
    if (expectNumber(time, "the time") <= 0 || time >= duration) {
      const positions = Array.from(time <= 0 ? start : end);
      return { time, positions, velocities: positions.map(() => 0), accelerations: positions.map(() => 0) };
    }
    const k = firstFailing(0, begins.length, (index) => begins[index] <= time) - 1;
    const { piece, from, speed, acceleration } = phases[k];
    const elapsed = time - begins[k];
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

  function sample(rate: number = usualRate): TrajectoryPoint[] {
    const periods = duration * expectPositive(expectNumber(rate, "rate"), "rate");
    if (periods > MOST_SAMPLES) {
      throw new InputError(`${duration.toPrecision(3)} s at a rate of ${rate} make more than a million samples`);
    }
    const count = duration > 0 ? Math.max(1, Math.ceil(periods - TOO_NEAR)) : 0;
    return [...Array.from({ length: count }, (_, k) => at(k / rate)), at(duration)];
  }

  return { duration, at, sample };
}
