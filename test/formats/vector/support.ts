import { flatten } from "../../../src/collision/flat-world.ts";
import { readVectorMap } from "../../../src/formats/vector/read-vector-map.ts";

export const square = (left, bottom, size) => [
  [left, bottom],
  [left + size, bottom],
  [left + size, bottom + size],
  [left, bottom + size],
  [left, bottom],
];
export const feature = (coordinates, properties = {}, type = "Polygon") => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});
export const collection = (...features) => ({ type: "FeatureCollection", features });

export function read(content, options?) {
  return readVectorMap(typeof content === "string" ? content : JSON.stringify(content, null, 1), "map", options);
}

/** By the even-odd rule. */
export function isInside(rings, [x, y]) {
  let inside = false;
  for (const ring of rings) {
    for (const [i, [ax, ay]] of ring.entries()) {
      const [bx, by] = ring[(i + 1) % ring.length];
      if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) inside = !inside;
    }
  }
  return inside;
}

/** The name of the obstacle at a point, "bounds", or "free". */
export function whatIsAt(world, point) {
  const { polygons, circles, bounds } = flatten(world);
  if (point.some((value, i) => value < bounds.min[i] || value > bounds.max[i])) return "bounds";
  const post = circles.find(({ centre, radius }) => Math.hypot(point[0] - centre[0], point[1] - centre[1]) < radius);
  return (post ?? polygons.find(({ rings }) => isInside(rings, point)))?.name ?? "free";
}
