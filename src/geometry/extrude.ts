import { nextHalf, triangleOf } from "./half-edges.ts";
import { createMesh, faceOutward, type Mesh } from "./mesh.ts";

/** A closed prism over a filled polygon, from -`height` to `height`. What has no thickness becomes a wall of two faces. */
export function extrude({ vertices, triangles }: Mesh, height: number): Mesh {
  const count = vertices.length / 3;
  const lifted = [-height, height].flatMap((z) => Array.from(vertices, (value, i) => (i % 3 === 2 ? z : value)));
  const isWire = (at: number): boolean => triangles[3 * triangleOf(at) + 1] === triangles[3 * triangleOf(at) + 2];
  const cap = triangles.filter((_, at) => !isWire(at));
  const faces = [...cap.toReversed(), ...cap.map((vertex) => vertex + count)];
  const raise = (from: number, to: number): number => faces.push(from, to, to + count, from, to + count, from + count);
  const edges = new Set(Array.from(cap, (from, at) => from * count + cap[nextHalf(at)]));
  for (const [at, from] of cap.entries())
    if (!edges.has(cap[nextHalf(at)] * count + from)) raise(from, cap[nextHalf(at)]);
  for (let at = 0; at < triangles.length; at += 3) {
    if (!isWire(at)) continue;
    raise(triangles[at], triangles[at + 1]);
    raise(triangles[at + 1], triangles[at]);
  }
  return faceOutward(createMesh(lifted, faces));
}
