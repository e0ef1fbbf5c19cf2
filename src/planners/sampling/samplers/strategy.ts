import type { Embodiment } from "../../../collision/embodiment.ts";
import { InputError } from "../../../errors/input-error.ts";
import type { Random } from "../../../math/random.ts";
import type { Domain } from "../../../planning/search.ts";
import type { State } from "../../../spaces/space.ts";
import type { Sampler, SamplerFactory } from "./sampler.ts";

/** One try, which is short. True if it wrote a state to `out`, free or not. */
export type Draw = (out: State) => boolean;

export type DrawFactory = (domain: Domain, random: Random) => Draw;

/** A way to draw states, with its parameters read. */
export interface Strategy {
  readonly free: SamplerFactory;
  /** Its states before any test for collision. Absent where it has none but free ones. */
  readonly untested?: DrawFactory;
}

/** A strategy that pays no heed to obstacles, but for dropping the states that collide. */
export function source(untested: DrawFactory): Strategy {
  return {
    untested,
    free(domain, random) {
      const draw = untested(domain, random);
      return (out) => draw(out) && domain.checker.isFree(out);
    },
  };
}

/** Everything that a strategy draws. */
export function candidates(strategy: Strategy): DrawFactory {
  return strategy.untested ?? strategy.free;
}

/** Spreads long work over many tries. `attempt` yields after each short step, and returns a free state or nothing. */
export function stepwise(attempt: () => Generator<void, State | undefined, void>): Sampler {
  let work = attempt();
  return (out) => {
    const { done, value } = work.next();
    if (!done) return false;
    if (value) out.set(value);
    work = attempt();
    return value !== undefined;
  };
}

export function bodyOf({ body }: Domain, sampler: string): Embodiment {
  if (body) return body;
  throw new InputError(
    `the sampler "${sampler}" needs a robot's shape, which an isFree function does not give; nor is it for a car`,
  );
}
