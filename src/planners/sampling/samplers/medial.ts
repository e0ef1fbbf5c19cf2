import type { Random } from "../../../math/random.ts";
import { scaled } from "../../../math/vector.ts";
import type { Space, State } from "../../../spaces/space.ts";
import type { SamplerFactory } from "./sampler.ts";
import { NUDGE, nudge, walkOut } from "./steps.ts";
import { bodyOf, type DrawFactory, stepwise } from "./strategy.ts";

// Shares of the space's extent.
const STRIDE_OUT = 0.01;
const FIRST_STRIDE = 0.002;
const PRECISION = 1e-4;
/** Past a ridge, clearance grows at less than this share of its first rate: the two nearest things lie 60° apart. */
const PAST_RIDGE = 0.5;

/** Medial-axis sampling (Wilmarth, Amato and Stiller, 1999): moves each state to where two things are equally near. */
export function medialAxis(from: DrawFactory): SamplerFactory {
  return (domain, random) => {
    const { space, checker } = domain;
    const body = bodyOf(domain, "medial");
    const draw = from(domain, random);
    const isFree = (state: State): boolean => checker.isFree(state);
    const state = space.newState();
    return stepwise(function* () {
      const found = draw(state) && (yield* retract(space, isFree, (at) => body.clearance(at), state, random));
      return found && isFree(state) ? state : undefined;
    });
  };
}

/**
 * Moves a state out of any obstacle, and then straight away from the nearest one, up to a ridge of `clearance`.
 * False if it meets a limit first.
 */
export function* retract(
  space: Space,
  isFree: (state: State) => boolean,
  clearance: (state: State) => number,
  state: State,
  random: Random,
): Generator<void, boolean, void> {
  const { extent } = space;
  if (!isFree(state) && !(yield* walkOut(space, isFree, state, STRIDE_OUT * extent, random))) return false;

  const probe = space.newState();
  const here = clearance(state);
  const gradient: number[] = [];
  for (let degree = 0; degree < space.degrees; degree++) {
    const moved = nudge(space, state, degree, probe);
    gradient.push((clearance(probe) - here) / moved);
    yield;
  }
  const slope = Math.hypot(...gradient);
  if (!(slope > 0 && slope < Infinity)) return false;

  const go = (length: number, out: State): boolean => space.offset(state, scaled(gradient, length / slope), out);
  const clearanceAt = (length: number): number => (go(length, probe) ? clearance(probe) : Number.NaN);
  const rises = (length: number): boolean =>
    clearanceAt(length + NUDGE * extent) - clearanceAt(length) > PAST_RIDGE * slope * NUDGE * extent;
  let before = 0;
  let past = FIRST_STRIDE * extent;
  while (rises(past)) {
    if (past > extent) return false;
    [before, past] = [past, 2 * past];
    yield;
  }
  while (past - before > PRECISION * extent) {
    const middle = (before + past) / 2;
    if (rises(middle)) before = middle;
    else past = middle;
    yield;
  }
  return go(past + NUDGE * extent, probe) && go(before, state);
}
