import type { FreeSpace } from "../free-space.ts";
import { arrange, grainOf } from "./arrangement.ts";
import { type Rings, signedArea, turn, type Vec2 } from "./predicates.ts";
import type { Segment } from "./segment-index.ts";
import { type SweptEdge, sweep } from "./sweep.ts";

interface Border extends SweptEdge {
  readonly weight: number;
  /** The winding number on its upper side. */
  above: number;
  /** The one that follows it round the region, and whether other rings pass the corner between them. */
  next: Border | undefined;
  pinched: boolean;
}

/** An outline and its holes, turned so that the inside is on the left of each. */
export function orientRings(rings: Rings): Rings {
  return rings.map((ring, i) => (signedArea(ring) > 0 === (i === 0) ? ring : ring.toReversed()));
}

export function reverseRings(rings: Rings): Rings {
  return rings.map((ring) => ring.toReversed());
}

/**
 * The points that the rings wind round at least `least` times, anticlockwise. The rings may cross and overlap in any way.
 * For regions that have their insides on the left, 1 gives the union and 2 the overlap. Reversed rings subtract.
 */
export function woundRegion(rings: Rings, least = 1): FreeSpace {
  return slitRegion(rings, least, grainOf(rings)).region;
}

/** Also lists the slits: stretches where sides cancel each other, and have the region on both hands. */
export function slitRegion(rings: Rings, least: number, grain: number): { region: FreeSpace; slits: Segment[] } {
  const { points, edges } = arrange(rings, grain);
  const borders = edges.map(
    ({ first, last, from, to, weight }): Border => ({
      first,
      last,
      from,
      to,
      weight,
      above: 0,
      next: undefined,
      pinched: false,
    }),
  );
  const hasInsideAbove = ({ above }: Border): boolean => above >= least;
  const isOutline = ({ above, weight }: Border): boolean => above >= least !== above - weight >= least;
  sweep(points, borders, (ending, beginning, below) => {
    let winding = below?.above ?? 0;
    for (const border of beginning) border.above = winding += border.weight;
    // Clockwise round the point, each wedge of the region lies between a side that arrives and the next, which leaves.
    const around: Border[] = [];
    for (const border of ending) if (isOutline(border)) around.push(border);
    const ended = around.length;
    for (let i = beginning.length - 1; i >= 0; i--) if (isOutline(beginning[i])) around.push(beginning[i]);
    for (let i = 0; i < around.length; i++) {
      if (hasInsideAbove(around[i]) !== i < ended) continue;
      around[i].next = around[(i + 1) % around.length];
      around[i].pinched = around.length > 2;
    }
  });

  const outlines: Vec2[][] = [];
  const headOf = (border: Border): Vec2 => (hasInsideAbove(border) ? border.to : border.from);
  for (let border of borders) {
    const ring: Vec2[] = [];
    for (let next = border.next; next; next = border.next) {
      if (border.pinched || turn(border.from, border.to, headOf(next)) !== 0) ring.push(headOf(border));
      border.next = undefined;
      border = next;
    }
    if (ring.length > 0) outlines.push(ring);
  }
  const slits = borders.filter((border) => border.weight === 0 && hasInsideAbove(border));
  return { region: { rings: outlines }, slits };
}
