import type { LinkBody, Part } from "../../../collision/body.ts";
import { squaredClearances } from "../../../geometry/grid/distance-transform.ts";
import type { Grid } from "../../../geometry/grid/grid.ts";
import { cornerOf } from "../../../geometry/mesh.ts";
import { Patch } from "../../../geometry/mesh-tree.ts";
import { compose, identity, type Transform, transformPoint } from "../../../math/transform.ts";
import { distance, length3, lerp, longestSideFirst, type Vec3 } from "../../../math/vec3.ts";

/** A piece is cut until its radius is less than this share of the room at its centre. */
const FINE_ENOUGH = 0.4;

/**
 * The divide-and-conquer test of Barraquand, Langlois and Latombe (1992). A piece of a body's boundary is clear if the
 * distance map at its middle exceeds its radius, and else it is cut in two. Few cells are read far from obstacles.
 */
export class BitmapTest {
  private readonly squares: Uint32Array;
  /** From the centre of a cell to its corners. */
  private readonly slack: number;
  private readonly perCell: number;
  private readonly pose = identity();
  /** The least room found so far. */
  private least = 0;

  /** `keep` is the distance that a body must keep. Places are in the frame of the grid's first corner. */
  constructor(
    private readonly grid: Grid,
    private readonly keep: number,
  ) {
    this.squares = squaredClearances(grid);
    this.perCell = 1 / grid.resolution;
    this.slack = (grid.resolution * Math.sqrt(grid.dimension)) / 2;
  }

  /** How far the surface of a body can surely move, up to `enough`. 0 if it is about a cell from a blocked one, or nearer. */
  roomFor({ parts }: LinkBody, frame: Transform, enough: number): number {
    this.least = enough;
    for (const part of parts) this.measure(part, compose(frame, part.pose, this.pose));
    return this.least;
  }

  private measure({ solid: { shape }, hull }: Part, p: Transform): void {
    if (shape.type === "mesh" && shape.rings) {
      for (const ring of shape.rings)
        for (let i = 0, j = ring.length - 1; i < ring.length && this.least > 0; j = i++) this.side(ring[j], ring[i], p);
    } else if (hull instanceof Patch) this.patch(hull, p);
    else this.least = Math.min(this.least, Math.max(0, this.roomAt(p[9], p[10], p[11]) - hull.ball[3]));
  }

  /** Visits the halves of halves in order. The piece in hand is number `piece` of `pieces` equal ones. */
  private side(from: readonly number[], to: readonly number[], p: Transform): void {
    const x = p[0] * from[0] + p[1] * from[1] + p[9];
    const y = p[3] * from[0] + p[4] * from[1] + p[10];
    const dx = p[0] * to[0] + p[1] * to[1] + p[9] - x;
    const dy = p[3] * to[0] + p[4] * to[1] + p[10] - y;
    const length = Math.sqrt(dx * dx + dy * dy);
    for (let piece = 0, pieces = 1; piece < pieces && this.least > 0; ) {
      const half = 0.5 / pieces;
      const share = (2 * piece + 1) * half;
      if (this.settles(this.roomAt(x + share * dx, y + share * dy, 0), half * length))
        for (piece++; (piece & 1) === 0; piece >>= 1) pieces >>= 1;
      else {
        piece *= 2;
        pieces *= 2;
      }
    }
  }

  private patch(patch: Patch, pose: Transform): void {
    const { ball, tree, from } = patch;
    // The centre of a patch's ball need not be on the body, so a lack of room there settles nothing.
    if (this.least === 0 || this.roomAt(...transformPoint(pose, [ball[0], ball[1], ball[2]])) - ball[3] >= this.least)
      return;
    for (const half of patch.exact ? [] : patch.split()) this.patch(half, pose);
    if (!patch.exact) return;
    const [a, b, c] = [0, 1, 2].map((corner) => transformPoint(pose, cornerOf(tree.mesh, tree.order[from], corner)));
    this.triangle(a, b, c);
  }

  private triangle(a: Vec3, b: Vec3, c: Vec3): void {
    const [from, to, apex] = longestSideFirst(a, b, c);
    const middle = lerp(from, to, 0.5);
    if (this.settles(this.roomAt(...middle), Math.max(distance(middle, from), distance(middle, apex)))) return;
    this.triangle(from, middle, apex);
    this.triangle(middle, to, apex);
  }

  /** Takes account of a piece within `radius` of one of its points. False if it must be cut. */
  private settles(room: number, radius: number): boolean {
    if (room < this.slack) this.least = 0;
    if (this.least === 0 || room - radius >= this.least) return true;
    if (radius > FINE_ENOUGH * room) return false;
    this.least = room - radius;
    return true;
  }

  /** Never more than the truth. There is none outside the grid. */
  private roomAt(x: number, y: number, z: number): number {
    const { width, height, depth, dimension, resolution } = this.grid;
    const u = x * this.perCell;
    const v = y * this.perCell;
    const w = dimension === 3 ? z * this.perCell : 0.5;
    if (!(u >= 0 && u < width && v >= 0 && v < height && w >= 0 && w < depth)) return 0;
    const offCentre = length3(u - (u | 0) - 0.5, v - (v | 0) - 0.5, w - (w | 0) - 0.5);
    const square = this.squares[((w | 0) * height + (v | 0)) * width + (u | 0)];
    return (Math.sqrt(square) / 2 - offCentre) * resolution - this.keep;
  }
}
