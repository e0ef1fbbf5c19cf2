import type { Grid } from "../../geometry/grid/grid.ts";
import { Frontier } from "./frontier.ts";
import type { Lattice } from "./lattice.ts";
import type { Moves } from "./moves.ts";

/** The parts of a mark, beneath its stamp: the move that led to the node, and whether it has been expanded. */
export const MOVE = 31;
export const CLOSED = 32;
/** The move of a node where the search began. */
export const SOURCE = MOVE;
const STAMP = 64;

const spares = new WeakMap<Grid, Labels>();

/** What a search knows of each node. Marks carry the search's stamp, so nothing is cleared between searches. */
export class Labels {
  /** Of the best way found from a source. */
  readonly costs: Float64Array;
  /** Less than `stamp` for a node that this search has not reached. */
  readonly marks: Uint16Array;
  readonly frontier = new Frontier();
  stamp = STAMP;
  private links: Int32Array | undefined = undefined;

  /** Labels for one search, to be given back after it. They can be read until the next search on this grid begins. */
  static borrow(lattice: Lattice): Labels {
    const labels = spares.get(lattice.grid);
    if (!labels) return new Labels(lattice);
    spares.delete(lattice.grid);
    labels.frontier.clear();
    labels.stamp += STAMP;
    if (labels.stamp > 0xffff) {
      labels.marks.fill(0);
      labels.stamp = STAMP;
    }
    return labels;
  }

  constructor({ open }: Lattice) {
    this.costs = new Float64Array(open.length);
    this.marks = new Uint16Array(open.length);
  }

  giveBack(lattice: Lattice): void {
    spares.set(lattice.grid, this);
  }

  /** For searches whose nodes are not their parents' neighbours. A source is its own parent. */
  get parents(): Int32Array {
    this.links ??= new Int32Array(this.marks.length);
    return this.links;
  }

  addSource(node: number): void {
    this.costs[node] = 0;
    this.marks[node] = this.stamp | SOURCE;
  }

  /** Infinity unless the node has been expanded. */
  costOf(node: number): number {
    return this.marks[node] - this.stamp >= CLOSED ? this.costs[node] : Infinity;
  }

  /** The nodes from this one to its source, by the moves in their marks. */
  wayBack(node: number, { offsets }: Moves): number[] {
    const { marks } = this;
    const nodes = [node];
    for (let at = node; (marks[at] & MOVE) !== SOURCE; nodes.push(at)) at -= offsets[marks[at] & MOVE];
    return nodes;
  }

  /** The same, by `parents`. */
  ancestry(node: number): number[] {
    const { parents } = this;
    const nodes = [node];
    for (let at = node; parents[at] !== at; nodes.push(at)) at = parents[at];
    return nodes;
  }
}
