import { extrude } from "../geometry/extrude.ts";
import type { Shape } from "../geometry/shape.ts";

const walls = new WeakMap<Shape, { readonly height: number; readonly wall: Shape }>();

/** A polygon or a circle, as a wall that reaches at least `height` above and below the plane. */
export function wallOf(shape: Shape, height: number): Shape {
  const known = walls.get(shape);
  if (known && known.height >= height) return known.wall;
  let wall = shape;
  if (shape.type === "mesh") wall = { type: "mesh", mesh: extrude(shape.mesh, height) };
  if (shape.type === "sphere") wall = { type: "cylinder", radius: shape.radius, length: 2 * height };
  walls.set(shape, { height, wall });
  return wall;
}
