import type { Vec2 } from "../../../../geometry/polygon.ts";
import { inner } from "../../../../math/vector.ts";

/** A region that holds the whole segment from its centre to each of its points. */
export interface Star {
  readonly centre: readonly number[];
  /** The radius of a sphere within it, and of one around it. */
  readonly inner: number;
  readonly outer: number;
  /** 1 for an obstacle, and -1 for the outer boundary, whose free side is within. */
  readonly side: 1 | -1;
  /** Where the ray from the centre along a unit vector meets the boundary. Absent for a star that is its own sphere. */
  readonly edge?: (direction: readonly number[]) => Crossing;
}

export interface Crossing {
  readonly distance: number;
  /** Of the boundary there, of any length and sign. */
  readonly normal: readonly number[];
}

/** A side of a polygon, on the line of the points whose product with `normal` is `offset`. The normal points outward. */
interface Side {
  readonly from: Vec2;
  readonly length: number;
  readonly normal: Vec2;
  readonly offset: number;
}

/** Of a polygon's size: a kernel thinner than this is none. */
const THIN = 1e-7;
/** Among equally deep places in a kernel, this slight pull picks the one nearest the polygon's middle. */
const CENTRING = 1e-3;
const TERNARY_STEPS = 48;

/** The inside of a box, in the plane or in space. */
export function boxStar(lower: readonly number[], upper: readonly number[]): Star {
  const halves = lower.map((least, axis) => (upper[axis] - least) / 2);
  return {
    centre: lower.map((least, axis) => least + halves[axis]),
    inner: Math.min(...halves),
    outer: Math.hypot(...halves),
    side: -1,
    edge(direction) {
      const distances = halves.map((half, axis) => half / Math.abs(direction[axis]));
      const distance = Math.min(...distances);
      return { distance, normal: halves.map((_, axis) => (axis === distances.indexOf(distance) ? 1 : 0)) };
    },
  };
}

/** A polygon grown by `growth`, or a room shrunk by it. Nothing if that is not star-shaped. */
export function polygonStar(ring: readonly Vec2[], side: 1 | -1, growth: number): Star | undefined {
  const { centre, depth, size } = kernelCentre(ring);
  if (depth - (side < 0 ? growth : 0) <= THIN * size) return undefined;
  const sides = sidesOf(ring, centre);
  return {
    centre,
    inner: depth + side * growth,
    outer: farthestOf(sides) + side * growth,
    side,
    edge: (direction) => crossingOf(sides, side, growth, direction),
  };
}

/** The boundary is made of shifted sides and of arcs about corners. An obstacle ends at the last, a room at the first. */
function crossingOf(sides: readonly Side[], side: 1 | -1, growth: number, [x, y]: readonly number[]): Crossing {
  let best: Crossing = { distance: side > 0 ? 0 : Infinity, normal: [x, y] };
  const beats = (distance: number): boolean => distance > 0 && side * distance > side * best.distance;
  for (const { from, length, normal, offset } of sides) {
    const toSide = (offset + side * growth) / (normal[0] * x + normal[1] * y);
    const share = ((toSide * y - from[1]) * normal[0] - (toSide * x - from[0]) * normal[1]) / length;
    if (Math.abs(share - 0.5) <= 0.5 + THIN && beats(toSide)) best = { distance: toSide, normal };
    const across = from[0] * y - from[1] * x;
    if (Math.abs(across) >= growth) continue;
    const toArc = from[0] * x + from[1] * y + side * Math.sqrt(growth * growth - across * across);
    if (beats(toArc)) best = { distance: toArc, normal: [toArc * x - from[0], toArc * y - from[1]] };
  }
  return best;
}

/** Counter-clockwise, and seen from `origin`. */
function sidesOf(ring: readonly Vec2[], origin: Vec2): Side[] {
  const seen = ring.map(([x, y]): Vec2 => [x - origin[0], y - origin[1]]);
  const after = (i: number): Vec2 => seen[(i + 1) % seen.length];
  const area = seen.reduce((sum, [x, y], i) => sum + x * after(i)[1] - y * after(i)[0], 0);
  if (area < 0) seen.reverse();
  return seen.map((from, i) => {
    const to = after(i);
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const normal: Vec2 = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
    return { from, length, normal, offset: inner(normal, from) };
  });
}

function farthestOf(sides: readonly Side[]): number {
  return sides.reduce((most, { from }) => Math.max(most, Math.hypot(...from)), 0);
}

/** The point that lies deepest behind the lines of all sides. That depth is concave, so ternary searches find it. */
function kernelCentre(ring: readonly Vec2[]): { centre: Vec2; depth: number; size: number } {
  const [x, y] = [0, 1].map((axis) => ring.reduce((sum, corner) => sum + corner[axis] / ring.length, 0));
  const sides = sidesOf(ring, [x, y]);
  const size = farthestOf(sides);
  const depthAt = (u: number, v: number): number =>
    sides.reduce((least, { normal, offset }) => Math.min(least, offset - normal[0] * u - normal[1] * v), Infinity);
  const merit = (u: number, v: number): number => depthAt(u, v) - (CENTRING * (u * u + v * v)) / size;
  const bestV = (u: number): number => peakOf((v) => merit(u, v), size);
  const u = peakOf((at) => merit(at, bestV(at)), size);
  const v = bestV(u);
  return { centre: [x + u, y + v], depth: depthAt(u, v), size };
}

/** Of a concave function, within `span` of 0. */
function peakOf(height: (at: number) => number, span: number): number {
  let [low, high] = [-span, span];
  for (let step = 0; step < TERNARY_STEPS; step++) {
    const third = (high - low) / 3;
    if (height(low + third) < height(high - third)) low += third;
    else high -= third;
  }
  return (low + high) / 2;
}
