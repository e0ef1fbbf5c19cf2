import type { FreeSpace } from "../../../geometry/free-space.ts";
import { dilate, erode } from "../../../geometry/plane/minkowski.ts";
import { reverseRings, woundRegion } from "../../../geometry/plane/regions.ts";
import type { Rings } from "../../../geometry/polygon.ts";
import type { Steps } from "../../../planning/search.ts";

/** The work, shared out between the boundary passes and the lanes. */
export interface Ground {
  readonly passes: Rings;
  /** What the passes leave for the lanes to sweep. With no passes, where lanes may run. */
  readonly rest: Rings;
}

/** In widths. Lanes and passes keep this far inside the free space, so that rounding leaves their ends within it. */
export const INSET = 1e-4;
/** In widths. Two passes count as meeting across this gap, which the corners of a disc's polygon can open. */
const SEAM = 0.005;

/**
 * `part` is where the tool's centre may be. A pass along its outline sweeps all that lies within half a width of that,
 * on both sides. What is left has half a width of room all round, so a lane that passes within that of it is free.
 */
export function* shareOut(part: FreeSpace, width: number, count: number): Steps<Ground> {
  const room = erode(part, INSET * width);
  if (count === 0) return { passes: [], rest: room.rings };
  const passes: Rings[] = [];
  const rests: Rings[] = [];
  for (let outer = room; outer.rings.length > 0; ) {
    passes.push(outer.rings);
    yield;
    const within = erode(outer, width / 2).rings;
    if (passes.length === count) {
      rests.push(within);
      break;
    }
    yield;
    outer = erode(room, passes.length * width);
    // The next pass falls short of this one at corners, and where the ground is too narrow for it.
    rests.push(woundRegion([...within, ...reverseRings(dilate(outer, (0.5 + SEAM) * width).rings)]).rings);
  }
  return { passes: passes.flat(), rest: rests.flat() };
}
