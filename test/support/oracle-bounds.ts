// Balls and boxes round forms, with which the oracle passes over what is far apart.
import type { Form, Place, Point } from "./oracle-description.ts";
import { carried, lengthOf, ZERO } from "./oracle-math.ts";

/** The least x, y and z, and then the greatest. */
type Box = readonly number[];

/** A form lies within `margin` of the hull of `points`. */
interface Hull {
  readonly points: readonly Point[];
  readonly margin: number;
  readonly radius: number;
  readonly box: Box;
}

/** Boxes decide nothing by less than this, so that near things are always measured. */
const SLACK = 1e-6;
const HULLS = new WeakMap<Form, Hull>();

function cornersOf(x: number, y: number, z: number): Point[] {
  return [-x, x].flatMap((u) => [-y, y].flatMap((v) => [-z, z].map((w): Point => [u, v, w])));
}

function hullAround(points: readonly Point[], margin: number): Hull {
  const radius = margin + points.reduce((most, point) => Math.max(most, lengthOf(point)), 0);
  return { points, margin, radius, box: boxAround(points, margin) };
}

function newHull(form: Form): Hull {
  switch (form.type) {
    case "box":
      return hullAround(cornersOf(form.size[0] / 2, form.size[1] / 2, form.size[2] / 2), 0);
    case "sphere":
      return hullAround([ZERO], form.radius);
    case "capsule":
      return hullAround(
        [-1, 1].map((end): Point => [0, 0, (end * form.length) / 2]),
        form.radius,
      );
    case "cylinder":
      return {
        ...hullAround(cornersOf(form.radius, form.radius, form.length / 2), 0),
        radius: Math.hypot(form.radius, form.length / 2),
      };
    case "half-space":
      return { ...hullAround([ZERO], Infinity), box: [-Infinity, -Infinity, -Infinity, Infinity, Infinity, 0] };
    case "mesh":
      return hullAround(form.points, 0);
  }
}

function hullOf(form: Form): Hull {
  return HULLS.get(form) ?? (HULLS.set(form, newHull(form)).get(form) as Hull);
}

/** No point of the form is farther from its origin. */
export function radiusOf(form: Form): number {
  return hullOf(form).radius;
}

export function boxAround(points: readonly Point[], margin: number): Box {
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = Math.min(box[axis], point[axis] - margin);
      box[axis + 3] = Math.max(box[axis + 3], point[axis] + margin);
    }
  }
  return box;
}

/** In the form's own frame, or in one that sees it at `place`. */
export function boxOf(form: Form, place?: Place): Box {
  const { points, margin, box } = hullOf(form);
  return place
    ? boxAround(
        points.map((point) => carried(place, point)),
        margin,
      )
    : box;
}

/** Whether they are clearly farther apart than `distance`, along some axis. */
export function boxesApart(a: Box, b: Box, distance: number): boolean {
  for (let axis = 0; axis < 3; axis++)
    if (Math.max(a[axis] - b[axis + 3], b[axis] - a[axis + 3]) > distance + SLACK) return true;
  return false;
}
