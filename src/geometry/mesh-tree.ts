import { length3 } from "../math/vec3.ts";
import { oncePer } from "../structures/once-per.ts";
import { ExtremePoints } from "./extreme-points.ts";
import { Hull } from "./hull.ts";
import type { Mesh } from "./mesh.ts";
import { findShells, type Shells } from "./mesh-shells.ts";

/** A hierarchy of convex hulls over a mesh. It grows only where queries look, so a huge mesh costs little at first. */
export class MeshTree {
  readonly shells: Shells;
  /** Triangle numbers, arranged so that each patch is one run. */
  readonly order: Uint32Array;
  readonly root: Patch;
  private readonly triangleCentres: Float32Array;
  private readonly shellCentres: Float32Array;
  private readonly seenBy: Int32Array;
  private visits = 0;

  /** The one tree of this mesh, shared by all its uses. */
  static readonly of = oncePer((mesh: Mesh): MeshTree => new MeshTree(mesh));

  private constructor(readonly mesh: Mesh) {
    const { vertices, triangles } = mesh;
    const count = triangles.length / 3;
    this.shells = findShells(mesh);
    this.order = new Uint32Array(count);
    this.seenBy = new Int32Array(vertices.length / 3);
    this.triangleCentres = new Float32Array(3 * count);
    const sizes = new Uint32Array(this.shells.closed.length);
    const sums = new Float64Array(3 * sizes.length);
    for (let triangle = 0; triangle < count; triangle++) {
      const shell = this.shells.shellOf[triangle];
      this.order[triangle] = triangle;
      sizes[shell]++;
      for (let axis = 0; axis < 3; axis++) {
        let sum = 0;
        for (let corner = 0; corner < 3; corner++) sum += vertices[3 * triangles[3 * triangle + corner] + axis];
        this.triangleCentres[3 * triangle + axis] = sum / 3;
        sums[3 * shell + axis] += sum / 3;
      }
    }
    this.shellCentres = new Float32Array(sums.map((sum, i) => sum / sizes[Math.floor(i / 3)]));
    this.root = this.patch(0, count);
  }

  /** The distinct vertices of a run of triangles. */
  pointsOf(from: number, to: number): number[] {
    const { vertices, triangles } = this.mesh;
    const visit = ++this.visits;
    const points: number[] = [];
    for (let i = from; i < to; i++) {
      for (let corner = 0; corner < 3; corner++) {
        const vertex = triangles[3 * this.order[i] + corner];
        if (this.seenBy[vertex] === visit) continue;
        this.seenBy[vertex] = visit;
        points.push(vertices[3 * vertex], vertices[3 * vertex + 1], vertices[3 * vertex + 2]);
      }
    }
    return points;
  }

  /** Two patches for a run of two or more triangles. Shells part first, since they are often convex already. */
  halve(from: number, to: number): Patch[] {
    const cut =
      this.partition(from, to, this.shellCentres, this.shells.shellOf) ??
      this.partition(from, to, this.triangleCentres, undefined) ??
      (from + to) >> 1;
    return [this.patch(from, cut), this.patch(cut, to)];
  }

  /** Parts a run at the middle of its centres' longest spread, and returns where; or nothing, if they coincide. */
  private partition(
    from: number,
    to: number,
    centres: Float32Array,
    groups: Int32Array | undefined,
  ): number | undefined {
    const { order } = this;
    const box = emptyBox();
    for (let i = from; i < to; i++) {
      const at = 3 * (groups ? groups[order[i]] : order[i]);
      for (let axis = 0; axis < 3; axis++) stretch(box, axis, centres[at + axis]);
    }
    let axis = box[4] - box[1] > box[3] - box[0] ? 1 : 0;
    if (box[5] - box[2] > box[3 + axis] - box[axis]) axis = 2;
    const middle = (box[axis] + box[3 + axis]) / 2;
    let cut = from;
    for (let i = from; i < to; i++) {
      const triangle = order[i];
      if (centres[3 * (groups ? groups[triangle] : triangle) + axis] >= middle) continue;
      order[i] = order[cut];
      order[cut++] = triangle;
    }
    return cut > from && cut < to ? cut : undefined;
  }

  private patch(from: number, to: number): Patch {
    const points = this.pointsOf(from, to);
    const box = emptyBox();
    for (let at = 0; at < points.length; at += 3) {
      for (let axis = 0; axis < 3; axis++) stretch(box, axis, points[at + axis]);
    }
    const x = (box[0] + box[3]) / 2;
    const y = (box[1] + box[4]) / 2;
    const z = (box[2] + box[5]) / 2;
    let radius = 0;
    for (let at = 0; at < points.length; at += 3) {
      radius = Math.max(radius, length3(points[at] - x, points[at + 1] - y, points[at + 2] - z));
    }
    return new Patch(this, from, to, new ExtremePoints(points), box, [x, y, z, radius]);
  }
}

/** The convex hull of the triangles `tree.order[from..to)`. */
export class Patch extends Hull {
  private halves: Patch[] | undefined = undefined;

  constructor(
    readonly tree: MeshTree,
    readonly from: number,
    readonly to: number,
    private readonly extremes: ExtremePoints,
    box: number[],
    ball: number[],
  ) {
    super(box, ball, 0, to - from === 1);
  }

  support(io: Float64Array): void {
    this.extremes.find(io);
  }

  split(): readonly Patch[] {
    this.halves ??= this.tree.halve(this.from, this.to);
    return this.halves;
  }
}

function emptyBox(): number[] {
  return [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
}

function stretch(box: number[], axis: number, value: number): void {
  if (value < box[axis]) box[axis] = value;
  if (value > box[3 + axis]) box[3 + axis] = value;
}
