import type { Grid } from "../geometry/grid/grid.ts";
import type { Rings, Vec2 } from "../geometry/polygon.ts";
import { oncePer } from "../structures/once-per.ts";
import { nameOfObstacle } from "./contact-words.ts";
import type { Obstacle } from "./obstacle.ts";
import type { Bounds, World } from "./world.ts";

/** A world of polygons, circles and cells, in its own coordinates. */
export interface FlatWorld {
  readonly polygons: readonly { readonly name: string; readonly rings: Rings }[];
  readonly circles: readonly { readonly name: string; readonly centre: Vec2; readonly radius: number }[];
  readonly grid: Grid | undefined;
  /** They limit the robot's origin, not its outline. */
  readonly bounds: Bounds | undefined;
  readonly padding: number;
  /** How far rounding may have moved its corners before they became these numbers. */
  readonly grain?: number;
}

/** In metres: a few units in the last place of a longitude. */
const DEGREE_GRAIN = 1e-8;

const flattenOnce = oncePer(flattened);

/** The same value for the same world, so that it can key a cache. Nothing if any obstacle is a solid in space, or moves. */
export function flatten(world: World): FlatWorld | undefined {
  return isFlat(world) ? flattenOnce(world) : undefined;
}

function isFlat({ obstacles, bounds, moves }: World): boolean {
  return !moves && obstacles.every(({ planar }) => planar) && bounds?.min.length !== 3;
}

function flattened({ obstacles, grid, bounds, padding, allowed, geoOrigin }: World): FlatWorld {
  const touchable = new Set(allowed.filter((pair) => pair.includes("robot")).flat());
  touchable.delete("robot");
  const polygons: FlatWorld["polygons"][number][] = [];
  const circles: FlatWorld["circles"][number][] = [];
  for (const [index, obstacle] of obstacles.entries()) {
    const { shape, position } = obstacle;
    const name = nameOfObstacle(obstacle, index);
    if (touchable.has(name)) continue;
    if (shape.type === "sphere") circles.push({ name, centre: [position[0], position[1]], radius: shape.radius });
    if (shape.type === "mesh" && shape.rings) polygons.push({ name, rings: placed(shape.rings, obstacle) });
  }
  return { polygons, circles, grid, bounds, padding, grain: geoOrigin && DEGREE_GRAIN };
}

function placed(rings: Rings, { position: [left, bottom], orientation: [, , z, w] }: Obstacle): Rings {
  if (left === 0 && bottom === 0 && z === 0) return rings;
  const [cos, sin] = [1 - 2 * z * z, 2 * z * w];
  return rings.map((ring) => ring.map(([x, y]): Vec2 => [left + cos * x - sin * y, bottom + sin * x + cos * y]));
}

/** Anticlockwise from the least corner. Precondition: the world has bounds. */
export function outlineOfBounds({ bounds }: Pick<FlatWorld, "bounds">): Vec2[] {
  const { min, max } = bounds as Bounds;
  return [
    [min[0], min[1]],
    [max[0], min[1]],
    [max[0], max[1]],
    [min[0], max[1]],
  ];
}
