import { circle, type Obstacle, polygon } from "../../collision/obstacle.ts";
import { createMesh } from "../../geometry/mesh.ts";
import { cornersAround, type Extent } from "../../geometry/plane/extent.ts";
import { partsOf } from "../../geometry/plane/parts.ts";
import { reverseRings, woundRegion } from "../../geometry/plane/regions.ts";
import { triangulate } from "../../geometry/plane/triangulation.ts";
import type { Rings, Vec2 } from "../../geometry/polygon.ts";
import type { Area } from "./areas.ts";
import type { Figure } from "./figure.ts";

/** Half the thickness of a line or a point that is an obstacle, in metres. */
const THIN = 0.005;
/** The outside reaches beyond the regions by this share of their size. */
const RIM = 0.1;

/** All that is not within a region: the outside, and the holes. */
export function obstaclesAround(regions: readonly Area[], extent: Extent): Obstacle[] {
  const frame = cornersAround(extent, RIM * extent.size);
  const blocked = woundRegion([frame, ...reverseRings(regions.flatMap(({ inside }) => inside))]);
  return partsOf(blocked).map((rings, i) => solid(i === 0 ? "the outside of the map" : `hole ${i} of the map`, rings));
}

export function obstaclesOfArea({ figure, inside }: Area): Obstacle[] {
  return partsOf({ rings: inside }).map((rings) => solid(figure.feature.name, rings));
}

/** A point is a post, and a line is a wall. */
export function obstaclesOfStroke({ paths: [path], feature: { name, radius = THIN } }: Figure): Obstacle[] {
  const walls = path.slice(1).flatMap((to, i) => {
    const from = path[i];
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    if (length === 0) return [];
    const [dx, dy] = [0, 1].map((axis) => (THIN * (to[axis] - from[axis])) / length);
    const corners: Vec2[] = [
      [from[0] - dx + dy, from[1] - dy - dx],
      [to[0] + dx + dy, to[1] + dy - dx],
      [to[0] + dx - dy, to[1] + dy + dx],
      [from[0] - dx - dy, from[1] - dy + dx],
    ];
    return [polygon({ name, points: corners })];
  });
  return walls.length > 0 ? walls : [circle({ name, radius, position: path[0] })];
}

/** The rings are known to be sound. They may touch each other and themselves, which `polygon` does not always take. */
function solid(name: string, rings: Rings): Obstacle {
  const { points, corners } = triangulate({ rings });
  const mesh = createMesh(
    points.flatMap(([x, y]) => [x, y, 0]),
    corners,
  );
  return { name, shape: { type: "mesh", mesh, rings }, planar: true, position: [0, 0, 0], orientation: [0, 0, 0, 1] };
}
