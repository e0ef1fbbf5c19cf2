import type { Refinement } from "../../planning/search.ts";
import { durationOf, type Leg } from "../../robots/vehicles/dynamics.ts";
import { FINE } from "../../robots/vehicles/runge-kutta.ts";
import type { State } from "../../spaces/space.ts";
import { fewestLegs } from "./finisher.ts";
import type { Pilot } from "./pilot.ts";
import type { Motion } from "./problem.ts";
import { endsOf, shoot, splitInto } from "./shooting.ts";

/** Rounds go on while each saves this share of the time. */
const WORTHWHILE = 0.02;
const MOST_ROUNDS = 30;
/** In a round, for each leg. */
const SHOTS = 3;
const FEWEST_SHOTS = 30;

/** Shortens a motion's duration: shoots for the end of a few legs in less time than they take, again and again. */
export function* quicken(pilot: Pilot, motion: Motion): Refinement {
  const { problem } = pilot;
  for (let round = 0; round < MOST_ROUNDS && motion.legs.length > 0; round++) {
    const before = durationOf(motion.legs);
    const legs = [...motion.legs];
    const states = [problem.start, ...endsOf(pilot, problem.start, legs, FINE)];
    for (let shots = Math.max(SHOTS * legs.length, FEWEST_SHOTS); shots > 0 && legs.length > 0; shots--) {
      shortcut(pilot, legs, states);
      yield;
    }
    const proven = durationOf(legs) < before ? problem.prove(legs) : undefined;
    if (proven) Object.assign(motion, proven);
    if (durationOf(legs) > (1 - WORTHWHILE) * before) return;
  }
}

/** `states` lie before, between and after the legs. */
function shortcut(pilot: Pilot, legs: Leg[], states: State[]): void {
  const { random, problem } = pilot;
  const fewest = fewestLegs(pilot);
  const span = 2 + random.below(2 * fewest);
  const begin = random.below(legs.length + span - 1) - span + 1;
  const [first, last] = [Math.max(begin, 0), Math.min(begin + span, legs.length)];
  const old = legs.slice(first, last);
  const share = 1 - 0.02 * 25 ** random.next();
  const kept = pilot.controls === "random" ? mergeInto(pilot, 1 + random.below(fewest + 2), old) : old;
  const guess = splitInto(fewest, kept).map(({ control, duration }) => ({ control, duration: share * duration }));
  const from = states[first];
  const to = (last === legs.length && problem.goal.aimFrom(states[last])) || states[last];
  const found = shoot(pilot, { from, to, within: share * durationOf(old) }, guess);
  if (!found || !pilot.passes(from, found)) return;
  legs.splice(first, old.length, ...found);
  states.splice(first + 1, old.length, ...endsOf(pilot, from, found, FINE));
}

/** A like motion in at most `count` legs. Neighbours that differ least, or are brief, get the mean of their controls. */
function mergeInto({ problem }: Pilot, count: number, given: readonly Leg[]): Leg[] {
  const ranges = problem.checker.vehicle.dynamics.control;
  const legs = [...given];
  const harm = (a: Leg, b: Leg): number =>
    ranges.reduce((sum, { lower, upper }, i) => sum + Math.abs(a.control[i] - b.control[i]) / (upper - lower || 1), 0) *
    a.duration *
    b.duration;
  while (legs.length > count) {
    const harms = legs.slice(1).map((leg, i) => harm(legs[i], leg));
    const at = harms.indexOf(Math.min(...harms));
    const [a, b] = [legs[at], legs[at + 1]];
    const duration = a.duration + b.duration;
    const control = a.control.map((value, i) => value + ((b.control[i] - value) * b.duration) / duration);
    legs.splice(at, 2, { control, duration });
  }
  return legs;
}
