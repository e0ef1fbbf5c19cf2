import Flatbush from "flatbush";
import type { Mesh } from "../../../geometry/mesh.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { clamp } from "../../../math/scalar.ts";
import { getOrMake } from "../../../structures/get-or-make.ts";

/** Is told a piece's number, its distance from a point, and the unit vector from it to the point: 0 from within. */
export type PieceVisitor = (piece: number, distance: number, x: number, y: number, z: number) => void;

/** A filled polygon as convex pieces: its triangles, merged while they stay convex (Hertel and Mehlhorn, 1983). */
export class ConvexPieces {
  /** Each runs counter-clockwise. */
  readonly rings: readonly (readonly Vec2[])[];
  private readonly index: Flatbush;

  private static readonly known = new WeakMap<Mesh, ConvexPieces>();

  static of(mesh: Mesh): ConvexPieces {
    return getOrMake(ConvexPieces.known, mesh, () => new ConvexPieces(mesh));
  }

  private constructor(mesh: Mesh) {
    this.rings = mergeTriangles(mesh);
    this.index = new Flatbush(this.rings.length);
    for (const ring of this.rings) {
      const least = (axis: number, sign: number): number =>
        sign * ring.reduce((low, corner) => Math.min(low, sign * corner[axis]), Infinity);
      this.index.add(least(0, 1), least(1, 1), least(0, -1), least(1, -1));
    }
    this.index.finish();
  }

  /** Visits the pieces within `reach` of a point. */
  near(x: number, y: number, reach: number, visit: PieceVisitor): void {
    for (const piece of this.index.search(x - reach, y - reach, x + reach, y + reach)) {
      const ring = this.rings[piece];
      let [least, awayX, awayY] = [Infinity, 0, 0];
      for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
        const sideX = ring[i][0] - ring[j][0];
        const sideY = ring[i][1] - ring[j][1];
        const fromX = x - ring[j][0];
        const fromY = y - ring[j][1];
        if (sideX * fromY >= sideY * fromX) continue;
        const along = clamp((fromX * sideX + fromY * sideY) / (sideX * sideX + sideY * sideY), 0, 1);
        const offX = fromX - along * sideX;
        const offY = fromY - along * sideY;
        if (offX * offX + offY * offY >= least) continue;
        least = offX * offX + offY * offY;
        awayX = offX;
        awayY = offY;
      }
      const distance = Math.sqrt(least);
      if (least === Infinity || least === 0) visit(piece, 0, 0, 0, 0);
      else if (distance < reach) visit(piece, distance, awayX / distance, awayY / distance, 0);
    }
  }
}

/** Works on half-edges: number i leaves vertex `from[i]`, with its piece on the left. */
function mergeTriangles({ vertices, triangles }: Mesh): Vec2[][] {
  const corner = (vertex: number): Vec2 => [vertices[3 * vertex], vertices[3 * vertex + 1]];
  const turn = (...three: number[]): number => {
    const [a, b, c] = three.map(corner);
    return (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]);
  };
  const from: number[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [triangles[at], triangles[at + 1], triangles[at + 2]];
    const area = turn(a, b, c);
    if (area !== 0) from.push(a, area > 0 ? b : c, area > 0 ? c : b);
  }
  const next = from.map((_, i) => (i % 3 === 2 ? i - 2 : i + 1));
  const previous = from.map((_, i) => (i % 3 === 0 ? i + 2 : i - 1));
  const gone = new Uint8Array(from.length);
  const byEnds = new Map<number, number>();
  const staysConvex = (edge: number, twin: number): boolean =>
    turn(from[previous[edge]], from[edge], from[next[next[twin]]]) >= 0;
  for (const [edge, start] of from.entries()) {
    const end = from[next[edge]];
    const twin = byEnds.get(end * vertices.length + start);
    byEnds.set(start * vertices.length + end, edge);
    if (twin === undefined || !staysConvex(edge, twin) || !staysConvex(twin, edge)) continue;
    for (const [one, other] of [
      [edge, twin],
      [twin, edge],
    ]) {
      next[previous[one]] = next[other];
      previous[next[other]] = previous[one];
      gone[one] = 1;
    }
  }
  const rings: Vec2[][] = [];
  for (const first of from.keys()) {
    const ring: Vec2[] = [];
    for (let edge = first; !gone[edge]; edge = next[edge]) {
      gone[edge] = 1;
      ring.push(corner(from[edge]));
    }
    if (ring.length > 0) rings.push(ring);
  }
  return rings;
}
