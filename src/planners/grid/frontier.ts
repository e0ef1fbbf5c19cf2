import { doubled } from "../../structures/doubled.ts";

/** Keys that differ by less than this share are equal but for rounding. */
export const TIE = 1 + 1e-13;

/**
 * The open list of a search whose keys never fall: a binary heap, and a stack for the nodes that tie with the one taken
 * last. The stack saves most of the heap's work, and among equal keys it follows one path to its end.
 */
export class Frontier {
  private keys: Float64Array = new Float64Array(256);
  private nodes: Int32Array = new Int32Array(256);
  private size = 0;
  private ties: Int32Array = new Int32Array(256);
  private tied = 0;
  private level = -Infinity;

  clear(): void {
    this.size = 0;
    this.tied = 0;
    this.level = -Infinity;
  }

  push(node: number, key: number): void {
    if (key <= this.level) {
      if (this.tied === this.ties.length) this.ties = doubled(this.ties);
      this.ties[this.tied++] = node;
      return;
    }
    if (this.size + 1 === this.keys.length) this.grow();
    const { keys, nodes } = this;
    let at = this.size++;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (keys[parent] <= key) break;
      keys[at] = keys[parent];
      nodes[at] = nodes[parent];
      at = parent;
    }
    keys[at] = key;
    nodes[at] = node;
  }

  /** A node of the least key, or -1 if there is none. */
  pop(): number {
    if (this.tied > 0) return this.ties[--this.tied];
    if (this.size === 0) return -1;
    const { keys, nodes } = this;
    const top = nodes[0];
    this.level = keys[0] * TIE;
    const size = --this.size;
    const key = keys[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      child += Number(keys[child + 1] < keys[child]);
      if (key <= keys[child]) break;
      keys[at] = keys[child];
      nodes[at] = nodes[child];
      at = child;
    }
    keys[at] = key;
    nodes[at] = nodes[size];
    return top;
  }

  private grow(): void {
    this.keys = doubled(this.keys);
    this.nodes = doubled(this.nodes);
  }
}
