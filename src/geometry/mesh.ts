import { expectCoordinate, expectCount, isList } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import type { Vec3 } from "../math/vec3.ts";
import { windAlike } from "./mesh-winding.ts";

/** Triangles, counter-clockwise as seen from outside. Treat both arrays as read-only. */
export interface Mesh {
  /** x, y, z of each vertex. */
  readonly vertices: Float64Array;
  /** Three vertex numbers per triangle. */
  readonly triangles: Uint32Array;
}

/** Checks and copies a mesh. Vertices at the same place become one, and unused ones are dropped. */
export function createMesh(vertices: ArrayLike<number>, triangles: ArrayLike<number>): Mesh {
  if (!isList(vertices) || !isList(triangles) || vertices.length % 3 !== 0 || triangles.length % 3 !== 0) {
    throw new InputError("a mesh needs flat lists of three numbers per vertex and three indices per triangle");
  }
  if (triangles.length === 0) throw new InputError("the mesh has no triangles");
  const count = vertices.length / 3;
  const welder = new Welder(count);
  const renumbered = new Int32Array(count).fill(-1);
  const corners = new Uint32Array(triangles.length);
  for (let i = 0; i < triangles.length; i++) {
    const index = expectCount(triangles[i], "a vertex index");
    if (index >= count) throw new InputError(`a triangle uses vertex ${index}, but there are only ${count} vertices`);
    if (renumbered[index] < 0) renumbered[index] = welder.add(vertices, 3 * index);
    corners[i] = renumbered[index];
  }
  return { vertices: welder.vertices.slice(0, 3 * welder.count), triangles: corners };
}

/** Numbers distinct points, through an open-addressed hash table. */
class Welder {
  readonly vertices: Float64Array;
  count = 0;
  private readonly bits: Int32Array;
  private readonly slots: Int32Array;

  constructor(capacity: number) {
    this.vertices = new Float64Array(3 * capacity);
    this.bits = new Int32Array(this.vertices.buffer);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * capacity + 1))).fill(-1);
  }

  add(source: ArrayLike<number>, offset: number): number {
    const { vertices, slots } = this;
    const at = 3 * this.count;
    // Adding zero turns -0 into 0.
    for (let k = 0; k < 3; k++) vertices[at + k] = expectCoordinate(source[offset + k], "a vertex coordinate") + 0;
    let hash = 0;
    for (let k = 0; k < 6; k++) {
      hash = Math.imul(hash ^ this.bits[2 * at + k], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (; ; hash++) {
      const slot = hash & (slots.length - 1);
      const other = 3 * slots[slot];
      if (other < 0) {
        slots[slot] = this.count;
        return this.count++;
      }
      const same =
        vertices[other] === vertices[at] &&
        vertices[other + 1] === vertices[at + 1] &&
        vertices[other + 2] === vertices[at + 2];
      if (same) return slots[slot];
    }
  }
}

/** One corner (0, 1 or 2) of a triangle. */
export function cornerOf({ vertices, triangles }: Mesh, triangle: number, corner: number): Vec3 {
  const at = 3 * triangles[3 * triangle + corner];
  return [vertices[at], vertices[at + 1], vertices[at + 2]];
}

/** Scales along each axis. A mirror image keeps its faces pointing outward. */
export function scaleMesh(mesh: Mesh, factors: Vec3): Mesh {
  if (factors.every((factor) => factor === 1)) return mesh;
  const scaled = { vertices: mesh.vertices.map((value, i) => value * factors[i % 3]), triangles: mesh.triangles };
  return factors[0] * factors[1] * factors[2] < 0 ? turnInsideOut(scaled) : scaled;
}

/** The mesh with neighbouring faces wound alike, and pointing outward on the whole. */
export function faceOutward(given: Mesh): Mesh {
  const { vertices: v } = given;
  const triangles = windAlike(given.triangles, v.length / 3);
  const mesh = { vertices: v, triangles };
  const centre = [0, 0, 0];
  for (let i = 0; i < v.length; i++) centre[i % 3] += (3 * v[i]) / v.length;
  let volume = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at];
    const b = 3 * triangles[at + 1];
    const c = 3 * triangles[at + 2];
    for (let x = 0; x < 3; x++) {
      const y = (x + 1) % 3;
      const z = (x + 2) % 3;
      const normal = (v[b + y] - v[a + y]) * (v[c + z] - v[a + z]) - (v[b + z] - v[a + z]) * (v[c + y] - v[a + y]);
      volume += (v[a + x] - centre[x]) * normal;
    }
  }
  return volume < 0 ? turnInsideOut(mesh) : mesh;
}

function turnInsideOut({ vertices, triangles }: Mesh): Mesh {
  return { vertices, triangles: triangles.toReversed() };
}
