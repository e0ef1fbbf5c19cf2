import type { Vec2 } from "../geometry/polygon.ts";
import type { Scatter } from "../geometry/shape.ts";
import { compose, type Transform, transformPoint, translation } from "../math/transform.ts";
import { length3, type Vec3 } from "../math/vec3.ts";
import { type Box, grown, longerSideOf } from "./box.ts";
import { type Silhouette, silhouetteOf } from "./silhouette.ts";

/** Along the longer side of the window. Of the points that share a cell, one is drawn. */
const CELLS = 150;

/** What a window shows of a cloud or of voxels. Blocks smaller than a cell are drawn as points. */
export function scatterIn(window: Box, shape: Scatter, pose: Transform): Silhouette[] {
  const cell = longerSideOf(window) / CELLS;
  const dots = new Map<number, Vec2[]>();
  const outlines = new Map<string, readonly Vec2[]>();
  const radius = shape.type === "cloud" ? shape.radius : Math.min(shape.resolution, cell) / 2;
  const { min, max } = grown(window, radius);
  const addDot = (point: Vec3): void => {
    const [x, y] = transformPoint(pose, point);
    if (x < min[0] || x > max[0] || y < min[1] || y > max[1]) return;
    const place: Vec2 = [x, y];
    dots.set(Math.floor((x - min[0]) / cell) * 2 ** 26 + Math.floor((y - min[1]) / cell), [place, place]);
  };

  if (shape.type === "cloud") {
    const { points } = shape;
    for (let at = 0; at < points.length; at += 3) addDot([points[at], points[at + 1], points[at + 2]]);
  } else {
    const { blocks: b } = shape;
    for (let at = 0; at < b.length; at += 6) {
      const centre: Vec3 = [(b[at] + b[at + 3]) / 2, (b[at + 1] + b[at + 4]) / 2, (b[at + 2] + b[at + 5]) / 2];
      const size: Vec3 = [b[at + 3] - b[at], b[at + 4] - b[at + 1], b[at + 5] - b[at + 2]];
      if (length3(...size) < 2 * cell) addDot(centre);
      else {
        const [ring] = silhouetteOf({ type: "box", size }, compose(pose, translation(centre)), 0).rings;
        const inView = [0, 1].every((k) => ring.some((p) => p[k] > min[k]) && ring.some((p) => p[k] < max[k]));
        if (inView) outlines.set(String(ring.flat().map((value) => Math.round(value / cell))), ring);
      }
    }
  }
  return [
    { rings: [...outlines.values()], radius: 0 },
    { rings: [...dots.values()], radius },
  ];
}
