import type { Random } from "../../../math/random.ts";
import type { Space, State } from "../../../spaces/space.ts";
import { randomStep } from "../samplers/steps.ts";

/** Direction and length are uniform. A uniform ball has nearly all its volume at the rim, and so no short steps. */
export function stepWithin(space: Space, random: Random, radius: number): number[] {
  return randomStep(space, random, Math.min(radius, space.extent) * random.next());
}

/** Draws a state within `radius` of `centre`. */
export function drawAround(space: Space, random: Random, centre: State, radius: number, out: State): void {
  space.offset(centre, stepWithin(space, random, radius), out);
}
