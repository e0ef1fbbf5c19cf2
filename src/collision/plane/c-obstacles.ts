import type { FreeSpace } from "../../geometry/free-space.ts";
import { grainOf } from "../../geometry/plane/arrangement.ts";
import { cornersAround, extentOf } from "../../geometry/plane/extent.ts";
import { traceGrid } from "../../geometry/plane/grid-outline.ts";
import { convolve, discPolygon, minkowskiRings } from "../../geometry/plane/minkowski.ts";
import { orientRings, reverseRings, woundRegion } from "../../geometry/plane/regions.ts";
import type { Rings, Vec2 } from "../../geometry/polygon.ts";
import { type FlatWorld, outlineOfBounds } from "../flat-world.ts";

/** Where the centre of a disc must not be. The region is never smaller than the true one. */
export function discObstacles(world: FlatWorld, radius: number): FreeSpace {
  const reach = radius + world.padding;
  return woundRegion([...grownRings(solidRings(world, 0), reach), ...circleRings(world, reach)]);
}

/** Where the origin of a polygon must not be while it keeps one heading (Lozano-Pérez, 1983). */
export function polygonObstacles(world: FlatWorld, robot: Rings, heading: number): FreeSpace {
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  const mirrored = robot.map((ring) => ring.map(([x, y]): Vec2 => [sin * y - cos * x, -sin * x - cos * y]));
  const span = extentOf([...mirrored, [[0, 0]]]).size;
  const padded = woundRegion([
    ...grownRings(solidRings(world, span), world.padding),
    ...circleRings(world, world.padding),
  ]);
  return woundRegion(minkowskiRings(padded.rings, mirrored));
}

/** Rings that wind round all within `radius` of a region, even after their corners are rounded. */
export function grownRings(region: Rings, radius: number): Rings {
  return radius === 0 ? region : convolve(region, discAround(region, radius));
}

/** What lies outside a grid is blocked too, for `span` and one more cell beyond the bounds. */
function solidRings(world: FlatWorld, span: number): Rings {
  const { polygons, grid } = world;
  const rings = polygons.flatMap((polygon) => orientRings(polygon.rings));
  if (!grid) return rings;
  const free = traceGrid(grid).rings;
  return [
    ...rings,
    cornersAround(extentOf([outlineOfBounds(world), ...free]), span + grid.resolution),
    ...reverseRings(free),
  ];
}

function circleRings({ circles }: FlatWorld, growth: number): Rings {
  return circles.map(({ centre, radius }) =>
    discAround([[centre]], radius + growth).map(([x, y]): Vec2 => [centre[0] + x, centre[1] + y]),
  );
}

function discAround(places: Rings, radius: number): Vec2[] {
  return discPolygon(radius + 16 * grainOf([...places, [[radius, 0]]]));
}
