import type { State } from "../../../spaces/space.ts";

/** A potential over a space. */
export interface Field {
  /** Returns the potential, and writes minus its gradient: one number for each degree, per unit of the space's metric. */
  evaluate(state: State, force: Float64Array): number;
}
