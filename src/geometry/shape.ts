import type { Transform } from "../math/transform.ts";
import type { Vec3 } from "../math/vec3.ts";
import type { Mesh } from "./mesh.ts";
import type { Rings } from "./polygon.ts";

/**
 * A solid in its own frame. Boxes, spheres, cylinders and capsules are centred on the origin, and the last two lie
 * along z. A capsule's length leaves out its caps. A half-space is everything with z ≤ 0.
 * A polygon is a flat mesh in the plane z = 0 that keeps its `rings`.
 */
export type Shape =
  | { readonly type: "box"; readonly size: Vec3 }
  | { readonly type: "sphere"; readonly radius: number }
  | { readonly type: "cylinder"; readonly radius: number; readonly length: number }
  | { readonly type: "capsule"; readonly radius: number; readonly length: number }
  | { readonly type: "half-space" }
  | { readonly type: "mesh"; readonly mesh: Mesh; readonly hollow?: boolean; readonly rings?: Rings }
  | Scatter;

/**
 * Many small solids as one: a ball around each point, or blocks of voxels. A block is its least x, y, z and then its
 * greatest, all of them multiples of the resolution.
 */
export type Scatter =
  | { readonly type: "cloud"; readonly points: Float64Array; readonly radius: number }
  | { readonly type: "voxels"; readonly blocks: Float64Array; readonly resolution: number };

export function isScatter(shape: Shape): shape is Scatter {
  return shape.type === "cloud" || shape.type === "voxels";
}

export function isEmpty(shape: Shape): boolean {
  return isScatter(shape) && (shape.type === "cloud" ? shape.points : shape.blocks).length === 0;
}

/** From blocks in a row, in lattice coordinates. */
export function voxelShape(blocks: readonly number[], resolution: number): Scatter {
  return { type: "voxels", blocks: new Float64Array(blocks).map((value) => value * resolution), resolution };
}

export interface PlacedShape {
  readonly shape: Shape;
  readonly pose: Transform;
}
