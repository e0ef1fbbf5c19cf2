import earcut from "earcut";
import { expectNumbers, show } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { brief } from "../math/scalar.ts";
import { createMesh, type Mesh } from "./mesh.ts";
import { grainOf } from "./plane/arrangement.ts";
import { forNearPairs } from "./plane/near-pairs.ts";
import {
  crossingOf,
  distanceBetween,
  distanceToSegment,
  lengthOfLine,
  type Rings,
  signedArea,
  turn,
  type Vec2,
} from "./plane/predicates.ts";
import { orientRings, reverseRings, slitRegion, woundRegion } from "./plane/regions.ts";
import { type Segment, sidesOfRing } from "./plane/segment-index.ts";
import { triangulate } from "./plane/triangulation.ts";

export type { Rings, Vec2 };

interface Triangles {
  readonly points: readonly Vec2[];
  /** Three places in `points` for each, anticlockwise. */
  readonly triangles: ArrayLike<number>;
}

/** Ear cutting is quicker for few corners, but its time grows with their square. */
const FEW_CORNERS = 500;

/** Checks and copies a list of corners. A corner that repeats the one before it, or the first, is dropped. */
export function expectRing(value: unknown, what: string): Vec2[] {
  if (!Array.isArray(value)) throw new InputError(`${what} must be a list of [x, y] corners, got ${show(value)}`);
  const corners = value.map((corner, i): Vec2 => {
    const [x, y] = expectNumbers(corner, 2, `corner ${i + 1} of ${what}`);
    return [x, y];
  });
  const ring = corners.filter(([x, y], i) => {
    const next = corners[(i + 1) % corners.length];
    return x !== next[0] || y !== next[1];
  });
  if (ring.length < 3) throw new InputError(`${what} needs at least three distinct corners`);
  return ring;
}

/**
 * The polygon as triangles in the plane z = 0. A spike or a wall of no thickness is a triangle whose last two corners are
 * one. Refuses a polygon whose inside is not well defined.
 */
export function fillPolygon(rings: Rings, what: string): Mesh {
  const { points, triangles, touches } = trianglesOf(rings, what);
  const vertices: number[] = [];
  for (const [x, y] of points) vertices.push(x, y, 0);
  if (!touches) return createMesh(vertices, triangles);
  const corners = Array.from(triangles);
  for (const { from, to } of slitRegion(orientRings(rings), 0, grainOf(rings)).slits) {
    const last = vertices.push(...from, 0, ...to, 0) / 3 - 1;
    corners.push(last - 1, last, last);
  }
  return createMesh(vertices, corners);
}

/** The area alone, and whether any corner is on a side not its own. */
export function trianglesOf(rings: Rings, what: string): Triangles & { readonly touches: boolean } {
  const { crossing, touches } = contactsOf(rings);
  if (crossing) throw new InputError(`${what} crosses itself at ${named(crossing)}`);
  const corners = rings.flat();
  // Ear cutting can go wrong where rings touch.
  const filling = touches || corners.length > FEW_CORNERS ? exactTriangles(rings) : earTriangles(rings);
  const filled = areaOf(filling);
  const area = rings.reduce((sum, ring, i) => sum + (i > 0 ? -1 : 1) * Math.abs(signedArea(ring)), 0);
  const rounding = 1e-9 * filled + 4 * grainOf(rings) * lengthOfLine(corners);
  const misfits = Math.abs(filled - area) > rounding;
  // Where rings touch, they may cross at a corner, and then wrong areas can cancel.
  const wrong = misfits || touches ? miswound(rings) : [];
  if (misfits || wrong.reduce((sum, ring) => sum + signedArea(ring), 0) > rounding) {
    const flaw = rings.length > 1 ? "is not a simple polygon with separate holes inside it," : "crosses itself";
    const inside = new Set(filling.points.map(String));
    const place = wrong.flat().find((corner) => inside.has(String(corner))) ?? wrong[0]?.[0] ?? corners[0];
    throw new InputError(`${what} ${flaw} at ${named(place)}`);
  }
  if (filled === 0) throw new InputError(`${what} has no area`);
  return { ...filling, touches };
}

function areaOf({ points, triangles }: Triangles): number {
  let twice = 0;
  for (let i = 0; i < triangles.length; i += 3)
    twice += Math.abs(turn(points[triangles[i]], points[triangles[i + 1]], points[triangles[i + 2]]));
  return twice / 2;
}

function earTriangles(rings: Rings): Triangles {
  const points = rings.flat();
  let count = 0;
  const holes = rings.slice(0, -1).map(({ length }) => {
    count += length;
    return count;
  });
  // Far from the origin, earcut's areas would drown in rounding.
  const flat: number[] = [];
  for (const [x, y] of points) flat.push(x - points[0][0], y - points[0][1]);
  return { points, triangles: earcut(flat, holes) };
}

function exactTriangles(rings: Rings): Triangles {
  const { points, corners } = triangulate(woundRegion(orientRings(rings)));
  return { points, triangles: corners };
}

/** A place where two sides cross by more than rounding accounts for, and whether a corner is on a side not its own. */
function contactsOf(rings: Rings): { crossing: Vec2 | undefined; touches: boolean } {
  const sides = rings.flatMap(sidesOfRing);
  const grain = grainOf(rings);
  const straddles = (line: Segment, { from, to }: Segment): boolean => {
    const doubt = 4 * grain * distanceBetween(line.from, line.to);
    const [before, after] = [turn(line.from, line.to, from), turn(line.from, line.to, to)];
    return Math.min(before, after) < -doubt && Math.max(before, after) > doubt;
  };
  const beginsOn = ({ from }: Segment, side: Segment): boolean =>
    from !== side.to && distanceToSegment(from, side.from, side.to) <= 4 * grain;
  let crossing: Vec2 | undefined;
  let touches = false;
  forNearPairs(sides, { grain }, (i, j) => {
    const [one, other] = [sides[i], sides[j]];
    if (straddles(one, other) && straddles(other, one)) crossing ??= crossingOf(one.from, one.to, other.from, other.to);
    touches ||= beginsOn(one, other) || beginsOn(other, one);
  });
  return { crossing, touches };
}

/** The outline of what the rings wind round backwards or twice. */
function miswound(rings: Rings): Rings {
  const oriented = orientRings(rings);
  return [...woundRegion(reverseRings(oriented)).rings, ...woundRegion(oriented, 2).rings];
}

function named(place: Vec2): string {
  return `[${place.map((x) => brief(x, 12)).join(", ")}]`;
}
