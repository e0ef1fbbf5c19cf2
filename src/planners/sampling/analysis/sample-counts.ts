import { expectCount, expectKeys, expectSize } from "../../../errors/expect.ts";
import { InputError } from "../../../errors/input-error.ts";
import { ballVolume } from "../../../math/scalar.ts";

/** A free path that is known to exist, in a Euclidean space. */
export interface KnownPath {
  readonly length: number;
  /** Its least distance from the obstacles and from the edge of the space. */
  readonly clearance: number;
  readonly dimension: number;
  /** Of all the free space, in the same unit of length. */
  readonly freeVolume: number;
}

/** Of an (ε, α, β)-expansive free space. Each is above 0 and at most 1. */
export interface Expansiveness {
  readonly epsilon: number;
  readonly alpha: number;
  readonly beta: number;
}

/** No `count` points in the unit cube have a lower dispersion under the maximum norm (Sukharev, 1971). */
export function sukharevBound(count: number, dimension: number): number {
  const root = Math.round(expectCount(count, "count", 1) ** (1 / expectCount(dimension, "dimension", 1)));
  // Rounding down at once would fail where the root is whole: 1000 ** (1 / 3) is below 10.
  return 1 / (2 * (root ** dimension > count ? root - 1 : root));
}

/** The fewest points that reach this dispersion in the unit cube, under the maximum norm. */
export function sukharevCount(dispersion: number, dimension: number): number {
  const perAxis = 1 / (2 * expectSize(dispersion, "dispersion"));
  return Math.ceil(perAxis * (1 - 2 * Number.EPSILON)) ** expectCount(dimension, "dimension", 1);
}

/**
 * An upper bound on the probability that a PRM of `samples` uniform free states does not join the ends of the path
 * (Kavraki, Kolountzakis and Latombe, 1998; Theorem 7.4.1 of Choset and others, 2005). At most 1. The PRM must try every
 * pair of states within 1.5 times the clearance.
 */
export function prmFailureBound(path: KnownPath, samples: number): number {
  const { balls, share } = tile(path);
  return Math.min(1, balls * Math.exp(-share * expectCount(samples, "samples")));
}

/** The fewest samples that bring `prmFailureBound` down to `failure`. */
export function prmSampleCount(path: KnownPath, failure: number): number {
  const { balls, share } = tile(path);
  return expectShare(failure, "failure") === 1 ? 0 : Math.ceil(Math.log(balls / failure) / share);
}

/**
 * So many uniform free states give a roadmap that is connected within each component of the free space, but with
 * probability `failure` (Hsu, Latombe and Motwani, 1999). It is the 2n + 2 of Theorem 7.4.2 of Choset and others, 2005.
 */
export function expansiveSampleCount(space: Expansiveness, failure: number): number {
  expectKeys(space, ["epsilon", "alpha", "beta"], "the space");
  const product = expectShare(space.epsilon, "epsilon") * expectShare(space.alpha, "alpha");
  const linking = (8 * Math.log(8 / (product * expectShare(failure, "failure")))) / product;
  return 2 * Math.ceil(linking + 3 / expectShare(space.beta, "beta")) + 2;
}

/** Balls of half the clearance along the path: how many, and the share of the free space in each. */
function tile(path: KnownPath): { balls: number; share: number } {
  expectKeys(path, ["length", "clearance", "dimension", "freeVolume"], "the path");
  const radius = expectSize(path.clearance, "clearance") / 2;
  const dimension = expectCount(path.dimension, "dimension", 1);
  return {
    balls: Math.ceil(expectSize(path.length, "length") / radius),
    share: ballVolume(dimension, radius) / expectSize(path.freeVolume, "freeVolume"),
  };
}

function expectShare(value: unknown, what: string): number {
  if (expectSize(value, what) > 1) throw new InputError(`${what} must be at most 1, got ${value}`);
  return value as number;
}
