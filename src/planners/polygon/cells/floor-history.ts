import type { Sides } from "./sides.ts";

const EMPTY = 0;
/** A node is three numbers in a row. */
const SIDE = 0;
const LOWER = 1;
const UPPER = 2;
const NODE = 3;

/**
 * The floors that a sweep line crosses, from the bottom up, at every place where it has been: a persistent search tree
 * (Sarnak and Tarjan, 1986). It is a treap that copies the path to each change.
 */
export class FloorHistory {
  private nodes = new Int32Array(1024);
  private used = NODE;
  /** The nodes from here on belong to no finished version, and may change in place. */
  private fresh = NODE;
  private root = EMPTY;
  /** Version i holds from `stops[i]` to the next stop. */
  private readonly stops: number[] = [];
  private readonly roots: number[] = [];

  constructor(private readonly sides: Sides) {}

  add(floor: number): void {
    this.root = this.inserted(this.root, floor);
  }

  remove(floor: number): void {
    this.root = this.without(this.root, floor);
  }

  /** Keeps the present floors as those to the right of `x`. */
  commit(x: number): void {
    if (this.root === this.roots.at(-1)) return;
    this.stops.push(x);
    this.roots.push(this.root);
    this.fresh = this.used;
  }

  /** The nearest floor strictly below a point, or -1. */
  below(x: number, y: number, root = this.root): number {
    const { nodes, sides } = this;
    let found = -1;
    for (let node = root; node !== EMPTY; ) {
      const isBelow = sides.above(nodes[node + SIDE], x, y) > 0;
      if (isBelow) found = nodes[node + SIDE];
      node = nodes[node + (isBelow ? UPPER : LOWER)];
    }
    return found;
  }

  /** The floors through a point and the nearest below it, both just left and just right of it. */
  around(x: number, y: number): number[] {
    const { nodes, sides, stops } = this;
    const floors: number[] = [];
    const addThrough = (node: number): void => {
      if (node === EMPTY) return;
      const height = sides.above(nodes[node + SIDE], x, y);
      if (height === 0) floors.push(nodes[node + SIDE]);
      if (height <= 0) addThrough(nodes[node + LOWER]);
      if (height >= 0) addThrough(nodes[node + UPPER]);
    };
    const last = lastNotAbove(0, stops.length, (i) => stops[i], x);
    for (const root of this.roots.slice(Math.max(0, stops[last] === x ? last - 1 : last), last + 1)) {
      addThrough(root);
      floors.push(this.below(x, y, root));
    }
    return floors.filter((floor) => floor >= 0);
  }

  private inserted(node: number, floor: number): number {
    if (node === EMPTY) return this.create(floor, EMPTY, EMPTY);
    const side = this.nodes[node + SIDE];
    const way = this.sides.compare(floor, side) > 0 ? UPPER : LOWER;
    const child = this.inserted(this.nodes[node + way], floor);
    if (priorityOf(this.nodes[child + SIDE]) <= priorityOf(side)) return this.linked(node, way, child);
    const back = LOWER + UPPER - way;
    return this.linked(child, back, this.linked(node, way, this.nodes[child + back]));
  }

  private without(node: number, floor: number): number {
    const { nodes } = this;
    if (node === EMPTY) throw new Error("the sides of the free space cross");
    if (nodes[node + SIDE] === floor) return this.joined(nodes[node + LOWER], nodes[node + UPPER]);
    const way = this.sides.compare(floor, nodes[node + SIDE]) > 0 ? UPPER : LOWER;
    return this.linked(node, way, this.without(nodes[node + way], floor));
  }

  private joined(lower: number, upper: number): number {
    if (lower === EMPTY || upper === EMPTY) return lower + upper;
    const { nodes } = this;
    return priorityOf(nodes[lower + SIDE]) > priorityOf(nodes[upper + SIDE])
      ? this.linked(lower, UPPER, this.joined(nodes[lower + UPPER], upper))
      : this.linked(upper, LOWER, this.joined(lower, nodes[upper + LOWER]));
  }

  /** The node, or a copy of it, with one child replaced. */
  private linked(node: number, way: number, child: number): number {
    const { nodes } = this;
    const own = node >= this.fresh ? node : this.create(nodes[node + SIDE], nodes[node + LOWER], nodes[node + UPPER]);
    this.nodes[own + way] = child;
    return own;
  }

  private create(side: number, lower: number, upper: number): number {
    const node = this.used;
    this.used += NODE;
    if (this.used > this.nodes.length) {
      const larger = new Int32Array(2 * this.nodes.length);
      larger.set(this.nodes);
      this.nodes = larger;
    }
    this.nodes[node + SIDE] = side;
    this.nodes[node + LOWER] = lower;
    this.nodes[node + UPPER] = upper;
    return node;
  }
}

/** The last index from `from` up to before `to` whose key is at most `value`, or `from - 1`. The keys ascend. */
export function lastNotAbove(from: number, to: number, keyOf: (index: number) => number, value: number): number {
  let [low, high] = [from, to];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keyOf(middle) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

function priorityOf(side: number): number {
  const mixed = Math.imul(side + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >> 2;
}
