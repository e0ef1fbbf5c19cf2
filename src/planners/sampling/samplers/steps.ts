import { type Random, standardNormal } from "../../../math/random.ts";
import { magnitude, scaled } from "../../../math/vector.ts";
import type { Space, State } from "../../../spaces/space.ts";

/** A finite difference spans this share of the space's extent. */
export const NUDGE = 1e-6;
const BISECTIONS = 6;

/** A step for `Space.offset`, in a direction that is uniform over all. */
export function randomStep({ degrees }: Space, random: Random, length: number): number[] {
  const step: number[] = [];
  for (let i = 0; i < degrees; i++) step.push(standardNormal(random));
  return scaled(step, length / (magnitude(step) || 1));
}

/**
 * Walks a blocked state in a random direction until it is free, and bisects the last stride to leave it just outside.
 * False if it meets a limit first.
 */
export function* walkOut(
  space: Space,
  isFree: (state: State) => boolean,
  state: State,
  stride: number,
  random: Random,
): Generator<void, boolean, void> {
  const step = randomStep(space, random, stride);
  const blocked = space.newState();
  for (let walked = 0; ; walked += stride) {
    blocked.set(state);
    const inside = space.offset(blocked, step, state);
    if (isFree(state)) break;
    if (!inside || walked > space.extent) return false;
    yield;
  }
  const middle = space.newState();
  for (let i = 0; i < BISECTIONS; i++) {
    space.interpolate(blocked, state, 0.5, middle);
    (isFree(middle) ? state : blocked).set(middle);
  }
  return true;
}

/** Moves a state a little along one degree, backwards at a limit. Returns how far, or Infinity if there is no room. */
export function nudge(space: Space, state: State, degree: number, out: State): number {
  const step = new Float64Array(space.degrees);
  for (const sign of [1, -1]) {
    step[degree] = sign * NUDGE * space.extent;
    if (space.offset(state, step, out)) return step[degree];
  }
  return Infinity;
}
