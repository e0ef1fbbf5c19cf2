// All that cfree/analysis exports. Each name here is a promise to users.
import { expectCount, expectFlag, expectKeys } from "../errors/expect.ts";
import { firstPrimes, haltonPoint, hammersleyPoint, radicalInverse } from "../math/low-discrepancy.ts";
import { discrepancyOf } from "../planners/sampling/analysis/discrepancy.ts";
import { dispersionOf, type Norm } from "../planners/sampling/analysis/dispersion.ts";
import { type Bracket, readPoints } from "../planners/sampling/analysis/point-set.ts";
import { choiceOption } from "../planning/planner-options.ts";

export {
  type Expansiveness,
  expansiveSampleCount,
  type KnownPath,
  prmFailureBound,
  prmSampleCount,
  sukharevBound,
  sukharevCount,
} from "../planners/sampling/analysis/sample-counts.ts";
export type { Bracket };

/** The first numbers of the Van der Corput sequence, which begins with 0. */
export function vanDerCorput(count: number, base = 2): number[] {
  expectCount(base, "base", 2);
  return listOf(count, (index) => radicalInverse(index, base));
}

/** The first points of the Halton sequence in the unit cube, with the primes as bases. It begins at the origin. */
export function halton(count: number, dimension: number): number[][] {
  const bases = firstPrimes(expectCount(dimension, "dimension", 1));
  return listOf(count, (index) => haltonPoint(index, bases));
}

/** The Hammersley set of `count` points in the unit cube. */
export function hammersley(count: number, dimension: number): number[][] {
  const bases = firstPrimes(expectCount(dimension, "dimension", 1) - 1);
  return listOf(count, (index) => hammersleyPoint(index, count, bases));
}

/**
 * The greatest gap between the volume of an axis-aligned box in the unit cube and its share of the points. With `star`,
 * only boxes with a corner at the origin count. For a set too large to settle in seconds, the bounds stay apart.
 */
export function discrepancy(points: readonly ArrayLike<number>[], options: { readonly star?: boolean } = {}): Bracket {
  expectKeys(options, ["star"], "the options of discrepancy");
  return discrepancyOf(readPoints(points), expectFlag(options.star ?? false, "star"));
}

/**
 * The greatest distance from anywhere in the unit cube to the nearest point, Euclidean by default. For a set too large
 * to settle in seconds, the bounds stay apart.
 */
export function dispersion(points: readonly ArrayLike<number>[], options: { readonly norm?: Norm } = {}): Bracket {
  expectKeys(options, ["norm"], "the options of dispersion");
  return dispersionOf(readPoints(points), choiceOption(["euclidean", "max"], "").read(options.norm, "norm"));
}

function listOf<Item>(count: number, item: (index: number) => Item): Item[] {
  return Array.from({ length: expectCount(count, "count") }, (_, index) => item(index));
}
