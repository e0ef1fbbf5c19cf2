import { distanceToSegment, turn } from "../../../geometry/plane/predicates.ts";
import type { Rings, Vec2 } from "../../../geometry/polygon.ts";

/** In widths. */
const DEEPEST_CUT = 0.1;
/** In corners. */
const LONGEST_CUT = 64;

/** A region with far fewer corners round its obstacles, for estimates. It holds all of the true one. */
export function roughen(rings: Rings, width: number): Rings {
  return rings.map((ring) => cutCorners(ring, DEEPEST_CUT * width));
}

/** Drops corners that jut into the free side, which only adds to it. */
function cutCorners(ring: readonly Vec2[], depth: number): Vec2[] {
  const kept = [ring[0]];
  for (let i = 1, last = 0; i < ring.length; i++) {
    const [from, to] = [ring[last], ring[(i + 1) % ring.length]];
    const isCut = (corner: Vec2): boolean => turn(from, corner, to) < 0 && distanceToSegment(corner, from, to) < depth;
    if (i - last <= LONGEST_CUT && ring.slice(last + 1, i + 1).every(isCut)) continue;
    kept.push(ring[i]);
    last = i;
  }
  return kept;
}
