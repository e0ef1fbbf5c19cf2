import { frameAlong, fromAxes, identity, type Transform } from "../math/transform.ts";
import { cross, norm, normalize, subtract, type Vec3 } from "../math/vec3.ts";
import { doubled } from "../structures/doubled.ts";
import { oncePer } from "../structures/once-per.ts";
import { cornerOf, type Mesh } from "./mesh.ts";

/** A box's numbers: its frame as a transform, its half sizes, and the sum of their squares. */
export const BOX_SIZE = 16;
export const HALVES = 12;
export const BULK = 15;

/** A hierarchy of oriented boxes over a mesh (Gottschalk, Lin and Manocha, 1996). It grows only where queries look. */
export class BoxTree {
  /** Node 0 is the root. This is replaced as the tree grows. */
  boxes = new Float64Array(64 * BOX_SIZE);
  /** Triangle numbers, arranged so that each node holds one run. */
  private readonly order: Uint32Array;
  private readonly runs: number[] = [];
  /** The first of each node's two children, or 0 while it has none. */
  private readonly children: number[] = [];

  /** The one tree of this mesh, shared by all its uses. */
  static readonly of = oncePer((mesh: Mesh): BoxTree => new BoxTree(mesh));

  private constructor(readonly mesh: Mesh) {
    this.order = new Uint32Array(mesh.triangles.length / 3).map((_, triangle) => triangle);
    this.addNode(0, this.order.length);
  }

  /** The node's triangle, or -1 if it holds several. */
  triangleOf(node: number): number {
    const from = this.runs[2 * node];
    return this.runs[2 * node + 1] - from === 1 ? this.order[from] : -1;
  }

  /** The first of two neighbouring nodes. Precondition: the node holds several triangles. */
  split(node: number): number {
    if (this.children[node] === 0) {
      const cut = this.partition(node);
      this.children[node] = this.addNode(this.runs[2 * node], cut);
      this.addNode(cut, this.runs[2 * node + 1]);
    }
    return this.children[node];
  }

  /** Parts a run across the axis of its box along which the triangles' centres spread most. */
  private partition(node: number): number {
    const { order, boxes } = this;
    const { vertices: v, triangles } = this.mesh;
    const [from, to] = [this.runs[2 * node], this.runs[2 * node + 1]];
    const centreOf = (triangle: number, axis: number): number => {
      const at = node * BOX_SIZE + axis;
      let sum = 0;
      for (let corner = 0; corner < 3; corner++) {
        const vertex = 3 * triangles[3 * triangle + corner];
        sum += boxes[at] * v[vertex] + boxes[at + 3] * v[vertex + 1] + boxes[at + 6] * v[vertex + 2];
      }
      return sum;
    };
    let best = { axis: 0, middle: 0, spread: -1 };
    for (let axis = 0; axis < 3; axis++) {
      let least = Infinity;
      let most = -Infinity;
      for (let i = from; i < to; i++) {
        const centre = centreOf(order[i], axis);
        least = Math.min(least, centre);
        most = Math.max(most, centre);
      }
      if (most - least > best.spread) best = { axis, middle: (least + most) / 2, spread: most - least };
    }
    let cut = from;
    for (let i = from; i < to; i++) {
      const triangle = order[i];
      if (centreOf(triangle, best.axis) >= best.middle) continue;
      order[i] = order[cut];
      order[cut++] = triangle;
    }
    return cut > from && cut < to ? cut : (from + to) >> 1;
  }

  private addNode(from: number, to: number): number {
    const node = this.children.push(0) - 1;
    this.runs.push(from, to);
    if (node * BOX_SIZE === this.boxes.length) this.boxes = doubled(this.boxes);
    let least = Infinity;
    for (const frame of this.framesFor(from, to)) {
      const [x, y, z] = this.fit(frame, from, to);
      const area = x * y + y * z + z * x;
      if (area >= least) continue;
      least = area;
      this.boxes.set([...frame, x, y, z, x * x + y * y + z * z], node * BOX_SIZE);
    }
    return node;
  }

  /** The mesh's own axes, and frames along the sides of the run's largest triangle. */
  private framesFor(from: number, to: number): Transform[] {
    // A few triangles stand for a long run.
    const stride = Math.ceil((to - from) / 32);
    let largest = { sides: [] as Vec3[], normal: [0, 0, 0] as Vec3, area: -1 };
    for (let i = from; i < to; i += stride) {
      const [a, b, c] = [0, 1, 2].map((corner) => cornerOf(this.mesh, this.order[i], corner));
      const sides = [subtract(b, a), subtract(c, b), subtract(a, c)];
      const normal = cross(sides[0], sides[1]);
      if (norm(normal) > largest.area) largest = { sides, normal, area: norm(normal) };
    }
    const along = largest.sides.filter((side) => norm(side) > 0).map(normalize);
    const frameOf = (x: Vec3): Transform => {
      const y = cross(largest.normal, x);
      // A sliver's normal is mostly rounding, so the frame is squared up around its side.
      return norm(y) > 0.5 * largest.area ? fromAxes(x, normalize(y), cross(x, normalize(y))) : frameAlong(x);
    };
    return [identity(), ...along.map(frameOf)];
  }

  /** Moves the frame's origin to the middle of the run's box, and returns the box's half sizes. */
  private fit(frame: Transform, from: number, to: number): number[] {
    const { vertices: v, triangles } = this.mesh;
    return [0, 1, 2].map((axis) => {
      let least = Infinity;
      let most = -Infinity;
      for (let at = 3 * from; at < 3 * to; at++) {
        const vertex = 3 * triangles[3 * this.order[(at / 3) | 0] + (at % 3)];
        const along = frame[axis] * v[vertex] + frame[3 + axis] * v[vertex + 1] + frame[6 + axis] * v[vertex + 2];
        if (along < least) least = along;
        if (along > most) most = along;
      }
      for (let row = 0; row < 3; row++) frame[9 + row] += (frame[3 * row + axis] * (least + most)) / 2;
      return (most - least) / 2;
    });
  }
}
