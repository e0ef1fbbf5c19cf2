import { orient2d } from "robust-predicates";
import type { Part } from "../../collision/body.ts";
import type { Hull } from "../../geometry/hull.ts";
import { Patch } from "../../geometry/mesh-tree.ts";
import { getOrMake } from "../../structures/get-or-make.ts";

/** Larger patches are not examined. */
const MOST_TRIANGLES = 64;

const known = new WeakMap<Patch, boolean>();

/** Whether a hull of a part holds nothing but the part: it is a primitive, a triangle, or a convex piece of a polygon. */
export function isFilled(hull: Hull, { solid: { shape } }: Part): boolean {
  if (hull.exact) return true;
  if (!(hull instanceof Patch && shape.type === "mesh" && shape.rings)) return false;
  if (hull.to - hull.from > MOST_TRIANGLES) return false;
  return getOrMake(known, hull, () => isConvex(hull));
}

/** No side of the outline has corners on both hands. */
function isConvex({ tree: { mesh, order }, from, to }: Patch): boolean {
  const { vertices: v, triangles } = mesh;
  const corners: number[] = [];
  for (let i = from; i < to; i++) for (let k = 0; k < 3; k++) corners.push(3 * triangles[3 * order[i] + k]);
  const after = (at: number): number => corners[at % 3 === 2 ? at - 2 : at + 1];
  return corners.every((a, at) => {
    const b = after(at);
    if (corners.some((c, other) => c === b && after(other) === a)) return true;
    const hand = (c: number): number => orient2d(v[a], v[a + 1], v[b], v[b + 1], v[c], v[c + 1]);
    return corners.every((c) => hand(c) <= 0) || corners.every((c) => hand(c) >= 0);
  });
}
