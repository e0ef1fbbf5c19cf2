import { expectNumbers } from "../../../errors/expect.ts";
import { firstPrimes, gridPoint, haltonPoint, hammersleyPoint } from "../../../math/low-discrepancy.ts";
import { normalizeQuaternion } from "../../../math/pose.ts";
import type { Random } from "../../../math/random.ts";
import { type Strategy, source } from "./strategy.ts";

/** A user's sampler: one try at a state, free or not. `random` gives seeded numbers in [0, 1). */
export type SampleFunction = (random: () => number) => ArrayLike<number> | undefined;

type UnitPoints = Generator<number[], never, void>;

const GOLDEN = (Math.sqrt(5) - 1) / 2;

export function uniform(): Strategy {
  return source(({ space }, random) => (out) => {
    space.sample(random, out);
    return true;
  });
}

/** The Halton sequence. `jitter` perturbs it (Geraerts and Overmars, 2002), by that share of the points' spacing. */
export function halton(jitter: number, skip: number): Strategy {
  return fromUnitCube(function* (degrees, random): UnitPoints {
    const bases = firstPrimes(degrees);
    // Point 0 is a corner of the space.
    for (let index = skip + 1; ; index++) {
      const point = haltonPoint(index, bases);
      const width = jitter * index ** (-1 / degrees);
      yield width === 0 ? point : point.map((x) => reflect(x + width * (random.next() - 0.5)));
    }
  });
}

/** The Hammersley set of `count` points, then that of twice as many, and so on. Two sets share only their point 0. */
export function hammersley(count: number): Strategy {
  return fromUnitCube(function* (degrees): UnitPoints {
    const bases = firstPrimes(degrees - 1);
    for (let size = count; ; size *= 2) {
      // In its own order a set sweeps along the first axis, so a planner that stops early would have seen only a slab.
      let stride = Math.round(GOLDEN * size);
      while (commonFactor(stride, size) > 1) stride++;
      if (size === count) yield hammersleyPoint(0, size, bases);
      for (let index = stride % size; index !== 0; index = (index + stride) % size)
        yield hammersleyPoint(index, size, bases);
    }
  });
}

/** Sukharev grids of 1, 2, 4, ... cells along each axis. */
export function grid(): Strategy {
  return fromUnitCube(function* (degrees): UnitPoints {
    for (let level = 0; ; level++)
      for (let index = 0; index < 2 ** (level * degrees); index++) yield gridPoint(index, level, degrees);
  });
}

/** States beyond the limits are dropped, so that a function may scatter round a point with no thought of them. */
export function usersOwn(sample: SampleFunction): Strategy {
  const what = "what the sampler function returns";
  return source(({ space }, random) => {
    const still = new Float64Array(space.degrees);
    return (out) => {
      const given = sample(() => random.next());
      if (given === undefined) return false;
      out.set(expectNumbers(given, space.dimension, what));
      for (const at of space.quaternions ?? []) normalizeQuaternion(out, at, what);
      // A step of nothing tests the limits.
      return space.offset(out, still, out);
    };
  });
}

function fromUnitCube(sequence: (degrees: number, random: Random) => UnitPoints): Strategy {
  return source(({ space }, random) => {
    const points = sequence(space.degrees, random);
    return (out) => {
      space.fromUnit(points.next().value, out);
      return true;
    };
  });
}

/** Folds a number from -1 to 2 into the unit interval, which keeps an even density even. */
function reflect(x: number): number {
  return x > 1 ? 2 - x : Math.abs(x);
}

function commonFactor(a: number, b: number): number {
  return b === 0 ? a : commonFactor(b, a % b);
}
