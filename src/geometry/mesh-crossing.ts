import { identity, type Transform } from "../math/transform.ts";
import { doubled } from "../structures/doubled.ts";
import { BOX_SIZE, type BoxTree, BULK, HALVES } from "./box-tree.ts";

const MOST_RECENT = 6;

/**
 * A quick search for two triangles that pass through each other. It finds contacts, and proves nothing: it keeps no
 * margin, and does not see triangles that merely touch or that lie in one plane.
 */
export class MeshCrossing {
  /** The second mesh's frame, seen from the first's. */
  readonly pose: Transform = identity();
  /** The boxes of the second mesh on the way down, in the first's frame. */
  private placed = new Float64Array(64 * BOX_SIZE);
  /** Two triangles, in the first mesh's frame. */
  private readonly corners = new Float64Array(18);
  /** The pairs of triangles that crossed last. A search that is stuck on a contact meets them again. */
  private readonly recent: number[] = [];
  private recentA: BoxTree | undefined = undefined;
  private recentB: BoxTree | undefined = undefined;

  find(a: BoxTree, b: BoxTree): boolean {
    const { recent } = this;
    if (a !== this.recentA || b !== this.recentB) recent.length = 0;
    this.recentA = a;
    this.recentB = b;
    for (let i = recent.length - 2; i >= 0; i -= 2)
      if (this.trianglesCross(a, recent[i], b, recent[i + 1])) return true;
    this.place(b, 0, 0);
    return this.visit(a, 0, b, 0, 0);
  }

  private visit(a: BoxTree, nodeA: number, b: BoxTree, nodeB: number, at: number): boolean {
    if (boxesApart(a.boxes, nodeA * BOX_SIZE, this.placed, at)) return false;
    const triangleA = a.triangleOf(nodeA);
    const triangleB = b.triangleOf(nodeB);
    if (triangleA >= 0 && triangleB >= 0) {
      if (!this.trianglesCross(a, triangleA, b, triangleB)) return false;
      if (this.recent.push(triangleA, triangleB) > 2 * MOST_RECENT) this.recent.splice(0, 2);
      return true;
    }
    if (triangleB >= 0 || (triangleA < 0 && a.boxes[nodeA * BOX_SIZE + BULK] > this.placed[at + BULK])) {
      const first = a.split(nodeA);
      return this.visit(a, first, b, nodeB, at) || this.visit(a, first + 1, b, nodeB, at);
    }
    const first = b.split(nodeB);
    for (let child = first; child < first + 2; child++) {
      this.place(b, child, at + BOX_SIZE);
      if (this.visit(a, nodeA, b, child, at + BOX_SIZE)) return true;
    }
    return false;
  }

  private place({ boxes }: BoxTree, node: number, at: number): void {
    if (at === this.placed.length) this.placed = doubled(this.placed);
    const { pose: p, placed } = this;
    const box = node * BOX_SIZE;
    for (let row = 0; row < 3; row++) {
      const x = p[3 * row];
      const y = p[3 * row + 1];
      const z = p[3 * row + 2];
      placed[at + 3 * row] = x * boxes[box] + y * boxes[box + 3] + z * boxes[box + 6];
      placed[at + 3 * row + 1] = x * boxes[box + 1] + y * boxes[box + 4] + z * boxes[box + 7];
      placed[at + 3 * row + 2] = x * boxes[box + 2] + y * boxes[box + 5] + z * boxes[box + 8];
      placed[at + 9 + row] = x * boxes[box + 9] + y * boxes[box + 10] + z * boxes[box + 11] + p[9 + row];
      placed[at + HALVES + row] = boxes[box + HALVES + row];
    }
    placed[at + BULK] = boxes[box + BULK];
  }

  private trianglesCross({ mesh: a }: BoxTree, triangleA: number, { mesh: b }: BoxTree, triangleB: number): boolean {
    const { corners, pose: p } = this;
    for (let corner = 0; corner < 3; corner++) {
      const u = 3 * a.triangles[3 * triangleA + corner];
      const v = 3 * b.triangles[3 * triangleB + corner];
      for (let row = 0; row < 3; row++) {
        corners[3 * corner + row] = a.vertices[u + row];
        corners[9 + 3 * corner + row] =
          p[3 * row] * b.vertices[v] +
          p[3 * row + 1] * b.vertices[v + 1] +
          p[3 * row + 2] * b.vertices[v + 2] +
          p[9 + row];
      }
    }
    return sidePierces(corners, 0, 9) || sidePierces(corners, 9, 0);
  }
}

/** Whether one of the six face directions separates two boxes. The other nine seldom repay their cost. */
function boxesApart(a: Float64Array, i: number, b: Float64Array, j: number): boolean {
  const dx = b[j + 9] - a[i + 9];
  const dy = b[j + 10] - a[i + 10];
  const dz = b[j + 11] - a[i + 11];
  let reachX = b[j + HALVES];
  let reachY = b[j + HALVES + 1];
  let reachZ = b[j + HALVES + 2];
  for (let axis = 0; axis < 3; axis++) {
    const x = a[i + axis];
    const y = a[i + 3 + axis];
    const z = a[i + 6 + axis];
    const half = a[i + HALVES + axis];
    const onX = Math.abs(x * b[j] + y * b[j + 3] + z * b[j + 6]);
    const onY = Math.abs(x * b[j + 1] + y * b[j + 4] + z * b[j + 7]);
    const onZ = Math.abs(x * b[j + 2] + y * b[j + 5] + z * b[j + 8]);
    const reach = half + onX * b[j + HALVES] + onY * b[j + HALVES + 1] + onZ * b[j + HALVES + 2];
    if (Math.abs(x * dx + y * dy + z * dz) > reach) return true;
    reachX += onX * half;
    reachY += onY * half;
    reachZ += onZ * half;
  }
  return (
    Math.abs(b[j] * dx + b[j + 3] * dy + b[j + 6] * dz) > reachX ||
    Math.abs(b[j + 1] * dx + b[j + 4] * dy + b[j + 7] * dz) > reachY ||
    Math.abs(b[j + 2] * dx + b[j + 5] * dy + b[j + 8] * dz) > reachZ
  );
}

/** Whether a side of the triangle at `sides` passes through the one at `face`. */
function sidePierces(c: Float64Array, face: number, sides: number): boolean {
  const ux = c[face + 3] - c[face];
  const uy = c[face + 4] - c[face + 1];
  const uz = c[face + 5] - c[face + 2];
  const vx = c[face + 6] - c[face];
  const vy = c[face + 7] - c[face + 1];
  const vz = c[face + 8] - c[face + 2];
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const area = nx * nx + ny * ny + nz * nz;
  // Rounding decides the side of a point that is lower than this, and the normal of a sliver.
  const span = ux * ux + uy * uy + uz * uz + vx * vx + vy * vy + vz * vz;
  const noise = 1e-9 * span * Math.sqrt(span);
  let px = c[sides + 6] - c[face];
  let py = c[sides + 7] - c[face + 1];
  let pz = c[sides + 8] - c[face + 2];
  let before = nx * px + ny * py + nz * pz;
  for (let at = sides; at < sides + 9; at += 3) {
    const qx = c[at] - c[face];
    const qy = c[at + 1] - c[face + 1];
    const qz = c[at + 2] - c[face + 2];
    const after = nx * qx + ny * qy + nz * qz;
    if ((before > noise && after < -noise) || (before < -noise && after > noise)) {
      const t = before / (before - after);
      const x = px + t * (qx - px);
      const y = py + t * (qy - py);
      const z = pz + t * (qz - pz);
      // The weights of the face's second and third corner in the crossing, times `area`.
      const mx = ny * z - nz * y;
      const my = nz * x - nx * z;
      const mz = nx * y - ny * x;
      const second = mx * vx + my * vy + mz * vz;
      const third = -(mx * ux + my * uy + mz * uz);
      if (second >= 0 && third >= 0 && second + third <= area) return true;
    }
    px = qx;
    py = qy;
    pz = qz;
    before = after;
  }
  return false;
}
