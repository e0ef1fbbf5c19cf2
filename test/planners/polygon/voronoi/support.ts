import { clearanceAt } from "../../../support/oracle-plane.ts";

/** The nearest point of each side that comes within `reach`, as an offset from `point`. */
function offsetsTo([x, y], rings, reach) {
  const near = [];
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i++) {
      const a = ring[i];
      const b = ring[(i + 1) % ring.length];
      const dx = b[0] - a[0];
      const dy = b[1] - a[1];
      const share = Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy)));
      const offset = [a[0] - x + share * dx, a[1] - y + share * dy];
      const distance = Math.sqrt(offset[0] ** 2 + offset[1] ** 2);
      if (distance < reach) near.push({ offset, distance });
    }
  }
  return near;
}

/**
 * By brute force: how far a point misses being this far from two sides, with none nearer. `apart` is the greatest
 * distance between two places at which its disc touches.
 */
export function judge(point, clearance, rings, slack) {
  const near = offsetsTo(point, rings, clearance + slack).sort((a, b) => a.distance - b.distance);
  if (near.length < 2) return { miss: Infinity, apart: 0 };
  const [x, y] = near[0].offset;
  const apart = Math.max(...near.map(({ offset }) => Math.hypot(offset[0] - x, offset[1] - y)));
  return { miss: Math.max(clearance - near[0].distance, near[1].distance - clearance), apart };
}

/** From a point to the nearest polygon, less the radius, or to the bounds. */
export function roomAt([x, y], { polygons, bounds: { min, max } }, radius) {
  return Math.min(clearanceAt([x, y], polygons) - radius, x - min[0], y - min[1], max[0] - x, max[1] - y);
}
