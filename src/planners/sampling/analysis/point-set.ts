import { expectNumbers, isList, show } from "../../../errors/expect.ts";
import { InputError } from "../../../errors/input-error.ts";

export type Points = readonly (readonly number[])[];

/** The true figure lies from `lower` to `upper`. */
export interface Bracket {
  readonly lower: number;
  readonly upper: number;
  /** The two differ by 1e-9 at most. */
  readonly exact: boolean;
}

export const TOLERANCE = 1e-9;

export function boundsOf(lower: number, upper: number): Bracket {
  return { lower, upper, exact: upper - lower <= TOLERANCE };
}

/** Checks and copies points of the unit cube. */
export function readPoints(given: unknown): Points {
  if (!Array.isArray(given) || !isList(given[0]) || given[0].length === 0)
    throw new InputError(`points must be a list of one or more lists of numbers, got ${show(given)}`);
  return Array.from(given, (value, index) => {
    const point = expectNumbers(value, given[0].length, `points[${index}]`);
    if (point.some((x) => x < 0 || x > 1))
      throw new InputError(`points[${index}] must lie in the unit cube, got ${point.join(", ")}`);
    return point;
  });
}
