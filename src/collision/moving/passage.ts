import { wrapAngle } from "../../math/scalar.ts";
import type { State } from "../../spaces/space.ts";
import type { Outline } from "../plane/outline.ts";

/** An obstacle between two of its keyframes. */
export interface Stretch {
  readonly name: string;
  readonly outline: Outline;
  readonly since: number;
  /** Infinity after the last keyframe. */
  readonly until: number;
  /** x, y and the angle at `since`, and their rates. */
  readonly pose: readonly number[];
  readonly rates: readonly number[];
  /** The obstacle and the robot are apart, padding included, if their origins are farther apart than this. */
  readonly reach: number;
  /** A time in which the obstacle hardly moves. */
  readonly moment: number;
}

/** The robot comes too near to a moving obstacle. */
export interface Encounter {
  readonly name: string;
  readonly time: number;
  /** A guess at how much later the same motion is worth another try. Infinity if it never is. */
  readonly delay: number;
}

/** The only times of a stretch at which the obstacle may be in the way. */
interface Threat {
  readonly stretch: Stretch;
  readonly begins: number;
  readonly ends: number;
}

/** A motion that needs more tests than this against one obstacle creeps along it, and counts as touching it. */
const MOST_TESTS = 1e6;
/** Seconds. */
const LEAST_DELAY = 1e-3;

/**
 * One straight motion, turning the short way, that may be made at any time. It is proven by conservative advancement: two
 * shapes that are some way apart cannot meet before their relative speed has covered that. With no encounter, the robot
 * keeps half of `keep` from every obstacle.
 */
export class Passage {
  private readonly threats: Threat[] = [];
  private readonly change: readonly number[];

  constructor(
    private readonly robot: Outline,
    private readonly from: State,
    to: State,
    stretches: readonly Stretch[],
    private readonly padding: number,
    private readonly keep: number,
  ) {
    this.change = [to[0] - from[0], to[1] - from[1], from.length > 2 ? wrapAngle(to[2] - from[2]) : 0];
    const length = Math.hypot(this.change[0], this.change[1]);
    const [cos, sin] = length > 0 ? [this.change[0] / length, this.change[1] / length] : [1, 0];
    for (const stretch of stretches) {
      // The obstacle's origin must be in the rectangle around the motion, both along it and across it.
      const { since, until, pose, rates } = stretch;
      const [x, y, out] = [pose[0] - from[0], pose[1] - from[1], stretch.reach + 2 * keep];
      const along = timesWithin(cos * x + sin * y, cos * rates[0] + sin * rates[1], -out, length + out);
      const across = timesWithin(cos * y - sin * x, cos * rates[1] - sin * rates[0], -out, out);
      const begins = since + Math.max(0, along[0], across[0]);
      const ends = Math.min(until, since + Math.min(along[1], across[1]));
      if (begins <= ends && begins < Infinity) this.threats.push({ stretch, begins, ends });
    }
    this.threats.sort((a, b) => a.begins - b.begins);
  }

  /** At constant speed. Precondition: a motion that takes no time goes nowhere. */
  encounter(departure: number, arrival: number): Encounter | undefined {
    for (const { stretch, begins, ends } of this.threats) {
      if (begins > arrival) break;
      if (ends < departure) continue;
      const met = this.meet(
        stretch,
        departure,
        arrival - departure || 1,
        Math.max(begins, departure),
        Math.min(ends, arrival),
      );
      if (met) return met;
    }
    return undefined;
  }

  /** For a motion that goes nowhere: stretches of time, earliest first, outside which it is free. `vary` is given each delay. */
  busyTimes(vary: (delay: number) => number): [number, number][] {
    const busy: [number, number][] = [];
    for (const { stretch, begins, ends } of this.threats) {
      const last = ends < Infinity ? ends : begins;
      for (let time = begins; time <= last; ) {
        const met = this.meet(stretch, 0, 1, time, last);
        if (!met) break;
        time = met.time + vary(met.delay);
        busy.push([met.time, time]);
      }
    }
    return busy.sort((a, b) => a[0] - b[0]);
  }

  /** The first encounter between two times, of a motion that lasts for `span` from `departure`. */
  private meet(stretch: Stretch, departure: number, span: number, first: number, last: number): Encounter | undefined {
    const { robot, from, change, keep } = this;
    const { name, outline, since, until, pose, rates, moment } = stretch;
    const closing =
      Math.sqrt((rates[0] - change[0] / span) ** 2 + (rates[1] - change[1] / span) ** 2) +
      Math.abs(rates[2]) * outline.lever +
      Math.abs(change[2] / span) * robot.lever;
    for (let time = first, tests = 0; ; tests++) {
      const share = (time - departure) / span;
      const x = pose[0] - from[0] + rates[0] * (time - since) - share * change[0];
      const y = pose[1] - from[1] + rates[1] * (time - since) - share * change[1];
      const heading = from.length > 2 ? from[2] + share * change[2] : 0;
      const cos = Math.cos(heading);
      const sin = Math.sin(heading);
      const angle = pose[2] + rates[2] * (time - since) - heading;
      const gap = robot.gapToOutline(outline, cos * x + sin * y, cos * y - sin * x, angle) - this.padding;
      if (!(gap > keep) || tests > MOST_TESTS)
        return { name, time, delay: Math.max(Math.min(moment, until - time), LEAST_DELAY, 1e-12 * time) };
      if (time >= last) return undefined;
      time = Math.min(last, time + (gap - keep / 2) / closing);
    }
  }
}

/** When `value + rate t` is between two limits. The first time is the later if it never is. */
function timesWithin(value: number, rate: number, lower: number, upper: number): [number, number] {
  if (rate === 0) return value >= lower && value <= upper ? [-Infinity, Infinity] : [Infinity, -Infinity];
  const [a, b] = [(lower - value) / rate, (upper - value) / rate];
  return a < b ? [a, b] : [b, a];
}
