// Distances from nearest-point formulas and the ellipsoid method, where the library uses support points and GJK.

import { boxAround, boxesApart, boxOf, radiusOf } from "./oracle-bounds.ts";
import type { Form, MeshForm, Place, Point } from "./oracle-description.ts";
import {
  apart,
  carried,
  chain,
  HOME,
  inner,
  inverse,
  lengthOf,
  minus,
  outer,
  plus,
  times,
  ZERO,
} from "./oracle-math.ts";

/** A convex set, known by its nearest point to any point, and a ball that holds it. */
interface Convex {
  readonly nearest: (p: Point) => Point;
  readonly centre: Point;
  readonly radius: number;
}

/** A share of the smaller piece's size. */
const PRECISION = 1e-9;

const within = (value: number, bound: number): number => Math.max(-bound, Math.min(bound, value));

function inBall(centre: Point, radius: number, p: Point): Point {
  const away = minus(p, centre);
  const length = lengthOf(away);
  return length <= radius ? p : plus(centre, times(away, radius / length));
}

function onPrimitive(form: Exclude<Form, MeshForm>, p: Point): Point {
  switch (form.type) {
    case "box":
      return [within(p[0], form.size[0] / 2), within(p[1], form.size[1] / 2), within(p[2], form.size[2] / 2)];
    case "sphere":
      return inBall(ZERO, form.radius, p);
    case "capsule":
      return inBall([0, 0, within(p[2], form.length / 2)], form.radius, p);
    case "cylinder":
      return plus(inBall(ZERO, form.radius, [p[0], p[1], 0]), [0, 0, within(p[2], form.length / 2)]);
    case "half-space":
      return [p[0], p[1], Math.min(p[2], 0)];
  }
}

function onSegment(a: Point, b: Point, p: Point): Point {
  const edge = minus(b, a);
  return plus(a, times(edge, Math.max(0, Math.min(1, inner(minus(p, a), edge) / inner(edge, edge) || 0))));
}

function triangle(a: Point, b: Point, c: Point): Convex {
  const normal = outer(minus(b, a), minus(c, a));
  const inward = [outer(normal, minus(b, a)), outer(normal, minus(c, b)), outer(normal, minus(a, c))];
  const corners = [a, b, c, a];
  const centre = times(plus(a, plus(b, c)), 1 / 3);
  const nearest = (p: Point): Point => {
    let best: Point | undefined;
    for (let i = 0; i < 3; i++) {
      if (inner(minus(p, corners[i]), inward[i]) > 0) continue;
      const onEdge = onSegment(corners[i], corners[i + 1], p);
      if (!best || apart(onEdge, p) < apart(best, p)) best = onEdge;
    }
    return best ?? minus(p, times(normal, inner(minus(p, a), normal) / inner(normal, normal)));
  };
  return { nearest, centre, radius: Math.max(apart(a, centre), apart(b, centre), apart(c, centre)) };
}

function piecesOf(form: Form, place: Place): Convex[] {
  if (form.type === "mesh") {
    const points = form.points.map((point) => carried(place, point));
    return form.faces.map((face) => triangle(points[face[0]], points[face[1]], points[face[2]]));
  }
  const back = inverse(place);
  const nearest = (p: Point): Point => carried(place, onPrimitive(form, carried(back, p)));
  return [{ nearest, centre: place.position, radius: radiusOf(form) }];
}

/**
 * Twice the least value of max(distance to a, distance to b), or at least `cap`. That function is convex, and the
 * ellipsoid method (Shor, 1977) closes in on it from both sides at a rate that no thin or parallel shape can slow.
 */
function convexDistance(a: Convex, b: Convex, cap: number): number {
  if (a.radius > b.radius) return convexDistance(b, a, cap);
  let x = a.centre;
  const start = a.radius + apart(x, b.nearest(x));
  const precision = PRECISION * Math.max(a.radius, 1e-3 * start);
  let axes: Point[] = [
    [start, 0, 0],
    [0, start, 0],
    [0, 0, start],
  ];
  let upper = Infinity;
  for (let step = 0; step < 2000; step++) {
    const onA = a.nearest(x);
    const onB = b.nearest(x);
    const away = minus(x, apart(x, onA) > apart(x, onB) ? onA : onB);
    const value = lengthOf(away);
    upper = Math.min(upper, apart(onA, onB));
    if (upper <= precision) return 0;
    const slope = times([inner(axes[0], away), inner(axes[1], away), inner(axes[2], away)], 1 / value);
    const spread = lengthOf(slope);
    const target = Math.min(upper, cap) / 2;
    if (value - spread >= target - precision / 4) return upper;
    // Cut away all that cannot beat the target.
    const depth = Math.max(0, value - target) / spread;
    const u = times(slope, 1 / spread);
    const along = plus(plus(times(axes[0], u[0]), times(axes[1], u[1])), times(axes[2], u[2]));
    const wider = Math.sqrt((9 / 8) * (1 - depth * depth));
    const shorter = 0.75 * (1 - depth);
    x = minus(x, times(along, (1 + 3 * depth) / 4));
    axes = axes.map((axis, i) => plus(times(axis, wider), times(along, (shorter - wider) * u[i])));
  }
  throw new Error("the oracle's distance did not converge");
}

/** Whether the faces wind around the point, by their solid angles (Van Oosterom and Strackee, 1983). */
export function encloses({ points, faces }: MeshForm, p: Point): boolean {
  let angle = 0;
  for (const face of faces) {
    const [a, b, c] = face.map((corner) => minus(points[corner], p));
    const [la, lb, lc] = [lengthOf(a), lengthOf(b), lengthOf(c)];
    angle += Math.atan2(inner(a, outer(b, c)), la * lb * lc + inner(a, b) * lc + inner(b, c) * la + inner(c, a) * lb);
  }
  return angle > Math.PI;
}

function holdsPartOf(form: Form, other: Form, seen: Place): boolean {
  if (form.type !== "mesh" || form.surface) return false;
  const radius = radiusOf(form);
  return (other.type === "mesh" ? other.points : [ZERO])
    .map((point) => carried(seen, point))
    .some((point) => lengthOf(point) < radius && encloses(form, point));
}

/** A mesh without the faces that are clearly farther than `cap` from the other form, which sees it at `place`. */
function near(form: Form, other: Form, place: Place, cap: number): Form {
  if (form.type !== "mesh") return form;
  const points = form.points.map((point) => carried(place, point));
  const box = boxOf(other);
  const isNear = (face: Point): boolean =>
    !boxesApart(
      box,
      boxAround(
        face.map((corner) => points[corner]),
        0,
      ),
      cap,
    );
  return { ...form, faces: form.faces.filter(isNear) };
}

/** The distance between two solids: 0 if they touch, and `cap` if they are no nearer than that. */
export function formDistance(a: Form, placeA: Place, b: Form, placeB: Place, cap = Infinity): number {
  if (apart(placeA.position, placeB.position) - radiusOf(a) - radiusOf(b) >= cap) return cap;
  const seen = chain(inverse(placeA), placeB);
  const back = inverse(seen);
  if (boxesApart(boxOf(a), boxOf(b, seen), cap) || boxesApart(boxOf(b), boxOf(a, back), cap)) return cap;
  if (holdsPartOf(a, b, seen) || holdsPartOf(b, a, back)) return 0;
  const candidates: { first: Convex; second: Convex; bound: number }[] = [];
  const [radiusA, radiusB] = [radiusOf(a), radiusOf(b)];
  const others = piecesOf(near(b, a, seen, cap), seen).filter(
    ({ centre, radius }) => lengthOf(centre) - radius - radiusA < cap,
  );
  for (const first of others.length > 0 ? piecesOf(near(a, b, back, cap), HOME) : []) {
    if (apart(first.centre, seen.position) - first.radius - radiusB >= cap) continue;
    for (const second of others) {
      const bound = apart(first.centre, second.centre) - first.radius - second.radius;
      if (bound < cap) candidates.push({ first, second, bound });
    }
  }
  let least = cap;
  for (const { first, second, bound } of candidates.sort((p, q) => p.bound - q.bound)) {
    if (bound >= least || least === 0) break;
    if (apart(first.centre, second.nearest(first.centre)) - first.radius >= least) continue;
    if (apart(second.centre, first.nearest(second.centre)) - second.radius >= least) continue;
    least = Math.min(least, convexDistance(first, second, least));
  }
  return least;
}

/** The point of a form that is nearest to `p`, in the form's frame. A mesh counts as its surface. */
export function nearestOn(form: Form, p: Point): Point {
  return piecesOf(form, HOME)
    .map((piece) => piece.nearest(p))
    .reduce((best, point) => (apart(point, p) < apart(best, p) ? point : best));
}
