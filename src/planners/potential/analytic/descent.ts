import type { Random } from "../../../math/random.ts";
import { magnitude, scaled } from "../../../math/vector.ts";
import type { Steps } from "../../../planning/search.ts";
import type { Path, Space, State } from "../../../spaces/space.ts";
import type { Field } from "./field.ts";
import type { Inertia } from "./inertia.ts";

/** A field to descend, and where that may lead. */
export interface Terrain {
  readonly space: Space;
  readonly field: Field;
  /** The longest step. */
  readonly step: number;
  /** A descent that stays this near one place has come to rest. */
  readonly rest: number;
  /** Without it, the force is the velocity. `damping` is a rate: it takes that multiple of the velocity off the acceleration. */
  readonly dynamics?: { readonly inertia: Inertia; readonly damping: number };
  isClear(from: State, to: State): boolean;
  /** Whether a limit stops a degree from moving along `vector`. */
  isStopped?(state: State, vector: Float64Array, degree: number): boolean;
  /** Whether a path that ends here has reached the goal. It may add a last motion to the path. */
  arrive(path: Path): boolean;
}

/** A descent is at rest after this many tries of a step that took it nowhere. */
const PATIENCE = 60;
const TRIES_PER_YIELD = 16;
/** A step must lower the potential by this share of what the slope promises, which rules out zigzags (Armijo, 1966). */
const SUFFICIENT = 0.4;
const GROWTH = 1.5;
/** A place of rest is left by a random step of this share of the longest, which is enough to fall off a saddle. */
const NUDGE = 0.25;
/** It is a minimum once this many of them have led back to it. */
const NUDGES = 3;

/** Extends a path down a field. Returns whether it arrived; if not, it ends at a local minimum. */
export function* descend(terrain: Terrain, path: Path, random: Random): Steps<boolean> {
  const { space, step } = terrain;
  const direction = new Float64Array(space.degrees);
  let lowest = Infinity;
  let kept = 0;
  for (let nudges = 0; nudges <= NUDGES; nudges++) {
    const potential = yield* settle(terrain, path);
    if (potential === undefined) return true;
    if (kept === 0 || (potential < lowest && space.distance(path[kept - 1], path[path.length - 1]) > NUDGE * step)) {
      [lowest, kept, nudges] = [potential, path.length, 0];
    }
    path.length = kept;
    for (let i = 0; i < direction.length; i++) direction[i] = random.between(-1, 1);
    const length = magnitude(direction);
    const nudged = space.newState();
    space.offset(path[kept - 1], scaled(direction, (NUDGE * step) / length), nudged);
    if (terrain.isClear(path[kept - 1], nudged)) path.push(nudged);
  }
  path.length = kept;
  return false;
}

/**
 * Euler steps whose time grows while they lower the energy, and halves when one does not or is blocked.
 * Returns the potential where it came to rest, or nothing if it arrived.
 */
function* settle(terrain: Terrain, path: Path): Steps<number | undefined> {
  const { space, field, step, dynamics } = terrain;
  let state = path[path.length - 1];
  let force = new Float64Array(space.degrees);
  let nextForce = force.slice();
  let velocity: Float64Array = force.slice();
  let potential = field.evaluate(state, force);
  let kinetic = 0;
  let time = Infinity;
  let anchor = state;
  if (terrain.arrive(path)) return undefined;

  for (let tries = 1, idle = 0; idle < PATIENCE; tries++, idle++) {
    if (tries % TRIES_PER_YIELD === 0) yield;
    const drive = driveOf(terrain, state, velocity, force);
    const [strength, speed] = [magnitude(drive), magnitude(velocity)];
    time = Math.min(time, dynamics ? Math.min(step / (2 * speed), Math.sqrt(step / (2 * strength))) : step / strength);
    if (!(time > 0 && time < Infinity)) break;
    const rate = dynamics ? drive.map((a, i) => (velocity[i] + time * a) / (1 + time * dynamics.damping)) : drive;
    const next = space.newState();
    const whole = space.offset(state, scaled(rate, time), next);
    const nextPotential = field.evaluate(next, nextForce);
    // A bump, into a limit or an obstacle, takes the momentum away.
    if (!whole) rate.fill(0);
    const nextKinetic = dynamics?.inertia.kineticEnergy(next, rate) ?? 0;
    const promised = dynamics || !whole ? 0 : time * strength * strength;
    const lower = nextPotential + nextKinetic < potential + kinetic - SUFFICIENT * promised;
    if (!lower || !terrain.isClear(state, next)) {
      time /= 2;
      if (lower) [velocity, kinetic] = [velocity.fill(0), 0];
      continue;
    }
    [state, potential, kinetic, force, nextForce] = [next, nextPotential, nextKinetic, nextForce, force];
    if (dynamics) velocity = rate;
    time *= GROWTH;
    path.push(state);
    if (terrain.arrive(path)) return undefined;
    if (space.distance(anchor, state) > terrain.rest) [anchor, idle] = [state, 0];
  }
  return potential;
}

/** The velocity or the acceleration that the force asks for, with the degrees held that it presses against a limit. */
function driveOf(terrain: Terrain, state: State, velocity: Float64Array, force: Float64Array): Float64Array {
  const held: number[] = [];
  for (;;) {
    const drive = force.slice();
    for (const degree of held) drive[degree] = 0;
    terrain.dynamics?.inertia.accelerate(state, velocity, drive, held);
    const count = held.length;
    for (let i = 0; i < drive.length; i++) if (terrain.isStopped?.(state, drive, i)) held.push(i);
    if (held.length === count) return drive;
  }
}
