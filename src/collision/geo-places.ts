import { InputError } from "../errors/input-error.ts";
import type { Vec2 } from "../geometry/plane/predicates.ts";
import { toMetres } from "../geometry/projection.ts";
import { brief } from "../math/scalar.ts";
import type { Obstacle } from "./obstacle.ts";

// In a world with a `geoOrigin`, ends are in degrees but all else is in metres, which invites two mistakes.

interface GeoWorld {
  readonly geoOrigin: readonly number[] | undefined;
  readonly bounds: Readonly<Record<"min" | "max", readonly number[]>> | undefined;
}

/** Where a place is in metres if it is read as a longitude and a latitude, provided that this is within the bounds. */
export function placeOnMap({ geoOrigin, bounds }: GeoWorld, place: ArrayLike<number>): Vec2 | undefined {
  if (!geoOrigin || !bounds || Math.abs(place[0]) > 360 || Math.abs(place[1]) > 90) return undefined;
  const metres = toMetres(geoOrigin, place);
  return metres.every((value, axis) => value >= bounds.min[axis] && value <= bounds.max[axis]) ? metres : undefined;
}

/** Refuses what was surely written in degrees. It would lie somewhere else, and paths would cross the place that was meant. */
export function expectMetres(world: GeoWorld, places: readonly ArrayLike<number>[], what: string): void {
  for (const place of places) {
    const metres = (place[0] !== 0 || place[1] !== 0) && placeOnMap(world, place);
    if (!metres) continue;
    throw new InputError(
      `${what} must be in metres east and north of the map's centre, though the start and the goal are in degrees: ` +
        `${place[0]}, ${place[1]} is ${metres.map((value) => brief(value, 5)).join(", ")}`,
    );
  }
}

export function expectObstacleInMetres(world: GeoWorld, { position, shape, trajectory = [] }: Obstacle): void {
  const corners = shape.type === "mesh" && position[0] === 0 && position[1] === 0 ? (shape.rings?.[0] ?? []) : [];
  expectMetres(world, [position, ...corners, ...trajectory.map(([, x, y]) => [x, y])], "an obstacle");
}
