import { nextHalf } from "./half-edges.ts";
import { createMesh, faceOutward, type Mesh } from "./mesh.ts";

/** A closed prism over a filled polygon, from -`height` to `height`. */
export function extrude({ vertices, triangles }: Mesh, height: number): Mesh {
  const count = vertices.length / 3;
  const lifted = [-height, height].flatMap((z) => Array.from(vertices, (value, i) => (i % 3 === 2 ? z : value)));
  const next = (at: number): number => triangles[nextHalf(at)];
  const edges = new Set(Array.from(triangles, (from, at) => from * count + next(at)));
  const faces = [...triangles.toReversed(), ...triangles.map((vertex) => vertex + count)];
  for (const [at, from] of triangles.entries()) {
    const to = next(at);
    if (!edges.has(to * count + from)) faces.push(from, to, to + count, from, to + count, from + count);
  }
  return faceOutward(createMesh(lifted, faces));
}
