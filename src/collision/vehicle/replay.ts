import { brief } from "../../math/scalar.ts";
import { type Leg, newPace } from "../../robots/vehicles/dynamics.ts";
import { FINE } from "../../robots/vehicles/runge-kutta.ts";
import type { State } from "../../spaces/space.ts";
import type { Margins, VehicleChecker } from "./vehicle-checker.ts";

/** What is wrong with a motion, and on which of its legs. */
interface LegFault {
  readonly leg: number;
  readonly cause: string;
}

/** Metres between waypoints, with some to spare for rounding. */
const SPACING = 0.0999;
/** Radians of swing between waypoints. */
const MOST_SWING = 0.3;
/** The most that halving the steps of integration may change any coordinate. */
const MOST_DRIFT = 1e-6;
const FINEST = 64 * FINE;

/** The same motion in legs that are short enough for their ends to be waypoints. */
export function inShortLegs(
  { vehicle: { dynamics }, integrator }: VehicleChecker,
  start: State,
  legs: readonly Leg[],
): Leg[] {
  const short: Leg[] = [];
  const [state, pace] = [start.slice(), newPace(dynamics)];
  for (const { control, duration: whole } of legs) {
    for (let left = whole; left > 0; ) {
      dynamics.pace(state, control, left, pace);
      const pieces = Math.ceil(left * Math.max(pace.speed / SPACING, pace.swing / MOST_SWING));
      const duration = pieces > 1 && pieces < Infinity ? left / pieces : left;
      short.push({ control, duration });
      integrator.advance(state, control, duration, 1, state);
      left -= duration;
    }
  }
  return short;
}

/**
 * Integrates the legs from the start, and proves the whole motion. Returns the start and the end of each leg.
 * The steps are halved until that changes next to nothing, and what it still changes is added to the margin.
 */
export function replay(
  checker: VehicleChecker,
  start: State,
  legs: readonly Leg[],
  margins: Margins,
): State[] | LegFault {
  const { integrator, surroundings, vehicle } = checker;
  const run = (fineness: number): State[] => {
    const states = [start];
    for (const [i, { control, duration }] of legs.entries())
      states.push(integrator.advance(states[i], control, duration, fineness, start.slice()));
    return states;
  };
  let states = run(FINE);
  let drifts: number[] = [];
  const isAdrift = (drift: number): boolean => !(drift <= MOST_DRIFT);
  for (let fineness = 2 * FINE; fineness <= FINEST && (drifts.length === 0 || drifts.some(isAdrift)); fineness *= 2) {
    const rougher = states;
    states = run(fineness);
    drifts = states.map((state, k) => state.reduce((most, x, i) => Math.max(most, Math.abs(x - rougher[k][i])), 0));
  }

  const train = vehicle.trailers.reduce((sum, { hitch, length }) => sum + Math.abs(hitch) + length, 0);
  const moved = 2 + train + (surroundings?.lever ?? 0);
  let time = 0;
  for (const [leg, { control, duration }] of legs.entries()) {
    const drift = Math.min(Math.max(drifts[leg], drifts[leg + 1]), MOST_DRIFT);
    const widened = { ...margins, keep: margins.keep + 2 * moved * (drift || 0) };
    const free = checker.freeTime(states[leg], control, duration, widened);
    if (free < duration) {
      const cause = checker.fault(checker.reached, widened) ?? "the motion cannot be proven";
      return { leg, cause: `${cause} at ${brief(time + free, 4)} s` };
    }
    const atEnd = checker.limitFault(states[leg + 1], 2 * margins.slack);
    if (atEnd) return { leg, cause: atEnd };
    if (isAdrift(drifts[leg + 1])) return { leg, cause: "the motion is too unstable for its controls to reproduce it" };
    time += duration;
  }
  return states;
}
