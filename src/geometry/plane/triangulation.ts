import { incircle } from "robust-predicates";
import type { FreeSpace } from "../free-space.ts";
import { comparePoints, isSame, turn, type Vec2 } from "./predicates.ts";
import { type SweptEdge, sweep } from "./sweep.ts";

/** Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, anticlockwise. */
export interface Triangulation {
  /** The corners of all the rings in a row. A pinch has one for each of its wedges. */
  readonly points: readonly Vec2[];
  /** The corner at which each half-edge begins. */
  readonly corners: Int32Array;
  /** The half-edge that runs the other way, or -1 on the outline. */
  readonly opposite: Int32Array;
}

interface Side extends SweptEdge {
  /** At `from` and at `to`. */
  readonly firstCorner: number;
  readonly lastCorner: number;
  /** It has free space above it, and so the front of that. */
  readonly isFloor: boolean;
  front: Front | undefined;
}

/** The border of the triangles made so far, between two sides that cross the sweep line. */
interface Front {
  bottom: Knot;
  top: Knot;
  /** The rightmost knot. */
  latest: Knot;
}

interface Knot {
  readonly corner: number;
  up: Knot | undefined;
  down: Knot | undefined;
  /** The edge to the knot above. It keeps the first of its two half-edges until the second is made. */
  edge: { half: number };
}

/**
 * The constrained Delaunay triangulation of a free space, with no added points: the sweep of Hertel and Mehlhorn (1983),
 * and then the flips of Lawson (1977). All tests are exact.
 */
export function triangulate(free: FreeSpace): Triangulation {
  const triangulation = sweepTriangles(free);
  flipToDelaunay(triangulation);
  return triangulation;
}

/** The sweep alone, whose triangles are often slivers. */
export function sweepTriangles(free: FreeSpace): Triangulation {
  const points: Vec2[] = [];
  for (const ring of free.rings) for (const point of ring) points.push(point);
  const mesh = new SweptMesh(points);
  const { places, sides } = sidesOf(free, points);
  sweep(places, sides, (ending, beginning, below) => mesh.visit(ending, beginning, below));
  return { points, corners: Int32Array.from(mesh.corners), opposite: Int32Array.from(mesh.opposite) };
}

export function nextHalf(half: number): number {
  return half % 3 === 2 ? half - 2 : half + 1;
}

function sidesOf({ rings }: FreeSpace, points: readonly Vec2[]): { places: Vec2[]; sides: Side[] } {
  const places: Vec2[] = [];
  const placeOf = new Int32Array(points.length);
  for (const corner of points.map((_, i) => i).sort((a, b) => comparePoints(points[a], points[b]))) {
    if (places.length === 0 || !isSame(places[places.length - 1], points[corner])) places.push(points[corner]);
    placeOf[corner] = places.length - 1;
  }
  const sides: Side[] = [];
  for (const { length } of rings) {
    const offset = sides.length;
    for (let i = 0; i < length; i++) {
      const tail = offset + i;
      const head = offset + ((i + 1) % length);
      const isFloor = placeOf[tail] < placeOf[head];
      const firstCorner = isFloor ? tail : head;
      const lastCorner = isFloor ? head : tail;
      const first = placeOf[firstCorner];
      const last = placeOf[lastCorner];
      sides.push({
        first,
        last,
        from: places[first],
        to: places[last],
        firstCorner,
        lastCorner,
        isFloor,
        front: undefined,
      });
    }
  }
  return { places, sides };
}

class SweptMesh {
  readonly corners: number[] = [];
  readonly opposite: number[] = [];

  constructor(private readonly points: readonly Vec2[]) {}

  visit(ending: readonly Side[], beginning: readonly Side[], below: Side | undefined): void {
    const lower = below?.front;
    let upper: Front | undefined;
    if (lower && ending.length === 0) {
      upper = this.split(lower, beginning[0].firstCorner, beginning[beginning.length - 1].firstCorner);
    } else if (lower) this.addAtTop(lower, ending[0].lastCorner);
    for (const { front, lastCorner } of ending) {
      if (front) this.addAtBottom(front, lastCorner);
      upper = front;
    }
    for (let i = 0; i < beginning.length; i++) {
      const side = beginning[i];
      if (!side.isFloor) continue;
      const knot = knotOf(side.firstCorner, undefined, undefined);
      side.front = i === beginning.length - 1 ? upper : { bottom: knot, top: knot, latest: knot };
    }
    if (lower && upper && beginning.length === 0) {
      const above = upper.bottom.up as Knot;
      above.down = lower.top;
      lower.top.up = above;
      lower.top.edge = upper.bottom.edge;
      lower.top = upper.top;
    }
  }

  /** Joins a new point to the latest knot, which it sees. Returns the front above that edge. */
  private split(front: Front, lowerCorner: number, upperCorner: number): Front {
    const { latest } = front;
    const twin = knotOf(latest.corner, latest.up, undefined);
    twin.edge = latest.edge;
    if (twin.up) twin.up.down = twin;
    const upper = { bottom: twin, top: twin.up ? front.top : twin, latest: twin };
    const edge = { half: -1 };
    front.top = latest;
    this.addAtTop(front, lowerCorner, edge);
    this.addAtBottom(upper, upperCorner, edge);
    return upper;
  }

  private addAtBottom(front: Front, corner: number, edge = { half: -1 }): void {
    let near = front.bottom;
    const knot = knotOf(corner, near, undefined);
    knot.edge = edge;
    for (let far = near.up; far && this.isConvex(knot, far, near); far = near.up) {
      knot.edge = this.addTriangle(far, near, knot, near.edge, knot.edge);
      near = far;
    }
    knot.up = near;
    near.down = front.bottom = front.latest = knot;
  }

  private addAtTop(front: Front, corner: number, edge = { half: -1 }): void {
    let near = front.top;
    const knot = knotOf(corner, undefined, near);
    near.edge = edge;
    for (let far = near.down; far && this.isConvex(knot, near, far); far = near.down) {
      far.edge = this.addTriangle(knot, near, far, near.edge, far.edge);
      near = far;
    }
    knot.down = near;
    near.up = front.top = front.latest = knot;
  }

  private isConvex(a: Knot, b: Knot, c: Knot): boolean {
    return turn(this.points[a.corner], this.points[b.corner], this.points[c.corner]) > 0;
  }

  /** Given its edges from a to b and from b to c, it returns the third. */
  private addTriangle(a: Knot, b: Knot, c: Knot, first: Knot["edge"], second: Knot["edge"]): Knot["edge"] {
    const { corners, opposite } = this;
    const half = corners.length;
    corners.push(a.corner, b.corner, c.corner);
    opposite.push(first.half, second.half, -1);
    if (first.half >= 0) opposite[first.half] = half;
    if (second.half >= 0) opposite[second.half] = half + 1;
    first.half = half;
    second.half = half + 1;
    return { half: half + 2 };
  }
}

function knotOf(corner: number, up: Knot | undefined, down: Knot | undefined): Knot {
  return { corner, up, down, edge: { half: -1 } };
}

function flipToDelaunay({ points, corners, opposite }: Triangulation): void {
  const pair = (one: number, other: number): void => {
    opposite[one] = other;
    if (other >= 0) opposite[other] = one;
  };
  const doubtful: number[] = [];
  for (let half = 0; half < corners.length; half++) if (opposite[half] > half) doubtful.push(half);
  for (let one = doubtful.pop(); one !== undefined; one = doubtful.pop()) {
    const other = opposite[one];
    if (other < 0) continue;
    const beforeOne = nextHalf(nextHalf(one));
    const beforeOther = nextHalf(nextHalf(other));
    const a = points[corners[one]];
    const b = points[corners[other]];
    const c = points[corners[beforeOne]];
    const d = points[corners[beforeOther]];
    if (incircle(a[0], a[1], b[0], b[1], c[0], c[1], d[0], d[1]) <= 0) continue;
    corners[one] = corners[beforeOther];
    corners[other] = corners[beforeOne];
    const outer = opposite[beforeOne];
    pair(one, opposite[beforeOther]);
    pair(other, outer);
    pair(beforeOne, beforeOther);
    doubtful.push(one, other, nextHalf(one), nextHalf(other));
  }
}
