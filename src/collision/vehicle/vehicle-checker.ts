import type { Random } from "../../math/random.ts";
import { brief, wrapAngle } from "../../math/scalar.ts";
import { type Control, type Coordinate, HEADING, newPace, type Pace } from "../../robots/vehicles/dynamics.ts";
import { RungeKutta } from "../../robots/vehicles/runge-kutta.ts";
import { hasPosition, type Vehicle } from "../../robots/vehicles/vehicle.ts";
import type { State } from "../../spaces/space.ts";
import type { Sides } from "../car/sides.ts";
import { Surroundings } from "./surroundings.ts";

/** How much care a test takes. */
export interface Margins {
  /** A vehicle that comes this near to an obstacle touches it. One that passes is proven to keep half of this. */
  readonly keep: number;
  /** A state this far beyond a limit has left it. One that passes is proven to be within twice this. */
  readonly slack: number;
}

/** Radians of swing between two tests. */
const MOST_SWING = 0.15;
/** A motion that needs more tests than this creeps along an obstacle, and counts as touching it. */
const MOST_TESTS = 200_000;

/**
 * Proves a vehicle's motions free and within its limits, by conservative advancement: from bounds on how fast any point
 * and any coordinate can move, each state shows that nothing can go wrong for a while, and the next test is made then.
 */
export class VehicleChecker {
  /** The state's coordinates, with the world's bounds as the limits of x and y. */
  readonly coordinates: readonly Coordinate[];
  readonly integrator: RungeKutta;
  readonly surroundings: Surroundings | undefined;
  /** Where the last `freeTime` stopped. */
  readonly reached: State;
  private readonly pace: Pace;
  private readonly rates: State;

  /** `sides` are needed if the vehicle has a position. */
  constructor(
    readonly vehicle: Vehicle,
    sides: Sides | undefined,
  ) {
    const { dynamics } = vehicle;
    const { min = [], max = [] } = (hasPosition(dynamics) && sides?.bounds) || {};
    this.coordinates = dynamics.state.map(({ name, lower, upper, wraps = false }, i) => ({
      name,
      lower: min[i] ?? lower,
      upper: max[i] ?? upper,
      wraps,
    }));
    this.integrator = new RungeKutta(dynamics);
    this.surroundings = sides && new Surroundings(vehicle, sides);
    this.pace = newPace(dynamics);
    [this.reached, this.rates] = [0, 1].map(() => new Float64Array(dynamics.state.length));
  }

  /** A random state within all limits. It takes the values of `fixed` that are not NaN. */
  sample(random: Random, out: State, fixed?: State): void {
    const { coordinates } = this;
    for (let i = 0; i < out.length; i++) {
      const { lower, upper } = coordinates[i];
      const maxAngle = i > HEADING ? this.vehicle.trailers[i - HEADING - 1]?.maxAngle : undefined;
      if (fixed && !Number.isNaN(fixed[i])) out[i] = fixed[i];
      else out[i] = maxAngle ? out[i - 1] + random.between(-maxAngle, maxAngle) : random.between(lower, upper);
    }
  }

  fault(state: State, { keep, slack }: Margins): string | undefined {
    return this.limitFault(state, slack) ?? this.surroundings?.contact(state, keep);
  }

  /** A coordinate that is NaN has no fault. */
  limitFault(state: State, slack: number): string | undefined {
    for (const [i, { name, lower, upper, wraps }] of this.coordinates.entries()) {
      if (wraps || !(state[i] < lower - slack || state[i] > upper + slack)) continue;
      if (i < 2 && this.surroundings) return "robot is outside the bounds";
      return `${name} is ${brief(state[i], 8)}, outside its limits of ${brief(lower)} to ${brief(upper)}`;
    }
    for (const [i, { maxAngle }] of this.vehicle.trailers.entries()) {
      const bend = Math.abs(bendOf(state, i));
      if (bend > maxAngle + slack)
        return `the hitch of trailer${i + 1} is bent by ${brief(bend, 8)}, beyond its maxAngle of ${brief(maxAngle)}`;
    }
    return undefined;
  }

  /**
   * For how many of these seconds a control is safe. A negative time runs backward. There are `fineness` steps of
   * integration between two tests. Precondition: `from` is free.
   */
  freeTime(from: State, control: Control, time: number, { keep, slack }: Margins, fineness = 1): number {
    const { reached: state, pace, surroundings } = this;
    const { dynamics } = this.vehicle;
    const [whole, direction] = [Math.abs(time), Math.sign(time)];
    state.set(from);
    let room = 0;
    let left = whole;
    for (let tests = 0; left > 0 && tests < MOST_TESTS; tests++) {
      let step = Math.min(left, dynamics.horizon);
      dynamics.pace(state, control, direction * step, pace);
      while (pace.swing === Infinity && step > Number.EPSILON * whole) {
        step /= 2;
        dynamics.pace(state, control, direction * step, pace);
      }
      step = Math.min(step, MOST_SWING / pace.swing, this.timeWithinLimits(control, direction, slack));
      const speed = surroundings ? pace.speed + pace.turn * surroundings.lever : 0;
      if (surroundings && speed * step > room) {
        const clearance = surroundings.clearance(state);
        if (!(clearance > keep)) break;
        room = clearance - keep / 2;
        step = Math.min(step, room / speed);
      }
      if (!(step > 0)) break;
      for (let i = 0; i < fineness; i++) this.integrator.step(state, control, (direction * step) / fineness);
      room -= speed * step;
      left -= step;
    }
    return state.some(Number.isNaN) ? 0 : whole - left;
  }

  /** From the state that was reached, at the pace that was last found. */
  private timeWithinLimits(control: Control, direction: number, slack: number): number {
    const { reached: state, coordinates, rates, pace } = this;
    const { dynamics, trailers } = this.vehicle;
    dynamics.f(state, control, rates);
    let time = Infinity;
    for (let i = 0; i < state.length; i++) {
      const { lower, upper, wraps } = coordinates[i];
      if (wraps) continue;
      const above = upper + slack - state[i];
      const below = state[i] + slack - lower;
      if (!(above >= 0 && below >= 0)) return 0;
      const rate = direction * rates[i];
      const bend = pace.bends[i];
      time = Math.min(time, timeToCover(above + slack, rate, bend), timeToCover(below + slack, -rate, bend));
    }
    for (let i = 0; i < trailers.length; i++) {
      const spare = trailers[i].maxAngle + slack - Math.abs(bendOf(state, i));
      if (!(spare >= 0)) return 0;
      time = Math.min(time, (spare + slack) / (2 * pace.turn));
    }
    return time;
  }
}

/** The angle at the hitch of a trailer, counted from 0. */
export function bendOf(state: State, trailer: number): number {
  return wrapAngle(state[HEADING + trailer] - state[HEADING + trailer + 1]);
}

/** When rate t + bend t² / 2 reaches a positive distance. */
function timeToCover(distance: number, rate: number, bend: number): number {
  const sum = rate + Math.sqrt(rate * rate + 2 * bend * distance);
  return sum > 0 ? (2 * distance) / sum : Infinity;
}
