import { Cluster } from "../../../geometry/cluster-tree.ts";
import { BLOCKED, Grid } from "../../../geometry/grid/grid.ts";
import { distanceToPrimitive, type Hull, Primitive } from "../../../geometry/hull.ts";
import { cornerOf } from "../../../geometry/mesh.ts";
import type { PlacedSolid } from "../../../geometry/solid.ts";
import { compose, invert, type Transform, transformPoint, translation } from "../../../math/transform.ts";
import { lerp, longestSideFirst, type Vec3 } from "../../../math/vec3.ts";

/**
 * Cells from the origin on, in which each one that touches a primitive or the surface of a mesh is blocked. With two
 * numbers in `size`, they are those of the plane z = 0.
 */
export function voxelize(solids: readonly PlacedSolid[], size: readonly number[], side: number): Grid {
  const cells = new Uint8Array(size.reduce((product, count) => product * count));
  const grid = new Grid(size, cells, undefined, { resolution: side, origin: size.map(() => 0), yaw: 0 });
  for (const placed of solids) {
    const { shape, hull } = placed.solid;
    if (hull instanceof Cluster) markCluster(grid, hull, placed.pose);
    else if (shape.type !== "mesh") markPrimitive(grid, hull, placed.pose);
    for (let triangle = 0; shape.type === "mesh" && triangle < shape.mesh.triangles.length / 3; triangle++) {
      const [a, b, c] = [0, 1, 2].map((corner): Vec3 => {
        const [x, y, z] = transformPoint(placed.pose, cornerOf(shape.mesh, triangle, corner));
        return [x / side, y / side, z / side];
      });
      markTriangle(grid, a, b, c);
    }
  }
  return grid;
}

/** Halves a block of cells until the ball around it lies outside the solid, or inside it. */
function markPrimitive(grid: Grid, hull: Hull, pose: Transform): void {
  const { width, height, depth, dimension, resolution } = grid;
  const t = invert(pose);
  const visit = (i: number, j: number, k: number, span: number): void => {
    if (i >= width || j >= height || k >= depth) return;
    const half = span / 2;
    const x = (i + half) * resolution;
    const y = (j + half) * resolution;
    const z = dimension === 3 ? (k + half) * resolution : 0;
    const apart = distanceToPrimitive(
      hull,
      t[0] * x + t[1] * y + t[2] * z + t[9],
      t[3] * x + t[4] * y + t[5] * z + t[10],
      t[6] * x + t[7] * y + t[8] * z + t[11],
    );
    const radius = half * resolution * Math.sqrt(dimension);
    if (apart > radius) return;
    if (span === 1 || apart < -radius) block(grid, [i, j, k], [i + span - 1, j + span - 1, k + span - 1]);
    else for (let n = 0; n < 8; n++) visit(i + (n & 1) * half, j + ((n >> 1) & 1) * half, k + (n >> 2) * half, half);
  };
  visit(0, 0, 0, 2 ** Math.ceil(Math.log2(Math.max(width, height, depth, 2))));
}

/** Marks each ball or block as a primitive, and the box around a cluster that is much smaller than a cell. */
function markCluster(grid: Grid, cluster: Cluster, pose: Transform): void {
  const { box, ball, round, exact } = cluster;
  if (exact || ball[3] - round < grid.resolution / 4) {
    const [x, y, z] = [0, 1, 2].map((axis) => box[3 + axis] - ball[axis]);
    markPrimitive(grid, new Primitive(x, y, z, 0, round), compose(pose, translation([ball[0], ball[1], ball[2]])));
  } else for (const half of cluster.split()) markCluster(grid, half, pose);
}

/** Halves the longest side until the box around the triangle is thin, or small. Coordinates count cells. */
function markTriangle(grid: Grid, a: Vec3, b: Vec3, c: Vec3): void {
  const [left, right] = [Math.min(a[0], b[0], c[0]), Math.max(a[0], b[0], c[0])];
  const [front, back] = [Math.min(a[1], b[1], c[1]), Math.max(a[1], b[1], c[1])];
  const [bottom, top] = [Math.min(a[2], b[2], c[2]), Math.max(a[2], b[2], c[2])];
  const flat = grid.dimension === 2;
  if (right < 0 || back < 0 || top < 0 || left > grid.width || front > grid.height || bottom > (flat ? 0 : grid.depth))
    return;
  if (Number(right - left > 1) + Number(back - front > 1) + Number(top - bottom > 1) <= 1) {
    const { floor } = Math;
    block(grid, [floor(left), floor(front), flat ? 0 : floor(bottom)], [floor(right), floor(back), floor(top)]);
    return;
  }
  const [from, to, apex] = longestSideFirst(a, b, c);
  const middle = lerp(from, to, 0.5);
  markTriangle(grid, from, middle, apex);
  markTriangle(grid, middle, to, apex);
}

/** From one cell to another, as far as they lie in the grid. */
function block({ cells, width, height, depth }: Grid, from: Vec3, to: Vec3): void {
  for (let z = Math.max(from[2], 0); z <= Math.min(to[2], depth - 1); z++) {
    for (let y = Math.max(from[1], 0); y <= Math.min(to[1], height - 1); y++) {
      const row = (z * height + y) * width;
      for (let x = Math.max(from[0], 0); x <= Math.min(to[0], width - 1); x++) cells[row + x] = BLOCKED;
    }
  }
}
