import { ClusterTree } from "../geometry/cluster-tree.ts";
import { cornerOf, type Mesh } from "../geometry/mesh.ts";
import type { Vec2 } from "../geometry/polygon.ts";
import { isEmpty, type Shape } from "../geometry/shape.ts";
import { TURN } from "../math/scalar.ts";
import { type Transform, transformPoint } from "../math/transform.ts";
import type { Vec3 } from "../math/vec3.ts";
import { type Box, boxAround, longerSideOf, sizeOf } from "./box.ts";
import { flat } from "./view.ts";

/** All within `radius` of some rings. A ring may be a point or a segment. */
export interface Silhouette {
  readonly rings: readonly (readonly Vec2[])[];
  readonly radius: number;
  /** The rings after the first are holes. Otherwise all run counter-clockwise, and may overlap. */
  readonly holed?: boolean;
}

const CYLINDER_SIDES = 48;
/** Cells across a mesh, on the first grid that it is snapped to. */
const FINEST_GRID = 512;

/**
 * A shape as seen along z. A mesh with more than `mostTriangles` is coarsened. A half-space has none, and
 * that of a cloud or of voxels is only the box around them.
 */
export function silhouetteOf(shape: Shape, pose: Transform, mostTriangles: number): Silhouette {
  const seen = (point: Vec3): Vec2 => flat(transformPoint(pose, point));
  switch (shape.type) {
    case "sphere":
      return { rings: [[seen([0, 0, 0])]], radius: shape.radius };
    case "capsule":
      return { rings: [[-0.5, 0.5].map((end) => seen([0, 0, end * shape.length]))], radius: shape.radius };
    case "box": {
      const [xs, ys, zs] = shape.size.map((side) => [-side / 2, side / 2]);
      return { rings: [convexHull(xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => seen([x, y, z])))))], radius: 0 };
    }
    case "cylinder": {
      const { radius, length } = shape;
      const angles = Array.from({ length: CYLINDER_SIDES }, (_, i) => (TURN * i) / CYLINDER_SIDES);
      const rim = (z: number): Vec2[] => angles.map((a) => seen([radius * Math.cos(a), radius * Math.sin(a), z]));
      return { rings: [convexHull([...rim(-length / 2), ...rim(length / 2)])], radius: 0 };
    }
    case "half-space":
      return { rings: [], radius: 0 };
    case "cloud":
    case "voxels": {
      if (isEmpty(shape)) return { rings: [], radius: 0 };
      const { box, round } = ClusterTree.of(shape).root;
      const [xs, ys, zs] = [0, 1, 2].map((axis) => [box[axis], box[3 + axis]]);
      return { rings: [xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => seen([x, y, z]))))], radius: round };
    }
    case "mesh":
      if (!shape.rings) return { rings: facets(shape.mesh, seen, mostTriangles), radius: 0 };
      return { rings: shape.rings.map((ring) => ring.map(([x, y]) => seen([x, y, 0]))), radius: 0, holed: true };
  }
}

/** What a half-space covers of a box. Nothing unless its plane is seen edge on, since a floor would cover all. */
export function halfPlaneIn(box: Box, pose: Transform): Silhouette {
  const [nx, ny, nz] = [pose[2], pose[5], pose[8]];
  if (Math.abs(nz) > 1e-6) return { rings: [], radius: 0 };
  const [x, y] = box.min;
  const height = nx * (x - pose[9]) + ny * (y - pose[10]);
  const far = 2 * Math.hypot(...sizeOf(box));
  const corner = (along: number, depth: number): Vec2 => [x - depth * nx - along * ny, y - depth * ny + along * nx];
  const deepest = Math.max(height, 0) + far;
  return {
    rings: [[corner(-far, height), corner(far, height), corner(far, deepest), corner(-far, deepest)]],
    radius: 0,
  };
}

/** Points whose box is that of the silhouette. */
export function extremesOf({ rings, radius }: Silhouette): Vec2[] {
  if (rings.length === 0) return [];
  const { min, max } = boxAround(rings.flat());
  return [
    [min[0] - radius, min[1] - radius],
    [max[0] + radius, max[1] + radius],
  ];
}

function turnOf(a: Vec2, b: Vec2, c: Vec2): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** By the monotone chain (Andrew, 1979). */
function convexHull(points: readonly Vec2[]): Vec2[] {
  const half = (ordered: readonly Vec2[]): Vec2[] => {
    const chain: Vec2[] = [];
    for (const point of ordered) {
      while (chain.length > 1 && turnOf(chain[chain.length - 2], chain[chain.length - 1], point) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...half(sorted), ...half(sorted.toReversed())];
}

/** Snapping corners to a grid merges triangles, where dropping some would leave holes. */
function facets(mesh: Mesh, seen: (point: Vec3) => Vec2, most: number): Vec2[][] {
  const exact = Array.from({ length: mesh.triangles.length / 3 }, (_, triangle) =>
    [0, 1, 2].map((corner) => seen(cornerOf(mesh, triangle, corner))),
  );
  const box = boxAround(exact.flat());
  const [left, bottom] = box.min;
  let triangles = exact;
  for (let cells = FINEST_GRID; triangles.length > most && cells >= 4; cells /= 2) {
    const cell = longerSideOf(box) / cells || 1;
    const distinct = new Map<string, Vec2[]>();
    for (const triangle of triangles) {
      const snapped = triangle.map(([x, y]) => [Math.round((x - left) / cell), Math.round((y - bottom) / cell)]);
      const keys = new Set(snapped.map(([i, j]) => i * (FINEST_GRID + 1) + j));
      if (keys.size === 1) continue;
      distinct.set(
        [...keys].sort().join(),
        snapped.map(([i, j]) => [left + i * cell, bottom + j * cell]),
      );
    }
    triangles = [...distinct.values()];
  }
  return triangles.map(([a, b, c]) => (turnOf(a, b, c) < 0 ? [a, c, b] : [a, b, c]));
}
