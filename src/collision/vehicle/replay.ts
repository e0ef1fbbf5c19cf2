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
/** Far below any margin. */
const NEGLIGIBLE = 1e-9;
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
  const { surroundings, vehicle } = checker;
  const { states, drifts, fineness } = integrate(checker, start, legs);
  const train = vehicle.trailers.reduce((sum, { hitch, length }) => sum + Math.abs(hitch) + length, 0);
  /** The most that a point of a body moves for a change of 1 in every coordinate. */
  const moved = 2 + train + (surroundings?.lever ?? 0);
  let time = 0;
  for (const [leg, { control, duration }] of legs.entries()) {
    if (isAdrift(drifts[leg + 1])) return { leg, cause: "the motion is too unstable or too abrupt to be integrated" };
    const sweep = (error: number): string | undefined => {
      const widened = { slack: margins.slack, keep: margins.keep + 2 * moved * error };
      const free = checker.freeTime(states[leg], control, duration, widened, fineness);
      if (free >= duration) return undefined;
      return `${checker.fault(checker.reached, widened) ?? "the motion cannot be proven"} at ${brief(time + free, 4)} s`;
    };
    const drift = Math.max(drifts[leg], drifts[leg + 1]);
    let cause = sweep(drift);
    // The sweep takes steps of its own, and so has an error of its own.
    const astray = differenceOf(checker.reached, states[leg + 1]);
    if (!cause && astray > NEGLIGIBLE) cause = sweep(drift + astray);
    cause ??= checker.limitFault(states[leg + 1], 2 * margins.slack);
    if (cause) return { leg, cause };
    time += duration;
  }
  return states;
}

/** A drift is how much the last halving of the steps changed a state. */
function integrate({ integrator }: VehicleChecker, start: State, legs: readonly Leg[]) {
  const run = (fineness: number): State[] => {
    const states = [start];
    for (const [i, { control, duration }] of legs.entries())
      states.push(integrator.advance(states[i], control, duration, fineness, start.slice()));
    return states;
  };
  for (let rougher = run(FINE), fineness = 2 * FINE; ; fineness *= 2) {
    const states = run(fineness);
    const drifts = states.map((state, k) => differenceOf(state, rougher[k]));
    // Each halving leaves a sixteenth of the error, at best.
    const isHopeless = drifts.some((drift) => isAdrift(drift * (fineness / FINEST) ** 4));
    if (isHopeless || !drifts.some(isAdrift)) return { states, drifts, fineness };
    rougher = states;
  }
}

function isAdrift(drift: number): boolean {
  return !(drift <= MOST_DRIFT);
}

function differenceOf(a: State, b: State): number {
  return a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
}
