import { clamp } from "../math/scalar.ts";
import { invert, transformPoint, translation } from "../math/transform.ts";
import { length3, type Vec3 } from "../math/vec3.ts";
import { type Hull, Primitive } from "./hull.ts";
import { HullDistance } from "./hull-distance.ts";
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

/** From a point in its own frame to a primitive or a half-space. Negative inside. */
export function distanceToPrimitive(hull: Hull, x: number, y: number, z: number): number {
  if (!(hull instanceof Primitive)) return z;
  const { halfX, halfY, halfZ, disc, round } = hull;
  const a = disc > 0 ? length3(x, y, 0) - disc : Math.abs(x) - halfX;
  const b = disc > 0 ? -Infinity : Math.abs(y) - halfY;
  const c = Math.abs(z) - halfZ;
  return length3(Math.max(a, 0), Math.max(b, 0), Math.max(c, 0)) + Math.min(Math.max(a, b, c), 0) - round;
}

function distanceToOutline(rings: Rings, [x, y]: Vec3): number {
  let least = Infinity;
  for (const ring of rings) {
    for (const [i, [ax, ay]] of ring.entries()) {
      const [bx, by] = ring[(i + 1) % ring.length];
      const [dx, dy] = [bx - ax, by - ay];
      const along = clamp(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy), 0, 1);
      least = Math.min(least, Math.hypot(ax + along * dx - x, ay + along * dy - y));
    }
  }
  return least;
}
