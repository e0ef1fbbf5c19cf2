import { nextHalf, previousHalf, triangleOf } from "../half-edges.ts";
import { isInCircle, isSame, turn, type Vec2 } from "./predicates.ts";

/** Triangulates a ring that runs anticlockwise. Half-edges are numbered as in `Delaunay`, and have no opposite on the ring. */
export type Fill = (ring: readonly Vec2[]) => {
  readonly corners: ArrayLike<number>;
  readonly opposite: ArrayLike<number>;
};

interface Repair {
  readonly fill: Fill;
  /** The first half-edges of the triangles that were taken out. */
  readonly spare: number[];
  /** The new number of each half-edge of the rim, by its old one. */
  readonly renamed: Map<number, number>;
}

/** An edge of a cavity, with the cavity on its left. */
interface Rim {
  readonly tail: number;
  readonly half: number;
  readonly outer: number;
}

/**
 * A Delaunay triangulation inside a large triangle, grown point by point (Lawson, 1977). Then segments can be forced into
 * it. Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, anticlockwise.
 */
export class Delaunay {
  /** By half-edge: the point at which it begins, and the half-edge that runs the other way. */
  readonly tails: Int32Array;
  readonly opposite: Int32Array;
  /** By point: a half-edge that begins there. */
  private readonly leaving: Int32Array;
  private readonly doubtful: number[] = [];
  private size = 3;

  /** The last three points are the large triangle, anticlockwise. No other is in it yet. */
  constructor(private readonly points: readonly Vec2[]) {
    this.tails = new Int32Array(6 * points.length);
    this.opposite = new Int32Array(6 * points.length).fill(-1);
    this.leaving = new Int32Array(points.length);
    for (let half = 0; half < 3; half++) this.begin(half, points.length - 3 + half);
  }

  /** Returns the point, or an earlier one at the same place. It is quick if the point before was near. */
  insert(id: number): number {
    const { points, tails, opposite } = this;
    const first = this.locate(points[id]);
    for (let half = first; half < first + 3; half++) if (isSame(points[tails[half]], points[id])) return tails[half];

    // A point on an edge leaves a flat triangle, which the first flip takes away.
    const second = this.size;
    const third = second + 3;
    this.size += 6;
    this.begin(second, tails[first + 1]);
    this.begin(second + 1, tails[first + 2]);
    this.begin(third, tails[first + 2]);
    this.begin(third + 1, tails[first]);
    this.begin(first + 2, id);
    tails[second + 2] = tails[third + 2] = id;
    this.pair(second, opposite[first + 1]);
    this.pair(third, opposite[first + 2]);
    this.pair(first + 1, second + 2);
    this.pair(second + 1, third + 2);
    this.pair(third + 1, first + 2);
    this.doubtful.push(first, second, third);
    while (this.doubtful.length > 0) this.flipIfNeeded(this.doubtful.pop() as number);
    return id;
  }

  /** The half-edge from a that leads to b, or else the last one before the way to b, anticlockwise. */
  towards(a: number, b: number): number {
    const { points, tails, opposite } = this;
    let half = this.leaving[a];
    for (; ; half = opposite[previousHalf(half)]) {
      const right = tails[nextHalf(half)];
      const left = tails[previousHalf(half)];
      if (right === b) return half;
      if (left === b) continue;
      if (turn(points[a], points[b], points[right]) < 0 && turn(points[a], points[b], points[left]) > 0) return half;
    }
  }

  /** Makes an edge of the segment. Precondition: no point lies inside it, and it crosses no segment forced before. */
  force(a: number, b: number, fill: Fill): void {
    const { points, tails, opposite } = this;
    const start = this.towards(a, b);
    if (tails[nextHalf(start)] === b) return;
    const rimOf = (half: number): Rim => ({ tail: tails[half], half, outer: opposite[half] });
    const right = [rimOf(start)];
    const left = [rimOf(previousHalf(start))];
    const spare = [start - (start % 3)];
    for (let crossed = nextHalf(start), apex = a; apex !== b; ) {
      const entry = opposite[crossed];
      spare.push(entry - (entry % 3));
      apex = tails[previousHalf(entry)];
      const side = turn(points[a], points[b], points[apex]);
      if (side <= 0) right.push(rimOf(nextHalf(entry)));
      if (side >= 0) left.push(rimOf(previousHalf(entry)));
      crossed = side < 0 ? previousHalf(entry) : nextHalf(entry);
    }
    const renamed = new Map<number, number>();
    const repair = { fill, spare, renamed };
    this.pair(this.refill(right, b, repair), this.refill(left.reverse(), a, repair));
    // An edge that dangles into the cavity has it on both sides.
    for (const { half, outer } of [...right, ...left])
      this.pair(renamed.get(half) as number, renamed.get(outer) ?? outer);
  }

  /** Fills one side of a cavity, whose rim ends at `last`. Returns the half-edge that closes it. */
  private refill(rim: readonly Rim[], last: number, { fill, spare, renamed }: Repair): number {
    const ids = [...rim.map(({ tail }) => tail), last];
    const { corners, opposite } = fill(ids.map((id) => this.points[id]));
    const slots = spare.splice(0, corners.length / 3);
    const halfOf = (half: number): number => slots[triangleOf(half)] + (half % 3);
    let closing = -1;
    for (let half = 0; half < corners.length; half++) {
      this.begin(halfOf(half), ids[corners[half]]);
      if (opposite[half] >= 0) this.opposite[halfOf(half)] = halfOf(opposite[half]);
      else if (corners[half] < rim.length) renamed.set(rim[corners[half]].half, halfOf(half));
      else closing = halfOf(half);
    }
    return closing;
  }

  /** Walks from the newest triangle to one that holds the point, and returns its first half-edge. */
  private locate(point: Vec2): number {
    const { points, tails, opposite } = this;
    let half = this.size - 3;
    for (let passed = 0; passed < 3; passed++, half = nextHalf(half)) {
      if (turn(points[tails[half]], points[tails[nextHalf(half)]], point) >= 0) continue;
      half = opposite[half];
      passed = 0;
    }
    return half - (half % 3);
  }

  /** `one` faces the new point. */
  private flipIfNeeded(one: number): void {
    const { points, tails, opposite } = this;
    const other = opposite[one];
    if (other < 0) return;
    const beforeOne = previousHalf(one);
    const beforeOther = previousHalf(other);
    const fresh = tails[beforeOne];
    const far = tails[beforeOther];
    if (!isInCircle(points[tails[other]], points[tails[one]], points[far], points[fresh])) return;
    this.leaving[tails[one]] = nextHalf(other);
    this.leaving[tails[other]] = nextHalf(one);
    tails[one] = far;
    tails[other] = fresh;
    const outer = opposite[beforeOne];
    this.pair(one, opposite[beforeOther]);
    this.pair(other, outer);
    this.pair(beforeOne, beforeOther);
    this.doubtful.push(one, nextHalf(other));
  }

  private begin(half: number, point: number): void {
    this.tails[half] = point;
    this.leaving[point] = half;
  }

  private pair(one: number, other: number): void {
    this.opposite[one] = other;
    if (other >= 0) this.opposite[other] = one;
  }
}
