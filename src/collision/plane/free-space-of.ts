import type { FreeSpace } from "../../geometry/free-space.ts";
import { grainOf } from "../../geometry/plane/arrangement.ts";
import { traceGrid } from "../../geometry/plane/grid-outline.ts";
import { convolve, discExcess, discPolygon } from "../../geometry/plane/minkowski.ts";
import { distanceBetween } from "../../geometry/plane/predicates.ts";
import { orientRings, reverseRings, slitRegion, woundRegion } from "../../geometry/plane/regions.ts";
import type { Rings, Vec2 } from "../../geometry/polygon.ts";
import { oncePer } from "../../structures/once-per.ts";
import { Recent } from "../../structures/recent.ts";
import { type FlatWorld, outlineOfBounds } from "../flat-world.ts";

/** A world keeps the free spaces of this many radii. */
const KEPT = 8;

const FEWEST_SIDES = 16;

const grainOfWorld = oncePer((world: FlatWorld) => {
  const outlines = [outlineOfBounds(world), ...world.polygons.map(({ rings }) => rings[0])];
  return Math.max(grainOf(outlines), world.grain ?? 0);
});
const byRadius = oncePer((_: FlatWorld) => new Recent<number, FreeSpace>(KEPT));

/**
 * Where the centre of a disc may be: the bounds, less the obstacles grown by the radius and the world's padding.
 * It is the same value for the same world and radius, so it can key a cache. Precondition: the world has bounds.
 */
export function freeSpaceOf(world: FlatWorld, radius: number): FreeSpace {
  return byRadius(world).get(radius, () => build(world, radius + world.padding));
}

/** A length that covers the rounding of the world's coordinates. */
export function roundingOf(world: FlatWorld): number {
  return 16 * grainOfWorld(world);
}

/** What is round is grown by this much more, so that paths along it also pass the margin of the general checker. */
export function marginOf(world: FlatWorld, reach: number): number {
  const [least, , most] = outlineOfBounds(world);
  return 4e-6 * reach + 2e-9 * distanceBetween(least, most) + roundingOf(world);
}

/** The free space holds every point within the bounds that is this much farther from the obstacles than it must be. */
export function rimOf(world: FlatWorld, reach: number): number {
  const roundest = world.circles.reduce((most, { radius }) => Math.max(most, radius), 0);
  return (discExcess(FEWEST_SIDES) - 1) * (reach + roundest) + 2 * marginOf(world, reach);
}

function build(world: FlatWorld, reach: number): FreeSpace {
  const { grid } = world;
  const bounds = outlineOfBounds(world);
  const grown = reach + marginOf(world, reach);
  const isNear = (ring: readonly Vec2[]): boolean =>
    [0, 1].every(
      (axis) =>
        ring.some((point) => point[axis] >= bounds[0][axis] - 2 * grown) &&
        ring.some((point) => point[axis] <= bounds[2][axis] + 2 * grown),
    );
  const polygons = world.polygons.flatMap(({ rings }) => (isNear(rings[0]) ? orientRings(rings) : []));
  const cells = grid && traceGrid(grid);
  if (cells && reach === 0 && polygons.length + world.circles.length === 0 && isWithin(cells.rings, bounds))
    return cells;

  const solids = [...polygons, ...reverseRings(cells?.rings ?? [])];
  const sides = sidesFor(
    4 * world.circles.length + (reach > 0 ? solids.reduce((sum, { length }) => sum + length, 0) : 0),
  );
  const circles = world.circles
    .map(({ centre, radius }) =>
      discPolygon(radius + grown, sides).map(([x, y]): Vec2 => [centre[0] + x, centre[1] + y]),
    )
    .filter(isNear);
  const blocked = [...(reach > 0 ? convolve(solids, discPolygon(grown, sides)) : solids), ...circles];
  // The outline of a grid's free cells winds round them once, as the bounds do.
  const least = grid ? 2 : 1;
  const rings = [bounds, ...reverseRings(blocked)];
  const grain = Math.max(grainOf(rings), grainOfWorld(world));
  const { region, slits } = slitRegion(rings, least, grain);
  if (slits.length === 0) return region;
  // A wall with no thickness gets some, since a free space cannot have two sides on one line.
  const wires = slits.map(({ from, to }) => [from, to]);
  return woundRegion([...region.rings, ...reverseRings(convolve(wires, discPolygon(16 * grain, 8)))]);
}

/** Of the polygon that stands for a disc. Each corner to be rounded gains about a quarter of them. */
function sidesFor(corners: number): number {
  if (corners <= 20_000) return 4 * FEWEST_SIDES;
  return corners <= 60_000 ? 2 * FEWEST_SIDES : FEWEST_SIDES;
}

function isWithin(rings: Rings, [least, , most]: readonly Vec2[]): boolean {
  return rings.every((ring) =>
    ring.every((p) => p[0] >= least[0] && p[0] <= most[0] && p[1] >= least[1] && p[1] <= most[1]),
  );
}
