import { bendOf } from "../../collision/vehicle/vehicle-checker.ts";
import { type Demand, leastStep } from "../../math/least-step.ts";
import { clamp } from "../../math/scalar.ts";
import { durationOf, HEADING, type Leg } from "../../robots/vehicles/dynamics.ts";
import { FINE } from "../../robots/vehicles/runge-kutta.ts";
import type { State } from "../../spaces/space.ts";
import type { Pilot } from "./pilot.ts";

/** A motion to be found. */
interface Shot {
  readonly from: State;
  /** NaN where any value will do. */
  readonly to: State;
  /** The most that it may last. */
  readonly within?: number;
}

/** Legs as a guess, with what they lead to. */
interface Trial {
  readonly legs: readonly Leg[];
  /** The end of each leg. */
  readonly ends: readonly State[];
  readonly misses: readonly Miss[];
  readonly error: number;
}

/** A coordinate at the end of a leg, less another if it is a hitch. */
interface Place {
  readonly leg: number;
  readonly coordinate: number;
  readonly less: number | undefined;
}

/** How far a weighted coordinate is above what it should be. */
interface Miss extends Place {
  readonly weight: number;
  readonly excess: number;
  readonly exact: boolean;
}

const MOST_ROUNDS = 24;
/** As shares of the stride: the error at which integration turns from rough to fine, and at which the work is done. */
const [NEARLY, CLOSED] = [1e-3, 1e-9];
/** For differences, as a share of a variable's scale. */
const NUDGE = 1e-6;
/** A hitch may bend farther within a leg than at its ends, so those keep to this share of its limit. */
const HITCH_SHARE = 0.97;
/** Only limits that are within this share of their range are heeded in a round. */
const HEEDED = 0.3;

/**
 * Single shooting: changes the controls and durations of a guess until it ends at the target and keeps the limits, by
 * damped Gauss-Newton steps. It knows nothing of obstacles. With primitives it changes only the durations.
 */
export function shoot(pilot: Pilot, shot: Shot, guess: readonly Leg[]): Leg[] | undefined {
  const { stride } = pilot.problem;
  const unit = durationOf(guess) / guess.length;
  let fineness = 1;
  let trial = tryOut(pilot, shot, guess, fineness);
  let damping = 0.1;
  for (let round = 0, slow = 0; round < MOST_ROUNDS && slow < 4 && trial.error < Infinity; round++) {
    if (fineness === 1 && trial.error < NEARLY * stride) {
      fineness = FINE;
      trial = tryOut(pilot, shot, trial.legs, fineness);
    }
    if (trial.error < CLOSED * stride) return trial.legs.filter(({ duration }) => duration > 0);
    const { demands, lower, upper, apply } = linearise(pilot, shot, trial, unit);
    const before = trial.error;
    for (let tries = 0; tries < 3 && trial.error === before; tries++) {
      const step = leastStep(demands, lower, upper, damping * before * before + 1e-13 * stride * stride);
      const next = tryOut(pilot, shot, apply(step), fineness);
      if (next.error < before) trial = next;
      damping *= next.error < before ? 0.5 : 10;
    }
    if (trial.error === before) return undefined;
    if (trial.error > 0.7 * before) slow++;
  }
  return undefined;
}

export function endsOf({ problem: { checker } }: Pilot, from: State, legs: readonly Leg[], fineness: number): State[] {
  const ends: State[] = [];
  for (let k = 0; k < legs.length; k++)
    ends.push(
      checker.integrator.advance(k > 0 ? ends[k - 1] : from, legs[k].control, legs[k].duration, fineness, from.slice()),
    );
  return ends;
}

function tryOut(pilot: Pilot, { from, to, within = Infinity }: Shot, legs: readonly Leg[], fineness: number): Trial {
  const { space, checker, stride, longest } = pilot.problem;
  const ends = endsOf(pilot, from, legs, fineness);
  const misses: Miss[] = [];
  const limit = ({ leg, coordinate, less }: Place, value: number, lower: number, upper: number): void => {
    const sign = value - lower > upper - value ? 1 : -1;
    const excess = sign > 0 ? value - upper : lower - value;
    const { weight } = space.axes[coordinate];
    if (excess > -HEEDED * (upper - lower))
      misses.push({ leg, coordinate, less, weight: sign * weight, excess: weight * excess, exact: false });
  };
  for (const [leg, end] of ends.entries()) {
    const isLast = leg === ends.length - 1;
    for (let i = 0; i < end.length; i++) {
      const { weight, wraps, lower, upper } = space.axes[i];
      if (isLast && !Number.isNaN(to[i]))
        misses.push({
          leg,
          coordinate: i,
          less: undefined,
          weight,
          excess: weight * space.change(to, end, i),
          exact: true,
        });
      else if (!wraps) limit({ leg, coordinate: i, less: undefined }, end[i], lower, upper);
    }
    for (const [i, { maxAngle }] of checker.vehicle.trailers.entries()) {
      if (isLast && !Number.isNaN(to[HEADING + i] + to[HEADING + i + 1])) continue;
      limit(
        { leg, coordinate: HEADING + i, less: HEADING + i + 1 },
        bendOf(end, i),
        -HITCH_SHARE * maxAngle,
        HITCH_SHARE * maxAngle,
      );
    }
  }
  let squares = (Math.max(0, durationOf(legs) - within) * (stride / longest)) ** 2;
  for (const { excess, exact } of misses) if (exact || excess > 0) squares += excess * excess;
  return { legs, ends, misses, error: Math.sqrt(squares) };
}

/** The variables are each leg's duration, counted in `unit`, and its controls, counted in half their ranges. */
function linearise(pilot: Pilot, { from, within }: Shot, { legs, misses }: Trial, unit: number) {
  const { checker, stride, longest } = pilot.problem;
  const ranges = pilot.controls === "random" ? checker.vehicle.dynamics.control : [];
  const scales = ranges.map(({ lower, upper }) => (upper - lower) / 2 || 1);
  const each = 1 + ranges.length;
  const [lower, upper, total] = [0, 1, 2].map(() => new Float64Array(each * legs.length));
  const demands: Demand[] = misses.map(({ excess, exact }) => ({ gradient: total.slice(), value: -excess, exact }));

  const ends = endsOf(pilot, from, legs, 1);
  const state = from.slice();
  for (const [k, { control, duration }] of legs.entries()) {
    for (let v = 0, j = k * each; v < each; v++, j++) {
      lower[j] = v === 0 ? -duration / unit : (ranges[v - 1].lower - control[v - 1]) / scales[v - 1];
      upper[j] = v === 0 ? 1 : (ranges[v - 1].upper - control[v - 1]) / scales[v - 1];
      const nudge = upper[j] > NUDGE ? NUDGE : -NUDGE;
      const nudged = control.slice();
      if (v > 0) nudged[v - 1] += nudge * scales[v - 1];
      checker.integrator.advance(k > 0 ? ends[k - 1] : from, nudged, duration + (v === 0 ? nudge * unit : 0), 1, state);
      for (let m = 0, at = k; m < misses.length; m++) {
        const { leg, coordinate, less, weight } = misses[m];
        if (leg < k) continue;
        for (; at < leg; at++) checker.integrator.advance(state, legs[at + 1].control, legs[at + 1].duration, 1, state);
        const moved =
          state[coordinate] - ends[leg][coordinate] - (less === undefined ? 0 : state[less] - ends[leg][less]);
        demands[m].gradient[j] = (weight * moved) / nudge;
      }
    }
    total[k * each] = (unit * stride) / longest;
  }
  if (within !== undefined)
    demands.push({ gradient: total, value: ((within - durationOf(legs)) * stride) / longest, exact: false });

  const apply = (step: Float64Array): Leg[] =>
    legs.map(({ control, duration }, k) => ({
      duration: step[k * each] > lower[k * each] ? duration + unit * step[k * each] : 0,
      control: control.map((value, i) =>
        i < ranges.length ? clamp(value + scales[i] * step[k * each + 1 + i], ranges[i].lower, ranges[i].upper) : value,
      ),
    }));
  return { demands, lower, upper, apply };
}

/** The same motion in at least `count` legs, so that shooting has enough to change. */
export function splitInto(count: number, given: readonly Leg[]): Leg[] {
  const legs = [...given];
  while (legs.length < count) {
    const at = legs.reduce((best, leg, i) => (leg.duration > legs[best].duration ? i : best), 0);
    const half = { control: legs[at].control, duration: legs[at].duration / 2 };
    legs.splice(at, 1, half, half);
  }
  return legs;
}

/** With fewer, a shot would seldom have the freedom to reach its target. */
export function fewestLegs({ problem, controls }: Pilot): number {
  return problem.space.dimension + (controls === "primitives" ? 2 : 0);
}
