import type { Vec2 } from "./plane/predicates.ts";

/**
 * The part of the plane in which a point may be: a bounded region that need not be connected.
 *
 * Each ring has the free side on its left, with y up, and repeats no corner in a row. By exact arithmetic on these
 * numbers, no two sides cross or overlap, and no corner lies inside a side. Rings may share a corner, and one ring may
 * pass a corner twice; such a pinch is closed, so no path passes through it from one free wedge to another.
 * A ring that passes a pinch keeps to one free wedge there.
 */
export interface FreeSpace {
  readonly rings: readonly (readonly Vec2[])[];
}
