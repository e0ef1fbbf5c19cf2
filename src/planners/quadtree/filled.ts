import { orient2d } from "robust-predicates";
import type { Part } from "../../collision/body.ts";
import type { Hull } from "../../geometry/hull.ts";
import { Patch } from "../../geometry/mesh-tree.ts";

/** Larger patches are not examined. */
const MOST_TRIANGLES = 64;

const known = new WeakMap<Patch, boolean>();

/** Whether a hull of a part holds nothing but the part: it is a primitive, a triangle, or a convex piece of a polygon. */
export function isFilled(hull: Hull, { solid: { shape } }: Part): boolean {
  if (hull.exact) return true;
  if (!(hull instanceof Patch && shape.type === "mesh" && shape.rings)) return false;
  if (hull.to - hull.from > MOST_TRIANGLES) return false;
  if (!known.has(hull)) known.set(hull, isConvex(hull));
  return known.get(hull) as boolean;
}

/** No side of the outline has corners on both hands. */
function isConvex({ tree: { mesh, order }, from, to }: Patch): boolean {
  const { vertices: v, triangles } = mesh;
  const sides = [...order.subarray(from, to)].flatMap((triangle) =>
    [0, 1, 2].map((k) => [3 * triangles[3 * triangle + k], 3 * triangles[3 * triangle + ((k + 1) % 3)]]),
  );
  const walked = new Set(sides.map(([a, b]) => a * v.length + b));
  return sides.every(([a, b]) => {
    if (walked.has(b * v.length + a)) return true;
    const hands = sides.map(([c]) => orient2d(v[a], v[a + 1], v[b], v[b + 1], v[c], v[c + 1]));
    return hands.every((hand) => hand <= 0) || hands.every((hand) => hand >= 0);
  });
}
