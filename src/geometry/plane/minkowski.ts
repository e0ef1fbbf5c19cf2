import { TURN, wrapAngle } from "../../math/scalar.ts";
import type { FreeSpace } from "../free-space.ts";
import { type Rings, trianglesOf, type Vec2 } from "../polygon.ts";
import { signedArea, turn } from "./predicates.ts";
import { orientRings, reverseRings, woundRegion } from "./regions.ts";

const DISC_SIDES = 64;

/** A disc's polygon reaches this many times its radius, and no farther. */
export function discExcess(sides: number): number {
  return 1 / Math.cos(Math.PI / sides);
}

/**
 * A regular polygon around a disc at the origin, anticlockwise. Its level and upright sides touch the disc exactly.
 * `sides` is a multiple of 8.
 */
export function discPolygon(radius: number, sides = DISC_SIDES): Vec2[] {
  const outer = radius * discExcess(sides);
  const eighth = Array.from({ length: sides / 8 }, (_, i): Vec2 => {
    const angle = ((i + 0.5) * TURN) / sides;
    return [i === 0 ? radius : outer * Math.cos(angle), outer * Math.sin(angle)];
  });
  const quarter = [...eighth, ...eighth.map(([x, y]): Vec2 => [y, x]).reverse()];
  const half = [...quarter, ...quarter.map(([x, y]): Vec2 => [-y, x])];
  return [...half, ...half.map(([x, y]): Vec2 => [-x, -y])];
}

/**
 * Rings that wind round the Minkowski sum of a region and a convex tool, and round nothing else (after Guibas, Ramshaw
 * and Stolfi, 1983). They add up the region, a parallelogram on each side and a sector of the tool at each convex corner.
 * Both have their insides on the left. `hub` is any point of the tool.
 */
export function convolve(region: Rings, tool: readonly Vec2[], hub: Vec2 = [0, 0]): Rings {
  const sides = headingsOf(tool)
    .map((heading, corner) => ({ heading, corner }))
    .sort((a, b) => a.heading - b.heading);
  /** The corner of the tool that lies farthest to the right of a heading. */
  const outermost = (heading: number): number => (sides.find((side) => side.heading > heading) ?? sides[0]).corner;

  return region.map((ring) => {
    const headings = headingsOf(ring);
    const outline: Vec2[] = [];
    let before = headings[ring.length - 1];
    let corner = outermost(before);
    for (const [i, [x, y]] of ring.entries()) {
      const add = (offset: Vec2): number => outline.push([x + offset[0], y + offset[1]]);
      const goal = outermost(headings[i]);
      const bend = wrapAngle(headings[i] - before);
      // A sector too many does no harm, so a side that doubles back counts as a convex corner.
      const isConvex = bend >= 0 || bend < 1e-9 - Math.PI;
      if (!isConvex && corner !== goal) {
        add(tool[corner]);
        add(hub);
        corner = goal;
      }
      for (; corner !== goal; corner = (corner + 1) % tool.length) add(tool[corner]);
      add(tool[goal]);
      before = headings[i];
    }
    return outline;
  });
}

function headingsOf(ring: readonly Vec2[]): number[] {
  return ring.map((from, i) => {
    const to = ring[(i + 1) % ring.length];
    // Adding 0 turns -0 into 0, so that due west has one heading.
    return Math.atan2(to[1] - from[1] + 0, to[0] - from[0]);
  });
}

/**
 * Rings that wind round the sums of a point of the region and a point of the shape. `woundRegion` gives their outline.
 * The region has its inside on the left. The shape is an outline and its holes, in either direction.
 */
export function minkowskiRings(region: Rings, shape: Rings): Rings {
  return convexPieces(shape).flatMap((piece) => convolve(region, piece, piece[0]));
}

/** The points of a region that are at least `radius` from its outline, less a rim of 0.13% of it at most. */
export function erode(region: FreeSpace, radius: number): FreeSpace {
  if (radius === 0) return region;
  return woundRegion(reverseRings(convolve(reverseRings(region.rings), discPolygon(radius))));
}

/** The points within `radius` of a region, and a rim of 0.13% of it at most. */
export function dilate(region: FreeSpace, radius: number): FreeSpace {
  return radius === 0 ? region : woundRegion(convolve(region.rings, discPolygon(radius)));
}

function convexPieces(shape: Rings): Rings {
  const [outline] = orientRings(shape);
  const bendsLeft = (point: Vec2, i: number): boolean =>
    turn(outline[(i + outline.length - 1) % outline.length], point, outline[(i + 1) % outline.length]) > 0;
  if (shape.length === 1 && outline.every(bendsLeft)) return [outline];
  const { points, triangles } = trianglesOf(shape, "the shape");
  const pieces: Vec2[][] = [];
  for (let i = 0; i < triangles.length; i += 3) pieces.push([0, 1, 2].map((j) => points[triangles[i + j]]));
  return pieces.filter((piece) => signedArea(piece) !== 0).flatMap((piece) => orientRings([piece]));
}
