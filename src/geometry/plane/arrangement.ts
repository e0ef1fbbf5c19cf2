import { forNearPairs } from "./near-pairs.ts";
import { PointPool } from "./point-pool.ts";
import { comparePoints, crosses, crossingOf, distanceBetween, type Rings, turn, type Vec2 } from "./predicates.ts";
import type { SweptEdge } from "./sweep.ts";

export interface Edge extends SweptEdge {
  /** How many sides run along it, less those that run against it. The winding number is greater by this on its left. */
  weight: number;
}

interface Piece extends Edge {
  /** The points that it must be led through. */
  stops: number[] | undefined;
  /** The piece before it that began at the same point. */
  readonly sibling: Piece | undefined;
}

/** Rounding a crossing bends two sides, which can make new crossings. They die out within a few rounds. */
const MOST_ROUNDS = 100;

/** Among these corners, rounding cannot tell a gap of this width from none. It is a few units in the last place. */
export function grainOf(rings: Rings): number {
  let largest = 2 ** -400;
  for (const ring of rings)
    for (const point of ring) largest = Math.max(largest, Math.abs(point[0]), Math.abs(point[1]));
  return largest * 2 ** -50;
}

/**
 * Cuts the sides of rings until, by exact arithmetic, they meet at their ends alone. Corners within two grains of each
 * other become one, and a side is led through each corner within a grain of it. No other corner moves.
 */
export function arrange(rings: Rings, grain: number): { points: readonly Vec2[]; edges: readonly Edge[] } {
  const pool = new PointPool(2 * grain);
  const { points } = pool;
  /** By point: the last piece that began there. */
  const begun: (Piece | undefined)[] = [];
  let pieces: Piece[] = [];
  const join = (a: number, b: number, weight: number): void => {
    if (a === b) return;
    const forward = comparePoints(points[a], points[b]) < 0;
    const first = forward ? a : b;
    const last = forward ? b : a;
    while (begun.length <= first) begun.push(undefined);
    let piece = begun[first];
    while (piece && (piece.last !== last || piece.stops)) piece = piece.sibling;
    if (!piece) {
      piece = {
        first,
        last,
        from: points[first],
        to: points[last],
        weight: 0,
        stops: undefined,
        sibling: begun[first],
      };
      begun[first] = piece;
      pieces.push(piece);
    }
    piece.weight += forward ? weight : -weight;
  };

  for (const ring of rings) {
    const corners = ring.map((point) => pool.add(point));
    for (let i = 0; i < corners.length; i++) join(corners[i], corners[(i + 1) % corners.length], 1);
  }
  let firstNew = 0;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    forNearPairs(pieces, { grain, firstNew }, (one, other) => meet(pieces[one], pieces[other], pool, grain));
    const cut = pieces.filter(({ stops }) => stops);
    if (cut.length === 0) return { points, edges: pieces };
    pieces = pieces.filter(({ stops }) => !stops);
    firstNew = pieces.length;
    for (const { first, last, from, to, weight, stops = [] } of cut) {
      const along = (stop: number): number =>
        (points[stop][0] - from[0]) * (to[0] - from[0]) + (points[stop][1] - from[1]) * (to[1] - from[1]);
      let previous = first;
      for (const stop of stops.sort((a, b) => along(a) - along(b) || a - b)) {
        join(previous, stop, weight);
        previous = stop;
      }
      join(previous, last, weight);
    }
  }
  throw new Error("the crossings of the polygons' sides did not settle");
}

function meet(one: Piece, other: Piece, pool: PointPool, grain: number): void {
  const touches =
    stopIfNear(one, other.first, other.from, grain) +
    stopIfNear(one, other.last, other.to, grain) +
    stopIfNear(other, one.first, one.from, grain) +
    stopIfNear(other, one.last, one.to, grain);
  if (touches > 0 || one.first === other.last || one.last === other.first) return;
  if (one.first === other.first || one.last === other.last || !crosses(one.from, one.to, other.from, other.to)) return;
  const crossing = pool.add(crossingOf(one.from, one.to, other.from, other.to));
  addStop(one, crossing);
  addStop(other, crossing);
}

/** Returns how many stops it added. */
function stopIfNear(piece: Piece, id: number, point: Vec2, grain: number): number {
  const { from, to } = piece;
  const isBeside = (from[0] - point[0]) * (to[0] - point[0]) + (from[1] - point[1]) * (to[1] - point[1]) < 0;
  if (!isBeside || Math.abs(turn(from, to, point)) > grain * distanceBetween(from, to)) return 0;
  addStop(piece, id);
  return 1;
}

function addStop(piece: Piece, id: number): void {
  if (id === piece.first || id === piece.last) return;
  piece.stops ??= [];
  piece.stops.push(id);
}
