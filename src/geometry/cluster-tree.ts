import { length3 } from "../math/vec3.ts";
import { MortonOrder } from "../structures/morton-order.ts";
import { oncePer } from "../structures/once-per.ts";
import { Hull } from "./hull.ts";
import type { Scatter } from "./shape.ts";

const POINTS_PER_LEAF = 8;
/** Up to this many points, a cluster is their convex hull and not their box. */
const FEW_POINTS = 24;

/**
 * A hierarchy of boxes over the points of a cloud, or over blocks of voxels. Nodes are numbered depth first, so a node's
 * first child is the next one, and a walk needs no stack.
 */
export class ClusterTree {
  /** Three numbers for a point, and six for a block. */
  readonly stride: number;
  /** Arranged so that each node holds one run. A leaf holds a few points, or one block. */
  readonly items: Float64Array;
  /** Each node's first item, and lastly the number of items. */
  readonly firsts: number[] = [];
  /** For each node, the next one that is not below it. */
  readonly skips: number[] = [];
  /** Six numbers for each node, as in a hull. */
  readonly boxes: Float64Array;
  readonly round: number;
  readonly root: Cluster;

  /** The one tree of this shape, shared by all its uses. Precondition: it is not empty. */
  static readonly of = oncePer((shape: Scatter): ClusterTree => new ClusterTree(shape));

  private constructor(shape: Scatter) {
    const [given, stride, round] = shape.type === "cloud" ? [shape.points, 3, shape.radius] : [shape.blocks, 6, 0];
    const count = given.length / stride;
    const order = new MortonOrder(given, stride);
    this.stride = stride;
    this.round = round;
    this.grow(order, 0, count, shape.type === "cloud" ? POINTS_PER_LEAF : 1);
    this.firsts.push(count);
    this.items = order.arranged();
    this.boxes = new Float64Array(6 * this.skips.length);
    for (let node = this.skips.length - 1; node >= 0; node--) this.fit(node);
    this.root = this.cluster(0);
  }

  /** Two clusters for one of two or more items. */
  halve({ node, from, to }: Cluster): Cluster[] {
    if (node >= 0 && this.skips[node] > node + 1) return [this.cluster(node + 1), this.cluster(this.skips[node + 1])];
    const middle = (from + to) >> 1;
    return [this.run(from, middle), this.run(middle, to)];
  }

  private grow(order: MortonOrder, from: number, to: number, mostPerLeaf: number): void {
    const node = this.firsts.push(from) - 1;
    this.skips.push(0);
    if (to - from > mostPerLeaf) {
      const cut = order.cut(from, to);
      this.grow(order, from, cut, mostPerLeaf);
      this.grow(order, cut, to, mostPerLeaf);
    }
    this.skips[node] = this.skips.length;
  }

  /** Precondition: the node's children have their boxes. */
  private fit(node: number): void {
    const { boxes, firsts, skips } = this;
    if (skips[node] === node + 1) {
      this.enclose(firsts[node], firsts[node + 1], boxes, 6 * node);
      return;
    }
    const first = 6 * (node + 1);
    const second = 6 * skips[node + 1];
    for (let k = 0; k < 3; k++) {
      boxes[6 * node + k] = Math.min(boxes[first + k], boxes[second + k]);
      boxes[6 * node + 3 + k] = Math.max(boxes[first + 3 + k], boxes[second + 3 + k]);
    }
  }

  private enclose(from: number, to: number, out: Float64Array | number[], place: number): void {
    const { items, stride } = this;
    for (let axis = 0; axis < 3; axis++) {
      let least = Infinity;
      let greatest = -Infinity;
      for (let at = stride * from + axis; at < stride * to; at += 3) {
        least = Math.min(least, items[at]);
        greatest = Math.max(greatest, items[at]);
      }
      out[place + axis] = least;
      out[place + 3 + axis] = greatest;
    }
  }

  private cluster(node: number): Cluster {
    const { boxes: b, firsts, skips } = this;
    const at = 6 * node;
    const box = [b[at], b[at + 1], b[at + 2], b[at + 3], b[at + 4], b[at + 5]];
    return new Cluster(this, node, firsts[node], firsts[skips[node]], box);
  }

  private run(from: number, to: number): Cluster {
    const box = [-0, -0, -0, -0, -0, -0];
    this.enclose(from, to, box, 0);
    return new Cluster(this, -1, from, to, box);
  }
}

/** A convex volume around the items `from..to` of a tree. `node` is -1 for a part of a leaf. */
export class Cluster extends Hull {
  private halves: Cluster[] | undefined = undefined;

  constructor(
    readonly tree: ClusterTree,
    readonly node: number,
    readonly from: number,
    readonly to: number,
    box: number[],
  ) {
    const radius = length3(box[3] - box[0], box[4] - box[1], box[5] - box[2]) / 2;
    const ball = [(box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2, radius + tree.round];
    super(box, ball, tree.round, to - from === 1 || radius === 0, true);
  }

  support(io: Float64Array): void {
    const { box, from, to } = this;
    const { items, stride } = this.tree;
    if (stride > 3 || to - from > FEW_POINTS) {
      for (let axis = 0; axis < 3; axis++) io[3 + axis] = box[io[axis] < 0 ? axis : 3 + axis];
      return;
    }
    let best = 3 * from;
    let farthest = -Infinity;
    for (let at = 3 * from; at < 3 * to; at += 3) {
      const along = io[0] * items[at] + io[1] * items[at + 1] + io[2] * items[at + 2];
      if (along <= farthest) continue;
      farthest = along;
      best = at;
    }
    for (let axis = 0; axis < 3; axis++) io[3 + axis] = items[best + axis];
  }

  split(): readonly Cluster[] {
    this.halves ??= this.tree.halve(this);
    return this.halves;
  }
}
