import type { Refinement } from "../../planning/search.ts";
import { durationOf, type Leg } from "../../robots/vehicles/dynamics.ts";
import { FINE } from "../../robots/vehicles/runge-kutta.ts";
import type { State } from "../../spaces/space.ts";
import type { Pilot } from "./pilot.ts";
import type { Motion } from "./problem.ts";
import { endsOf, fewestLegs, shoot, splitInto } from "./shooting.ts";

/** Rounds go on while each saves this share of the time. */
const WORTHWHILE = 0.01;
const MOST_ROUNDS = 30;
/** In a round, for each leg. */
const SHOTS = 3;
const FEWEST_SHOTS = 30;
/** The share of shots that begin from a new guess. */
const FRESH = 0.2;
/** How many legs each one of a new guess is chosen from. */
const TRIES = 8;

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
  const [from, end] = [states[first], states[last]];
  const isFresh = random.next() < FRESH;
  const share = 1 - 0.02 * (isFresh ? 1 : 25 ** random.next());
  const guess = isFresh ? headingFor(pilot, from, end, fewest) : hurried(pilot, old, share);
  const to = (last === legs.length && problem.goal.aimFrom(end)) || end;
  const found = shoot(pilot, { from, to, within: share * durationOf(old) }, splitInto(fewest, guess));
  if (!found || !pilot.passes(from, found)) return;
  legs.splice(first, old.length, ...found);
  states.splice(first + 1, old.length, ...endsOf(pilot, from, found, FINE));
}

/** A guess that keeps the shape of the old legs, in a share of their time. */
function hurried(pilot: Pilot, old: readonly Leg[], share: number): Leg[] {
  const kept = pilot.controls === "random" ? mergeInto(pilot, 1 + pilot.random.below(fewestLegs(pilot) + 2), old) : old;
  return kept.map(({ control, duration }) => ({ control, duration: share * duration }));
}

/** A guess that owes nothing to the old legs, and so can do without their turns and changes of gear. */
function headingFor(pilot: Pilot, from: State, to: State, most: number): Leg[] {
  const state = from.slice();
  return Array.from({ length: 1 + pilot.random.below(most) }, () => pilot.headFor(state, to, TRIES));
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
