import { clearanceAt } from "../../../support/oracle-plane.ts";

export function box(left, bottom, right, top) {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

/** The nearest point of each side, as an offset from `point`. */
function offsetsTo([x, y], rings) {
  return rings.flatMap((ring) =>
    ring.map(([ax, ay], i) => {
      const [bx, by] = ring[(i + 1) % ring.length];
      const [dx, dy] = [bx - ax, by - ay];
      const share = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy)));
      return [ax - x + share * dx, ay - y + share * dy];
    }),
  );
}

/**
 * By brute force: how far a point misses being this far from two sides, with none nearer. `apart` is the greatest
 * distance between two places at which its disc touches.
 */
export function judge(point, clearance, rings, slack) {
  const near = offsetsTo(point, rings)
    .map((offset) => ({ offset, distance: Math.sqrt(offset[0] ** 2 + offset[1] ** 2) }))
    .filter(({ distance }) => distance < clearance + slack)
    .sort((a, b) => a.distance - b.distance);
  if (near.length < 2) return { miss: Infinity, apart: 0 };
  const [x, y] = near[0].offset;
  const apart = Math.max(...near.map(({ offset }) => Math.hypot(offset[0] - x, offset[1] - y)));
  return { miss: Math.max(clearance - near[0].distance, near[1].distance - clearance), apart };
}

/** From a point to the nearest polygon, less the radius, or to the bounds. */
export function roomAt([x, y], { polygons, bounds: { min, max } }, radius) {
  return Math.min(clearanceAt([x, y], polygons) - radius, x - min[0], y - min[1], max[0] - x, max[1] - y);
}
