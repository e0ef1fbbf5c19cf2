import { UnionFind } from "../../../../structures/union-find.ts";

/** Cells of a plane, row by row: 1 where the robot's centre may be. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly open: Uint8Array;
}

export const NO_NODE = -1;
/** East, north, west, south. */
export const SIDES = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;

/**
 * Laplace's equation on a bitmap, by finite volumes. A node is a connected set of open cells within one square block,
 * so the nodes are connected exactly as the cells are, however large the blocks. With blocks of one cell, this is the
 * usual five-point stencil. Nodes are numbered by nested dissection (George, 1973), which keeps the factors sparse.
 */
export class Network {
  readonly nodeOf: Int32Array;
  /** x and y of each node's centroid, in cells. */
  readonly centres: number[] = [];
  /** The links of node i are those from `firstLink[i]` to `firstLink[i + 1]`. */
  readonly firstLink: number[] = [0];
  readonly neighbours: number[] = [];
  readonly conductances: number[] = [];
  /** The sum of each node's conductances, those to the walls included. */
  readonly totals: number[] = [];
  readonly components: UnionFind;
  /** The cells of node i are those from `firstMember[i]` to `firstMember[i + 1]`. */
  private readonly members: Int32Array;
  private readonly firstMember: number[] = [0];

  constructor(
    readonly bitmap: Bitmap,
    readonly block: number,
  ) {
    const { width, height, open } = bitmap;
    this.nodeOf = new Int32Array(open.length).fill(NO_NODE);
    this.members = new Int32Array(open.length);
    this.dissect(0, 0, Math.ceil(width / block), Math.ceil(height / block));
    this.components = new UnionFind(this.size);
    for (let node = 0; node < this.size; node++) this.link(node);
  }

  get size(): number {
    return this.firstMember.length - 1;
  }

  /** The node at a place in lattice coordinates, if any. */
  at(x: number, y: number): number {
    const { width, height } = this.bitmap;
    return x >= 0 && y >= 0 && x < width && y < height ? this.nodeOf[Math.floor(y) * width + Math.floor(x)] : NO_NODE;
  }

  cellsOf(node: number): Int32Array {
    return this.members.subarray(this.firstMember[node], this.firstMember[node + 1]);
  }

  /** Numbers the two halves of a rectangle of blocks, and then the line of blocks between them. */
  private dissect(left: number, bottom: number, right: number, top: number): void {
    if (left >= right || bottom >= top) return;
    if (right - left >= top - bottom) {
      const middle = (left + right) >> 1;
      this.dissect(left, bottom, middle, top);
      this.dissect(middle + 1, bottom, right, top);
      for (let row = bottom; row < top; row++) this.addNodes(middle, row);
    } else {
      const middle = (bottom + top) >> 1;
      this.dissect(left, bottom, right, middle);
      this.dissect(left, middle + 1, right, top);
      for (let column = left; column < right; column++) this.addNodes(column, middle);
    }
  }

  /** Floods each connected part of one block. */
  private addNodes(column: number, row: number): void {
    const { bitmap, block, nodeOf, members, firstMember } = this;
    const { width, open } = bitmap;
    const [left, bottom] = [column * block, row * block];
    const [right, top] = [Math.min(left + block, width), Math.min(bottom + block, bitmap.height)];
    let count = firstMember[this.size];
    const add = (cell: number): void => {
      if (!open[cell] || nodeOf[cell] !== NO_NODE) return;
      nodeOf[cell] = this.size;
      members[count++] = cell;
    };
    for (let seedY = bottom; seedY < top; seedY++) {
      for (let seedX = left; seedX < right; seedX++) {
        const first = count;
        add(seedY * width + seedX);
        if (count === first) continue;
        let [sumX, sumY] = [0, 0];
        for (let next = first; next < count; next++) {
          const cell = members[next];
          const x = cell % width;
          const y = (cell - x) / width;
          sumX += x + 0.5;
          sumY += y + 0.5;
          if (x > left) add(cell - 1);
          if (x + 1 < right) add(cell + 1);
          if (y > bottom) add(cell - width);
          if (y + 1 < top) add(cell + width);
        }
        this.centres.push(sumX / (count - first), sumY / (count - first));
        firstMember.push(count);
      }
    }
  }

  /** Each side of a cell conducts by the inverse of the distance that it bridges. */
  private link(node: number): void {
    const { centres, neighbours, conductances, members, firstMember } = this;
    const { width } = this.bitmap;
    const [centreX, centreY] = [centres[2 * node], centres[2 * node + 1]];
    let total = 0;
    for (let member = firstMember[node]; member < firstMember[node + 1]; member++) {
      const x = members[member] % width;
      const y = (members[member] - x) / width;
      for (let side = 0; side < 4; side++) {
        const dx = SIDES[side][0];
        const dy = SIDES[side][1];
        const other = this.at(x + dx, y + dy);
        if (other === node) continue;
        const apartX = other === NO_NODE ? dx * (x + dx + 0.5 - centreX) : centres[2 * other] - centreX;
        const apartY = other === NO_NODE ? dy * (y + dy + 0.5 - centreY) : centres[2 * other + 1] - centreY;
        const conductance = 1 / Math.max(1, Math.sqrt(apartX * apartX + apartY * apartY));
        total += conductance;
        if (other === NO_NODE) continue;
        const link = neighbours.indexOf(other, this.firstLink[node]);
        if (link >= 0) {
          conductances[link] += conductance;
        } else {
          neighbours.push(other);
          conductances.push(conductance);
          this.components.union(node, other);
        }
      }
    }
    this.totals.push(total);
    this.firstLink.push(neighbours.length);
  }
}
