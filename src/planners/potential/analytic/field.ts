import type { State } from "../../../spaces/space.ts";

/** A potential over a space. */
export interface Field {
  /** Returns the potential, and writes minus its gradient: one number for each degree, per unit of the space's metric. */
  evaluate(state: State, force: Float64Array): number;
}

export function inner(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
