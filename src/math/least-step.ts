import { solveDefinite } from "./cholesky.ts";
import { inner } from "./vector.ts";

/** A demand on a step d: `gradient` · d equals `value`, or is at most that. */
export interface Demand {
  readonly gradient: Float64Array;
  readonly value: number;
  readonly exact: boolean;
}

const MOST_PASSES = 8;
const LEAST_PIVOT = 1e-18;

/**
 * A short step within a box that nearly meets linear demands. `damping` trades meeting them for a shorter step, as in the
 * method of Levenberg and Marquardt. Each pass pins what the last one broke, so the step need not be the very shortest.
 */
export function leastStep(
  demands: readonly Demand[],
  lower: Float64Array,
  upper: Float64Array,
  damping: number,
): Float64Array {
  const size = lower.length;
  const step = new Float64Array(size);
  const free = new Float64Array(size).fill(1);
  const held = demands.filter(({ exact, value }) => exact || value < 0);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const count = held.length;
    for (let j = 0; j < size; j++) if (free[j]) step[j] = 0;
    const gram = new Float64Array(count * count);
    const factors = new Float64Array(count);
    for (let a = 0; a < count; a++) {
      const one = held[a].gradient;
      factors[a] = held[a].value - inner(one, step);
      for (let b = 0; b <= a; b++) {
        const other = held[b].gradient;
        let sum = a === b ? damping : 0;
        for (let j = 0; j < size; j++) sum += free[j] * one[j] * other[j];
        gram[a * count + b] = sum;
      }
    }
    solveDefinite(gram, factors, count, LEAST_PIVOT);

    let pinned = false;
    for (let j = 0; j < size; j++) {
      if (!free[j]) continue;
      for (let a = 0; a < count; a++) step[j] += factors[a] * held[a].gradient[j];
      if (step[j] >= lower[j] && step[j] <= upper[j]) continue;
      step[j] = step[j] > upper[j] ? upper[j] : lower[j];
      free[j] = 0;
      pinned = true;
    }
    if (pinned) continue;
    held.push(...demands.filter((one) => inner(one.gradient, step) > one.value && !held.includes(one)));
    if (held.length === count) break;
  }
  return step;
}
