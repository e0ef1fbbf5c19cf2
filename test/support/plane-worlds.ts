import { polygon } from "../../src/collision/obstacle.ts";
import { createWorld } from "../../src/collision/world.ts";
import { Random } from "../../src/math/random.ts";
import { rectangle } from "./oracle-outlines.js";

// Seeded flat worlds as plain numbers: { bounds, polygons, start, goal }, where a polygon is { points, holes }.
// The ends are drawn blindly, so some are not free.

/** The same ring as a careless file would give it: in either direction, with repeated corners and midpoints. */
function untidy(ring, random) {
  const corners = ring.flatMap(([x, y], i) => {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    const extra = [[[x, y]], [[(x + nextX) / 2, (y + nextY) / 2]]][random.below(10)] ?? [];
    return [[x, y], ...extra];
  });
  if (random.below(2)) corners.reverse();
  return random.below(2) ? corners : [...corners, corners[0]];
}

function latticePolygon(random, size) {
  const [x, y] = [random.below(size + 1) - 1, random.below(size + 1) - 1];
  const [width, height] = [1 + random.below(4), 1 + random.below(4)];
  const kind = random.below(8);
  if (kind < 2) return [rectangle(x, y, x + width, y + 1)];
  if (kind < 4) return [rectangle(x, y, x + 1, y + height)];
  if (kind === 4) return [rectangle(x, y, x + width + 2, y + 3), rectangle(x + 1, y + 1, x + width + 1, y + 2)];
  for (;;) {
    const [a, b, c] = [0, 1, 2].map(() => [x + random.below(5), y + random.below(5)]);
    if ((b[0] - a[0]) * (c[1] - a[1]) !== (b[1] - a[1]) * (c[0] - a[0])) return [[a, b, c]];
  }
}

/** Bars, frames and triangles on whole numbers, which overlap, touch and cross the bounds. Ends are on halves. */
export function latticeWorld(seed, size = 8) {
  const random = new Random(seed);
  const polygons = Array.from({ length: 2 + random.below(size) }, () => {
    const [points, ...holes] = latticePolygon(random, size).map((ring) => untidy(ring, random));
    return { points, holes };
  });
  const end = () => [random.below(2 * size + 1) / 2, random.below(2 * size + 1) / 2];
  return { bounds: { min: [0, 0], max: [size, size] }, polygons, start: end(), goal: end() };
}

function star(random, [x, y], radius, corners) {
  return Array.from({ length: corners }, (_, i) => {
    const angle = (2 * Math.PI * (i + random.between(0, 0.45))) / corners;
    const reach = radius * random.between(0.3, 1);
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  });
}

/** Star-shaped polygons in general position, which overlap and cross the bounds. */
export function scatteredWorld(seed, count = 12) {
  const random = new Random(seed);
  const place = () => [random.between(0, 10), random.between(0, 10)];
  const polygons = Array.from({ length: count }, () => ({
    points: star(random, place(), random.between(2, 9) / Math.sqrt(count), 3 + random.below(6)),
    holes: [],
  }));
  return { bounds: { min: [0, 0], max: [10, 10] }, polygons, start: place(), goal: place() };
}

/** The same world with `move` applied to every point. It must keep the bounds upright. */
export function movedWorld({ bounds, polygons, start, goal }, move) {
  return {
    bounds: { min: move(bounds.min), max: move(bounds.max) },
    polygons: polygons.map(({ points, holes }) => ({
      points: points.map(move),
      holes: holes.map((hole) => hole.map(move)),
    })),
    start: move(start),
    goal: move(goal),
  };
}

/** `robot` comes from `createRobot`. `options` go to the world. */
export function problemOf({ bounds, polygons, start, goal }, robot, options = {}) {
  return { robot, world: createWorld(polygons.map(polygon), { bounds, ...options }), start, goal };
}
