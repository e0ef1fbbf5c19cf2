import type { FreeSpace } from "../../../geometry/free-space.ts";
import { distanceBetween, turn } from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";

/**
 * What the diagram keeps its distance from. Wall k runs from corner k to the next, with the free side on its left.
 * Site 2k is that corner, and site 2k + 1 is the wall without its ends. A pinch is one corner for each free wedge.
 */
export type Site = number;

export const cornerSite = (corner: number): Site => 2 * corner;
export const wallSite = (wall: number): Site => 2 * wall + 1;
export const isWall = (site: Site): boolean => site % 2 === 1;
export const numberOf = (site: Site): number => site >> 1;

/** The corners and walls of a free space. Every measure starts from a corner nearby, so it keeps its digits. */
export class Sites {
  readonly count: number;
  /** The corners of all the rings in a row. */
  readonly points: readonly Vec2[];
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** The unit direction of each wall. */
  readonly ux: Float64Array;
  readonly uy: Float64Array;
  readonly lengths: Float64Array;

  constructor({ rings }: FreeSpace) {
    const points = rings.flat();
    this.points = points;
    this.count = points.length;
    this.x = new Float64Array(points.map((point) => point[0]));
    this.y = new Float64Array(points.map((point) => point[1]));
    this.next = new Int32Array(this.count);
    this.previous = new Int32Array(this.count);
    this.ux = new Float64Array(this.count);
    this.uy = new Float64Array(this.count);
    this.lengths = new Float64Array(this.count);
    let wall = 0;
    for (const ring of rings) {
      for (let i = 1; i <= ring.length; i++, wall++) {
        const end = i < ring.length ? wall + 1 : wall + 1 - ring.length;
        this.next[wall] = end;
        this.previous[end] = wall;
        this.lengths[wall] = distanceBetween(points[wall], points[end]);
        this.ux[wall] = (this.x[end] - this.x[wall]) / this.lengths[wall];
        this.uy[wall] = (this.y[end] - this.y[wall]) / this.lengths[wall];
      }
    }
  }

  /** Into the free space. */
  normalOf(wall: number): Vec2 {
    return [-this.uy[wall], this.ux[wall]];
  }

  /** Positive on the free side of the wall's line, and negative behind it. The sign is exact. */
  sideOf(wall: number, point: Vec2): number {
    return turn(this.points[wall], this.points[this.next[wall]], point);
  }

  /** Whether the corner juts into the free space. Only such a corner is nearer to some points than its walls are. */
  juts(corner: number): boolean {
    return this.sideOf(corner, this.points[this.previous[corner]]) < 0;
  }

  /** How far the corner `to` lies ahead of the corner `from`, in the direction of the wall. */
  ahead(wall: number, from: number, to: number): number {
    return this.ux[wall] * (this.x[to] - this.x[from]) + this.uy[wall] * (this.y[to] - this.y[from]);
  }

  /** Of a corner above the wall's line. Exactly 0 for the wall's own ends. */
  height(wall: number, corner: number): number {
    const { x, y, lengths } = this;
    const end = this.next[wall];
    const from = 2 * this.ahead(wall, wall, corner) < lengths[wall] ? wall : end;
    return ((x[end] - x[wall]) * (y[corner] - y[from]) - (y[end] - y[wall]) * (x[corner] - x[from])) / lengths[wall];
  }

  /** The sine of half the anticlockwise turn from one wall's direction to the other's. */
  halfSine(wall: number, other: number): number {
    return Math.sqrt((this.ux[wall] - this.ux[other]) ** 2 + (this.uy[wall] - this.uy[other]) ** 2) / 2;
  }

  /** The cosine of the same. Of two walls that one disc touches, it is positive if the other is the one ahead. */
  halfCosine(wall: number, other: number): number {
    const { ux, uy, next } = this;
    const size = Math.sqrt((ux[wall] + ux[other]) ** 2 + (uy[wall] + uy[other]) ** 2) / 2;
    const sine = ux[wall] * uy[other] - uy[wall] * ux[other];
    if (Math.abs(sine) > 1e-14) return sine > 0 ? size : -size;
    // Rounding cannot tell a slight turn from nearly a full one, but the order of the walls can.
    return next[wall] === other || this.ahead(wall, wall, other) > 0 ? size : -size;
  }
}
