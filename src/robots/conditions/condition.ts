import type { Posture } from "./posture.ts";

/** A few numbers that depend on the state, and whose length must stay within a tolerance. */
export interface Condition {
  readonly tolerance: number;
  /** An error of this size counts as much as a radian. */
  readonly unit: number;
  /** As `measure` left it. */
  readonly error: readonly number[];
  /** `worst` is a true bound, and not a sample. */
  readonly bounded: boolean;
  /** The length of the error. The other methods speak of the instant that was last measured. */
  measure(posture: Posture): number;
  /** Writes how one number of the error changes with each degree of freedom. */
  slope(posture: Posture, row: number, out: Float64Array): void;
  /** No instant of the motion within `span` of this one, and no state of the tube round it, has a longer error. */
  worst(posture: Posture, span: number): number;
  /** In words, such as "hand is 0.2 from its place". */
  describe(miss: string): string;
}

export function lengthOf(error: readonly number[]): number {
  let squared = 0;
  for (let i = 0; i < error.length; i++) squared += error[i] * error[i];
  return Math.sqrt(squared);
}
