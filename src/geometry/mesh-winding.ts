import { UnionFind } from "../structures/union-find.ts";
import { nextHalf, triangleOf } from "./half-edges.ts";

/** The triangles, with those turned over that are wound against most of their connected surface. */
export function windAlike(triangles: Uint32Array, vertexCount: number): Uint32Array {
  const twins = twinEdges(triangles, vertexCount);
  const clashes = (edge: number): boolean => twins[edge] >= 0 && triangles[edge] === triangles[twins[edge]];
  if (!twins.some((_, edge) => clashes(edge))) return triangles;

  // Member 2f is the front of face f, and 2f + 1 is its back. Each set is one side of a surface.
  const count = triangles.length / 3;
  const sides = new UnionFind(2 * count);
  for (let edge = 0; edge < twins.length; edge++) {
    if (twins[edge] < 0) continue;
    const front = 2 * triangleOf(edge);
    const across = 2 * triangleOf(twins[edge]) + (clashes(edge) ? 1 : 0);
    sides.union(front, across);
    sides.union(front ^ 1, across ^ 1);
  }
  const fronts = new Uint32Array(2 * count);
  for (let face = 0; face < count; face++) fronts[sides.find(2 * face)]++;
  const wound = triangles.slice();
  for (let face = 0; face < count; face++) {
    const front = sides.find(2 * face);
    const back = sides.find(2 * face + 1);
    if ((fronts[back] - fronts[front] || back - front) > 0) wound.subarray(3 * face, 3 * face + 3).reverse();
  }
  return wound;
}

/** Edge i starts at corner i. Its twin is the only other edge between the same vertices, or -1. */
export function twinEdges(triangles: Uint32Array, vertexCount: number): Int32Array {
  // The edges are listed by their lower vertex, and matched within a list by their upper one.
  const heads = new Int32Array(vertexCount).fill(-1);
  const next = new Int32Array(triangles.length);
  const uppers = new Uint32Array(triangles.length);
  for (let edge = 0; edge < triangles.length; edge++) {
    const end = triangles[nextHalf(edge)];
    const lower = Math.min(triangles[edge], end);
    uppers[edge] = Math.max(triangles[edge], end);
    next[edge] = heads[lower];
    heads[lower] = edge;
  }
  const twins = new Int32Array(triangles.length).fill(-1);
  const uses = new Int32Array(vertexCount);
  const sums = new Int32Array(vertexCount);
  for (let lower = 0; lower < vertexCount; lower++) {
    for (let edge = heads[lower]; edge >= 0; edge = next[edge]) {
      uses[uppers[edge]]++;
      sums[uppers[edge]] += edge;
    }
    for (let edge = heads[lower]; edge >= 0; edge = next[edge]) {
      if (uses[uppers[edge]] === 2 && uppers[edge] !== lower) twins[edge] = sums[uppers[edge]] - edge;
    }
    for (let edge = heads[lower]; edge >= 0; edge = next[edge]) {
      uses[uppers[edge]] = 0;
      sums[uppers[edge]] = 0;
    }
  }
  return twins;
}
