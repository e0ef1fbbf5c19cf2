import { TURN, wrapAngle } from "../math/scalar.ts";
import type { NearestNeighbours } from "./nearest-neighbours.ts";
import { Shortlist } from "./shortlist.ts";

/** One coordinate of a weighted Euclidean metric. One that wraps is an angle. */
export interface MetricAxis {
  readonly weight: number;
  readonly wraps: boolean;
}

const BUCKET_SIZE = 32;
const LEAF = -1;

class Cell {
  axis = LEAF;
  cut = Number.NaN;
  below: Cell | undefined = undefined;
  above: Cell | undefined = undefined;
  /** A leaf's points as they were given, one after another, and their numbers. */
  readonly coordinates: number[] = [];
  readonly members: number[] = [];
}

/**
 * An incremental k-d tree with buckets, exact under a weighted Euclidean metric in which some axes wrap.
 * A point is stored once, in its leaf, so that a search reads memory in order.
 */
export class KdTree implements NearestNeighbours {
  private readonly dimension: number;
  private readonly weights: number[];
  private readonly wraps: boolean[];
  private readonly anyWraps: boolean;
  private readonly squaredLooseness: number;
  private readonly root = new Cell();
  /** Each point's leaf or, once it is removed, where it begins in `removed`. */
  private readonly homes: (Cell | number)[] = [];
  private readonly removed: number[] = [];
  // The search under way: the query, its squared gap to the current cell per axis, and the best squared distances.
  protected readonly query: number[];
  private readonly gaps: number[];
  private readonly found = new Shortlist();

  /** With a `looseness` above 1, searches are quicker, and may miss a point that is nearer by less than that factor. */
  constructor(axes: readonly MetricAxis[], looseness = 1) {
    this.squaredLooseness = looseness * looseness;
    this.dimension = axes.length;
    this.weights = axes.map((axis) => axis.weight);
    this.wraps = axes.map((axis) => axis.wraps);
    this.anyWraps = this.wraps.includes(true);
    this.query = axes.map(() => Number.NaN);
    this.gaps = axes.map(() => Number.NaN);
  }

  get size(): number {
    return this.homes.length;
  }

  add(point: Float64Array): number {
    let cell = this.root;
    while (cell.axis !== LEAF) cell = this.sideOf(cell, point[cell.axis]);
    const index = this.homes.push(cell) - 1;
    for (let i = 0; i < this.dimension; i++) cell.coordinates.push(point[i]);
    if (cell.members.push(index) % BUCKET_SIZE === 0) this.split(cell);
    return index;
  }

  read(index: number, out: Float64Array): void {
    const home = this.homes[index];
    const source = typeof home === "number" ? this.removed : home.coordinates;
    const at = typeof home === "number" ? home : home.members.indexOf(index) * this.dimension;
    for (let i = 0; i < this.dimension; i++) out[i] = source[at + i];
  }

  remove(index: number): void {
    const { dimension, homes, removed } = this;
    const home = homes[index];
    if (typeof home === "number") return;
    const member = home.members.indexOf(index);
    homes[index] = removed.length;
    home.members.splice(member, 1);
    removed.push(...home.coordinates.splice(member * dimension, dimension));
  }

  nearest(query: Float64Array): number {
    this.found.reset(1, Infinity);
    this.search(query);
    return this.found.worst;
  }

  near(query: Float64Array, count: number, radius: number): number[] {
    this.found.reset(count, radius * radius);
    this.search(query);
    return this.found.drain();
  }

  /** Offers the points around `query` to the list of those found. */
  protected search(query: Float64Array): void {
    for (let i = 0; i < this.dimension; i++) {
      this.query[i] = this.placed(query[i], i);
      this.gaps[i] = 0;
    }
    this.visit(this.root, 0);
  }

  /** The squared distance to the point at `at`, for a metric of which the axes give only the lower bound `squared`. */
  protected refine(squared: number, _coordinates: readonly number[], _at: number): number {
    return squared;
  }

  /** Cuts divide angles as they lie in [-π, π]. */
  private placed(value: number, axis: number): number {
    return this.wraps[axis] ? wrapAngle(value) : value;
  }

  private sideOf(cell: Cell, value: number): Cell {
    return (this.placed(value, cell.axis) < cell.cut ? cell.below : cell.above) as Cell;
  }

  private visit(cell: Cell, squaredGap: number): void {
    const { axis } = cell;
    if (axis === LEAF) {
      this.scan(cell);
      return;
    }
    const value = this.query[axis];
    const isBelow = value < cell.cut;
    this.visit((isBelow ? cell.below : cell.above) as Cell, squaredGap);

    // The far side is reached across the cut or, on a wrapping axis, across the seam.
    let gap = Math.abs(value - cell.cut);
    if (this.wraps[axis]) gap = Math.min(gap, Math.PI + (isBelow ? value : -value));
    gap *= this.weights[axis];
    const before = this.gaps[axis];
    const after = Math.max(before, gap * gap);
    if ((squaredGap - before + after) * this.squaredLooseness > this.found.limit) return;
    this.gaps[axis] = after;
    this.visit((isBelow ? cell.above : cell.below) as Cell, squaredGap - before + after);
    this.gaps[axis] = before;
  }

  private scan({ coordinates, members }: Cell): void {
    const { dimension, query, weights, wraps, anyWraps, found } = this;
    let { limit } = found;
    for (let member = 0, at = 0; member < members.length; member++, at += dimension) {
      let squared = 0;
      for (let i = 0; i < dimension; i++) {
        let gap = coordinates[at + i] - query[i];
        if (anyWraps && wraps[i]) gap -= TURN * Math.floor(gap * (1 / TURN) + 0.5);
        gap *= weights[i];
        squared += gap * gap;
      }
      if (squared > limit) continue;
      found.offer(members[member], this.refine(squared, coordinates, at));
      limit = found.limit;
    }
  }

  /** Halves a leaf across its widest axis. A leaf of identical points stays whole. */
  private split(cell: Cell): void {
    const { dimension } = this;
    const { coordinates, members } = cell;
    let widest = 0;
    for (let axis = 0; axis < dimension; axis++) {
      let lower = Infinity;
      let upper = -Infinity;
      for (let at = axis; at < coordinates.length; at += dimension) {
        const value = this.placed(coordinates[at], axis);
        lower = Math.min(lower, value);
        upper = Math.max(upper, value);
      }
      const middle = (lower + upper) / 2;
      const width = this.weights[axis] * (upper - lower);
      if (width <= widest || middle === lower) continue;
      widest = width;
      cell.axis = axis;
      cell.cut = middle;
    }
    if (cell.axis === LEAF) return;
    cell.below = new Cell();
    cell.above = new Cell();
    for (let member = 0, at = 0; member < members.length; member++, at += dimension) {
      const side = this.sideOf(cell, coordinates[at + cell.axis]);
      this.homes[members[member]] = side;
      side.members.push(members[member]);
      for (let i = 0; i < dimension; i++) side.coordinates.push(coordinates[at + i]);
    }
    coordinates.length = 0;
    members.length = 0;
  }
}
