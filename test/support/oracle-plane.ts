// Brute force on the plain worlds of plane-worlds.ts. It shares no code with src/, and never touches an obstacle:
// it keeps a hair's breadth from each, which closes every seam.
import { cross, pointGap, rectangle, segmentGap, sidesHold, sidesOf } from "./oracle-outlines.js";

const HAIR = 1e-6;

function outlineOf({ points, holes }) {
  return sidesOf([points, ...holes]);
}

export function isInside(point, rings) {
  return sidesHold(sidesOf(rings), point);
}

/** From a point to the nearest polygon, or 0 inside one. */
export function clearanceAt(point, polygons) {
  if (polygons.some(({ points, holes }) => isInside(point, [points, ...holes]))) return 0;
  return Math.min(...polygons.flatMap(outlineOf).map(([a, b]) => pointGap(point, a, b)));
}

/** From a path to the nearest side of a polygon. */
export function clearanceAlong(path, polygons) {
  const sides = polygons.flatMap(outlineOf);
  return Math.min(...path.slice(1).flatMap((b, i) => sides.map(([c, d]) => segmentGap(path[i], b, c, d))));
}

/** Points close round a place, in the wedges between the sides that meet there. */
function around(place, sides) {
  const angles = sides
    .filter(([a, b]) => pointGap(place, a, b) < HAIR / 1000)
    .flat()
    .filter((end) => Math.hypot(end[0] - place[0], end[1] - place[1]) > HAIR)
    .map((end) => Math.atan2(end[1] - place[1], end[0] - place[0]))
    .sort((a, b) => a - b);
  if (angles.length === 0) return [{ point: place, width: 2 * Math.PI }];
  return angles.flatMap((angle, i) => {
    const width = (angles[i + 1] ?? angles[0] + 2 * Math.PI) - angle;
    const [middle, reach] = [angle + width / 2, HAIR / Math.sin(width / 2)];
    const point = [place[0] + reach * Math.cos(middle), place[1] + reach * Math.sin(middle)];
    return width < 1e-9 ? [] : [{ point, width }];
  });
}

/** The status that a complete planner must give for a point, and the shortest length to within about 0.001. */
export function shortestByBruteForce({ bounds: { min, max }, polygons, start, goal }) {
  const fence = { points: rectangle(...min, ...max), holes: [] };
  const sides = [...polygons, fence].flatMap(outlineOf);
  const freeAround = (place) =>
    around(place, sides).filter(({ point }) => isInside(point, [fence.points]) && clearanceAt(point, polygons) > 0);
  const [starts, goals] = [start, goal].map(freeAround);
  if (starts.length !== 1) return { status: "invalid-start" };
  if (goals.length !== 1) return { status: "invalid-goal" };

  const bends = sides.flatMap(([corner]) => freeAround(corner)).filter(({ width }) => width > Math.PI + 1e-9);
  const open = [...starts, ...goals, ...bends].map(({ point }, i) => ({
    point,
    cost: i ? Infinity : 0,
    isGoal: i === 1,
  }));
  for (;;) {
    const { point, cost, isGoal } = open.sort((a, b) => (a.cost < b.cost ? 1 : -1)).pop();
    if (cost === Infinity) return { status: "no-path" };
    if (isGoal) return { status: "solved", length: cost };
    for (const other of open) {
      const through = cost + Math.hypot(other.point[0] - point[0], other.point[1] - point[1]);
      if (through < other.cost && sides.every(([a, b]) => segmentGap(point, other.point, a, b) > HAIR / 1000))
        other.cost = through;
    }
  }
}

/** Between two places along x at which sides end or cross, the free height is linear, so its middle value is its mean. */
export function freeAreaByBruteForce({ bounds: { min, max }, polygons }) {
  const fence = { points: rectangle(...min, ...max), holes: [] };
  const sides = [...polygons, fence].flatMap(outlineOf);
  const places = new Set(sides.map(([[x]]) => x));
  for (const [i, [a, b]] of sides.entries()) {
    for (const [c, d] of sides.slice(i + 1)) {
      const [before, after] = [cross(c, d, a), cross(c, d, b)];
      if (before * after < 0 && cross(a, b, c) * cross(a, b, d) < 0)
        places.add(a[0] + ((b[0] - a[0]) * before) / (before - after));
    }
  }
  const outlines = polygons.map(outlineOf);
  const freeHeightAt = (x) => {
    const spans = outlines.flatMap((outline) => {
      const heights = outline
        .filter(([a, b]) => a[0] > x !== b[0] > x)
        .map(([a, b]) => a[1] + ((b[1] - a[1]) * (x - a[0])) / (b[0] - a[0]))
        .sort((a, b) => a - b);
      return heights.flatMap((low, i) => (i % 2 ? [] : [[low, heights[i + 1]]]));
    });
    let [free, reached] = [0, min[1]];
    for (const [low, high] of [...spans, [max[1], Infinity]].sort((a, b) => a[0] - b[0])) {
      free += Math.max(0, low - reached);
      reached = Math.max(reached, high);
    }
    return free;
  };
  const cuts = [...places].filter((x) => x >= min[0] && x <= max[0]).sort((a, b) => a - b);
  return cuts.slice(1).reduce((area, x, i) => area + (x - cuts[i]) * freeHeightAt((x + cuts[i]) / 2), 0);
}
