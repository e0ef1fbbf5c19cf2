import type { Edge } from "../../../planning/search.ts";
import type { Path, Space, State } from "../../../spaces/space.ts";
import type { NearestNeighbours } from "../../../structures/nearest-neighbours.ts";

export const NO_NODE = -1;
/** In place of the parent of a node that was removed. */
export const GONE = -2;
const FIRST_CAPACITY = 64;

/** A longer array that starts with the same values. */
export function enlarged<Column extends Int32Array | Uint8Array | Float64Array>(column: Column, into: Column): Column {
  into.set(column);
  return into;
}

/** Numbered states, each with a parent or none, searched by distance. Nodes live in flat arrays and are not objects. */
export class Forest {
  protected readonly index: NearestNeighbours;
  protected parents = new Int32Array(FIRST_CAPACITY);
  private count = 0;

  constructor(readonly space: Space) {
    this.index = space.newIndex();
  }

  /** How many nodes were ever added. */
  get size(): number {
    return this.count;
  }

  has(node: number): boolean {
    return this.parents[node] !== GONE;
  }

  parent(node: number): number {
    return this.parents[node];
  }

  state(node: number, out: State = this.space.newState()): State {
    this.index.read(node, out);
    return out;
  }

  nearest(target: State): number {
    return this.index.nearest(target);
  }

  /** Nearest first. */
  neighbours(target: State, count: number): number[] {
    return this.index.near(target, count, Infinity);
  }

  /** The nodes from the root to `node`. */
  branch(node: number): number[] {
    const nodes: number[] = [];
    for (let at = node; at !== NO_NODE; at = this.parents[at]) nodes.push(at);
    return nodes.reverse();
  }

  /** The states from the root to `node`. */
  pathTo(node: number): Path {
    return this.branch(node).map((member) => this.state(member));
  }

  /** Each from parent to child. */
  *edges(): Generator<Edge> {
    for (let node = 0; node < this.count; node++) {
      if (this.parents[node] >= 0) yield [this.state(this.parents[node]), this.state(node)];
    }
  }

  protected append(state: State, parent: number): number {
    if (this.count === this.parents.length) this.reserve(4 * this.count);
    this.parents[this.count++] = parent;
    return this.index.add(state);
  }

  protected reserve(capacity: number): void {
    this.parents = enlarged(this.parents, new Int32Array(capacity));
  }
}
