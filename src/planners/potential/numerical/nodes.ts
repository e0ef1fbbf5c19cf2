import type { Node } from "./lattice.ts";

/** Nodes in a row, packed into one array. */
export class NodeList {
  /** Setting it lower drops the last ones. */
  length = 0;
  protected numbers: Int32Array;

  constructor(protected readonly degrees: number) {
    this.numbers = new Int32Array(16 * degrees);
  }

  push(node: Node): void {
    const at = this.length++ * this.degrees;
    if (at === this.numbers.length) {
      const full = this.numbers;
      this.numbers = new Int32Array(2 * at);
      this.numbers.set(full);
    }
    for (let i = 0; i < this.degrees; i++) this.numbers[at + i] = node[i];
  }

  /** Adds those of another list from `first` to before `end`. */
  append(other: NodeList, first: number, end: number): void {
    const node = new Int32Array(this.degrees);
    for (let index = first; index < end; index++) this.push(other.read(index, node));
  }

  read(index: number, out: Node): Node {
    for (let i = 0, at = index * this.degrees; i < this.degrees; i++) out[i] = this.numbers[at + i];
    return out;
  }

  readLast(out: Node): Node {
    return this.read(this.length - 1, out);
  }

  save(): Int32Array {
    return this.numbers.slice(0, this.length * this.degrees);
  }

  /** Precondition: what was saved is not empty, and is the list's to keep. */
  restore(saved: Int32Array): void {
    this.numbers = saved;
    this.length = saved.length / this.degrees;
  }
}

/** Numbers distinct nodes in the order in which they come, through an open-addressed hash table. */
export class NodeSet extends NodeList {
  private slots = new Int32Array(1024).fill(-1);

  /** The number of a node. It equals the length before the call if the node is new. */
  add(node: Node): number {
    const slot = this.slotOf(node);
    if (this.slots[slot] >= 0) return this.slots[slot];
    this.slots[slot] = this.length;
    this.push(node);
    if (2 * this.length > this.slots.length) {
      this.slots = new Int32Array(4 * this.slots.length).fill(-1);
      const other = new Int32Array(this.degrees);
      for (let index = 0; index < this.length; index++) this.slots[this.slotOf(this.read(index, other))] = index;
    }
    return this.length - 1;
  }

  /** -1 if the node is not in the set. */
  find(node: Node): number {
    return this.slots[this.slotOf(node)];
  }

  private slotOf(node: Node): number {
    const { slots, numbers, degrees } = this;
    let hash = 0;
    for (let i = 0; i < degrees; i++) hash = Math.imul(hash ^ node[i], 0x9e3779b1) ^ (hash >>> 15);
    for (hash ^= hash >>> 16; ; hash++) {
      const slot = hash & (slots.length - 1);
      if (slots[slot] < 0) return slot;
      let i = 0;
      while (i < degrees && numbers[slots[slot] * degrees + i] === node[i]) i++;
      if (i === degrees) return slot;
    }
  }
}
