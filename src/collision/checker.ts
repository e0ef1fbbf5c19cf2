import type { State } from "../spaces/space.ts";

/** Two things that touch, by name. The first is a part of the robot. */
export interface Contact {
  readonly between: readonly [string, string];
  /** They come within the world's padding of each other, which counts as touching. */
  readonly padded: boolean;
  /** The part lies wholly inside an obstacle's closed mesh. */
  readonly enclosed?: boolean;
}

/**
 * All that a sampling planner knows of robot and world. Motions are those of the problem's space.
 * Precondition of every test of a motion: `from` is free.
 */
export interface Checker {
  isFree(state: State): boolean;
  /** Tests `to`, and states spread along the motion. It can miss a contact between them. */
  looksFree(from: State, to: State): boolean;
  /** Proves that the whole motion is free. False if it is not, or if the proof was interrupted. */
  certify(from: State, to: State): boolean;
  /** Like `certify`, but also false where the proof would take long. For motions that one can do without. */
  certifyQuickly(from: State, to: State): boolean;
}

/** Asked now and then during a long proof. True stops it. */
export type Interrupt = () => boolean;

export const NEVER: Interrupt = () => false;
