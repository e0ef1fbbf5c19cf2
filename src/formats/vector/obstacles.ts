import { circle, type Obstacle, polygon } from "../../collision/obstacle.ts";
import { at } from "../../errors/input-error.ts";
import type { Rings, Vec2 } from "../../geometry/polygon.ts";
import type { Area } from "./areas.ts";
import { cornersAround, type Extent } from "./extent.ts";
import type { Figure } from "./figure.ts";
import type { Overlay } from "./overlay.ts";

/** Half the thickness of a line or a point that is an obstacle, in metres. */
const THIN = 0.005;
/** The outside reaches beyond the regions by this share of their size. */
const RIM = 0.1;

/** All that is not within a region: the outside, and the holes. */
export function obstaclesAround(regions: readonly Area[], extent: Extent, overlay: Overlay): Obstacle[] {
  const frame = overlay.pathOf(cornersAround(extent, RIM * extent.size));
  const free = regions.flatMap(({ inside }) => inside);
  return overlay
    .pieces([frame], free)
    .map((rings, i) => solid(i === 0 ? "the outside of the map" : `hole ${i} of the map`, rings));
}

export function obstaclesOfArea({ figure, inside }: Area, overlay: Overlay): Obstacle[] {
  return at(figure.place, () => overlay.pieces(inside).map((rings) => solid(figure.feature.name, rings)));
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
    return [solid(name, [corners])];
  });
  return walls.length > 0 ? walls : [circle({ name, radius, position: path[0] })];
}

function solid(name: string, [points, ...holes]: Rings): Obstacle {
  return polygon({ name, points, holes });
}
