import { invert, transformPoint, translation } from "../math/transform.ts";
import type { Vec3 } from "../math/vec3.ts";
import { distanceToPrimitive, Primitive } from "./hull.ts";
import { HullDistance } from "./hull-distance.ts";
import { distanceToSegment } from "./plane/predicates.ts";
import { sidesOfRing } from "./plane/segment-index.ts";
import type { Rings } from "./polygon.ts";
import { isScatter } from "./shape.ts";
import type { PlacedSolid } from "./solid.ts";

/**
 * How deep a point lies in a solid, or less than 0 by its distance outside. A polygon has an inside within its plane.
 * Clouds and voxels have no depth.
 */
export function depthIn({ solid, pose }: PlacedSolid, point: Vec3): number {
  const { shape, hull } = solid;
  const local = transformPoint(invert(pose), point);
  if (shape.type !== "mesh" && !isScatter(shape)) return -distanceToPrimitive(hull, ...local);
  const apart = new HullDistance().between(hull, pose, new Primitive(0, 0, 0, 0, 0), translation(point), Infinity);
  if (isScatter(shape)) return -apart;
  if (shape.rings) return apart > 1e-12 ? -apart : distanceToOutline(shape.rings, local);
  return solid.contains(local) ? apart : -apart;
}

function distanceToOutline(rings: Rings, [x, y]: Vec3): number {
  return rings
    .flatMap(sidesOfRing)
    .reduce((least, { from, to }) => Math.min(least, distanceToSegment([x, y], from, to)), Infinity);
}
