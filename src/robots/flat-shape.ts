import { expectRing, fillPolygon } from "../geometry/polygon.ts";
import type { Shape } from "../geometry/shape.ts";

export type Corners = readonly ArrayLike<number>[];

export function flatShape(given: readonly Corners[], what: string): Shape {
  const rings = given.map((ring) => expectRing(ring, what));
  return { type: "mesh", mesh: fillPolygon(rings, what), rings };
}
