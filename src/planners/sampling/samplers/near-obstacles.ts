// Samplers that need only a test of states. Their lengths are shares of the space's extent.
import { standardNormal } from "../../../math/random.ts";
import { scaled } from "../../../math/vector.ts";
import type { State } from "../../../spaces/space.ts";
import type { SamplerFactory } from "./sampler.ts";
import { randomStep, walkOut } from "./steps.ts";
import { type DrawFactory, stepwise } from "./strategy.ts";

/** How many states near a blocked one the dilated sampler tests. */
const PUSHES = 16;

/** Obstacle-based sampling (Amato and others, 1998): moves a blocked state out to the obstacle's surface. */
export function obstacleBased(from: DrawFactory, step: number): SamplerFactory {
  return (domain, random) => {
    const { space, checker } = domain;
    const draw = from(domain, random);
    const isFree = (state: State): boolean => checker.isFree(state);
    const state = space.newState();
    return stepwise(function* () {
      if (!draw(state) || isFree(state)) return undefined;
      return (yield* walkOut(space, isFree, state, step * space.extent, random)) ? state : undefined;
    });
  };
}

/** Gaussian sampling (Boor, Overmars and van der Stappen, 1999): of two near states, keeps one that alone is free. */
export function gaussian(from: DrawFactory, spread: number): SamplerFactory {
  return (domain, random) => {
    const { space, checker } = domain;
    const draw = from(domain, random);
    const other = space.newState();
    return (out) => {
      if (!draw(out)) return false;
      if (!space.offset(out, randomStep(space, random, spread * space.extent * standardNormal(random)), other))
        return false;
      const otherIsFree = checker.isFree(other);
      if (checker.isFree(out) === otherIsFree) return false;
      if (otherIsFree) out.set(other);
      return true;
    };
  };
}

/**
 * The bridge test (Hsu, Jiang, Reif and Sun, 2003): keeps a free state that lies midway between two blocked ones.
 * The middle is drawn first, which gives the same bridges as drawing a pier first, and lets any sampler feed the test.
 */
export function bridge(from: SamplerFactory, spread: number): SamplerFactory {
  return (domain, random) => {
    const { space, checker } = domain;
    const draw = from(domain, random);
    const pier = space.newState();
    return (out) => {
      if (!draw(out)) return false;
      const half = randomStep(space, random, (spread * space.extent * standardNormal(random)) / 2);
      const firstInside = space.offset(out, half, pier);
      if (firstInside && checker.isFree(pier)) return false;
      // A limit can be one wall of a passage, but a corner of the space is no passage.
      return space.offset(out, scaled(half, -1), pier) ? !checker.isFree(pier) : firstInside;
    };
  };
}

/**
 * Sampling in a dilated free space (Hsu, Kavraki, Latombe, Motwani and Sorkin, 1998): keeps free states, and pushes
 * out those that lie less than `depth` inside an obstacle, by drawing again around them.
 */
export function dilated(from: DrawFactory, depth: number): SamplerFactory {
  return (domain, random) => {
    const { space, checker } = domain;
    const draw = from(domain, random);
    const blocked = space.newState();
    return (out) => {
      if (!draw(out)) return false;
      if (checker.isFree(out)) return true;
      blocked.set(out);
      for (let push = 1; push <= PUSHES; push++) {
        const step = randomStep(space, random, depth * space.extent * Math.sqrt(push / PUSHES));
        if (space.offset(blocked, step, out) && checker.isFree(out)) return true;
      }
      return false;
    };
  };
}
