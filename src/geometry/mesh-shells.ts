import { hashOfIndex } from "../math/hash.ts";
import { UnionFind } from "../structures/union-find.ts";
import { nextHalf } from "./half-edges.ts";
import type { Mesh } from "./mesh.ts";

/** The connected pieces of a mesh. */
export interface Shells {
  /** The shell of each triangle. */
  readonly shellOf: Int32Array;
  /** One triangle of each shell. */
  readonly firstTriangles: readonly number[];
  /** Per shell: it has no holes, and its faces agree on which side is out. */
  readonly closed: readonly boolean[];
}

export function findShells({ vertices, triangles }: Mesh): Shells {
  const vertexCount = vertices.length / 3;
  const sets = new UnionFind(vertexCount);
  // On a closed surface every edge is walked as often in one direction as in the other. Then, at each vertex, the
  // hashes of the neighbours that edges lead to cancel those of the neighbours that edges come from.
  const balance = new Int32Array(vertexCount);
  for (let at = 0; at < triangles.length; at++) {
    const from = triangles[at];
    const to = triangles[nextHalf(at)];
    sets.union(from, to);
    balance[from] += hashOfIndex(to);
    balance[to] -= hashOfIndex(from);
  }

  const shellOfRoot = new Int32Array(vertexCount).fill(-1);
  const shellOf = new Int32Array(triangles.length / 3);
  const firstTriangles: number[] = [];
  for (let triangle = 0; triangle < shellOf.length; triangle++) {
    const root = sets.find(triangles[3 * triangle]);
    if (shellOfRoot[root] < 0) shellOfRoot[root] = firstTriangles.push(triangle) - 1;
    shellOf[triangle] = shellOfRoot[root];
  }
  const closed = firstTriangles.map(() => true);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (balance[vertex] !== 0) closed[shellOfRoot[sets.find(vertex)]] = false;
  }
  return { shellOf, firstTriangles, closed };
}
