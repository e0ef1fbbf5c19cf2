import type { CarChecker } from "../collision/car/car-checker.ts";
import type { Arc } from "../spaces/arcs.ts";
import type { State } from "../spaces/space.ts";
import type { Steering } from "../spaces/steering.ts";
import { ROUNDING } from "../spaces/words.ts";

/** What a car's path costs, in units of length driven forward. */
export interface Tariff {
  /** For each unit of length in reverse. 1 or more. */
  readonly reverse: number;
  readonly gearChange: number;
}

export const BY_LENGTH: Tariff = { reverse: 1, gearChange: 0 };

/** A car among obstacles, in its checker's frame. */
export interface Road {
  readonly steering: Steering;
  readonly checker: CarChecker;
  readonly tariff: Tariff;
}

/** The start is free, and there is at least one goal. */
export interface CarProblem extends Road {
  readonly start: State;
  /** Each a free pose or, where any heading will do, a place of two numbers. */
  readonly goals: readonly State[];
}

/** A proven way from the start to one of the problem's goals. */
export interface Drive {
  arcs: readonly Arc[];
  readonly goal: number;
}

/** The gears, 1 or -1, in which the car comes to a stretch and goes on after it. 0 at an end of the path. */
type Gears = readonly [before: number, after: number];

export function costOfArcs({ reverse, gearChange }: Tariff, arcs: readonly Arc[], gears: Gears = [0, 0]): number {
  let cost = 0;
  let gear = gears[0];
  for (let i = 0; i < arcs.length; i++) {
    const { length } = arcs[i];
    cost += (length < 0 ? -length * reverse : length) + (gear * length < 0 ? gearChange : 0);
    gear = Math.sign(length);
  }
  return cost + (gear * gears[1] < 0 ? gearChange : 0);
}

/** No more curves than this are tried between two poses. */
const MOST_CURVES = 4;
/** In turning radii: how much longer than the shortest curve one may be. */
const DETOUR = 2;

/** The cheapest of the car's curves to a pose or a place that is free and costs less than `budget`. `from` is free. */
export function freeCurve(
  { steering, checker, tariff }: Road,
  from: State,
  to: State,
  gears: Gears,
  budget: number,
): { arcs: Arc[]; cost: number } | undefined {
  const priced = (by: Steering, most: number): { arcs: Arc[]; cost: number }[] =>
    by.curves(from, to, DETOUR * by.radius, most).map((arcs) => ({ arcs, cost: costOfArcs(tariff, arcs, gears) }));
  const curves = priced(steering, budget);
  // Where reversing is dear, a far longer way forward may cost less.
  if (tariff !== BY_LENGTH && steering.reverse && curves.length > 0) {
    const least = curves.reduce((least, { cost }) => Math.min(least, cost), budget);
    curves.push(...priced(steering.forward, least * (1 - ROUNDING)));
  }
  return curves
    .sort((one, other) => one.cost - other.cost)
    .slice(0, MOST_CURVES)
    .find(({ arcs, cost }) => cost < budget && checker.drives(from, arcs));
}
