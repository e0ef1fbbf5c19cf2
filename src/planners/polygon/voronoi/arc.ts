import { between, distanceBetween } from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";

export interface Place {
  readonly point: Vec2;
  /** To the outline of the free space. */
  readonly clearance: number;
}

/** Between a wall and a corner at the height root² above it. At w, the clearance is (w² + root²) / 2. */
interface Parabola {
  /** Of the wall. */
  readonly normal: Vec2;
  readonly root: number;
  /** The values of w at the arc's ends. Neither is negative, so the arc does not pass the apex. */
  readonly first: number;
  readonly last: number;
}

export interface Shape {
  /** A corner that is nearest all along it. With none, the clearance changes evenly. */
  readonly corner: Vec2 | undefined;
  readonly parabola: Parabola | undefined;
}

export const STRAIGHT: Shape = { corner: undefined, parabola: undefined };

/** A straight or parabolic piece of a diagram. A share, from 0 to 1, names a point of it. */
export interface Arc extends Shape {
  readonly from: Place;
  readonly to: Place;
}

/** Radians. A parabola is cut into pieces that turn by no more. */
const MOST_TURN = 0.1;

export function placeOn(arc: Arc, share: number): Place {
  const { from, to, corner } = arc;
  if (share === 0 || share === 1) return share === 0 ? from : to;
  const point = blossom(arc, share, share);
  const clearance = corner ? distanceBetween(corner, point) : from.clearance + share * (to.clearance - from.clearance);
  return { point, clearance };
}

export function pieceOf(arc: Arc, begin: number, end: number): Arc {
  const { corner, parabola: whole } = arc;
  const parabola = whole && {
    ...whole,
    first: whole.first + begin * (whole.last - whole.first),
    last: whole.first + end * (whole.last - whole.first),
  };
  return { from: placeOn(arc, begin), to: placeOn(arc, end), corner, parabola };
}

export function lengthOf({ from, to, parabola }: Arc): number {
  const chord = distanceBetween(from.point, to.point);
  if (!parabola || parabola.root === 0) return chord;
  const { root, first, last } = parabola;
  const fromApex = (w: number): number => w * Math.sqrt(w * w + root * root) + root * root * Math.asinh(w / root);
  return Math.max(chord, Math.abs(fromApex(last) - fromApex(first)) / 2);
}

/** Where a measure that only rises or only falls along the arc is nearest to 0. */
export function shareWhere(arc: Arc, measure: (place: Place) => number): number {
  const [first, last] = [measure(arc.from), measure(arc.to)];
  if (first * last >= 0) return Math.abs(first) <= Math.abs(last) ? 0 : 1;
  let share = 0.5;
  for (let step = 0.25; step > Number.EPSILON; step /= 2)
    share -= step * Math.sign(measure(placeOn(arc, share))) * Math.sign(last);
  return share;
}

/** Places on the arc, with its ends, close enough to draw it. */
export function placesOn(arc: Arc): Place[] {
  return cutsOf(arc).map((share) => placeOn(arc, share));
}

/**
 * The corners of a line of tangents between the arc's ends. Chords would cut towards the corner. Tangents keep to the
 * wall's side, where the clearance is the height above the wall, so they are nowhere narrower than the arc's ends.
 */
export function bendsOf(arc: Arc): Vec2[] {
  if (!arc.parabola) return [];
  const cuts = cutsOf(arc);
  return cuts.slice(1).map((share, i) => blossom(arc, cuts[i], share));
}

function cutsOf({ parabola }: Arc): number[] {
  if (!parabola) return [0, 1];
  const { root, first, last } = parabola;
  const [begin, end] = [Math.atan2(first, root), Math.atan2(last, root)];
  const cuts = [0];
  const count = Math.ceil(Math.abs(end - begin) / MOST_TURN);
  for (let i = 1; i < count; i++)
    cuts.push((root * Math.tan(begin + ((end - begin) * i) / count) - first) / (last - first));
  return [...cuts, 1];
}

/** Where the tangents at two shares meet. For equal shares that is the point of the arc. */
function blossom({ from, to, parabola }: Arc, one: number, other: number): Vec2 {
  const middle = (one + other) / 2;
  const point = between(from.point, to.point, middle);
  if (!parabola) return point;
  const { normal, first, last } = parabola;
  const sag = ((last - first) ** 2 / 2) * (middle - one * other);
  return [point[0] - sag * normal[0], point[1] - sag * normal[1]];
}
