import { firstFailing } from "../../structures/bisect.ts";
import { oncePer } from "../../structures/once-per.ts";
import { UnionFind } from "../../structures/union-find.ts";
import type { Lattice } from "./lattice.ts";

/**
 * The connected parts of a lattice, found from its runs of open nodes. They are the same under every rule of moves,
 * since a diagonal move always has a way round by straight ones.
 */
class Components {
  /** The first node of each run, and the one after its last. */
  private readonly borders: Int32Array;
  private readonly sets: UnionFind;

  constructor({ open, row, layer, grid }: Lattice) {
    let count = 0;
    for (let node = 1; node < open.length; node++) count += open[node] ^ open[node - 1];
    const borders = new Int32Array(count + 1);
    for (let node = 1, found = 0; found < count; node++) {
      borders[found] = node;
      found += open[node] ^ open[node - 1];
    }
    this.borders = borders.subarray(0, count);
    this.sets = new UnionFind(count / 2);
    this.joinAcross(row);
    if (grid.dimension === 3) this.joinAcross(layer);
  }

  /** A number that two open nodes share if a path joins them. */
  labelOf(node: number): number {
    const { borders } = this;
    return this.sets.find(firstFailing(1, borders.length / 2, (run) => borders[2 * run] <= node) - 1);
  }

  private joinAcross(stride: number): void {
    const { borders, sets } = this;
    for (let a = 0, b = 0; b < borders.length; ) {
      const end = borders[a + 1] + stride;
      if (borders[a] + stride < borders[b + 1] && borders[b] < end) sets.union(a >> 1, b >> 1);
      if (end < borders[b + 1]) a += 2;
      else b += 2;
    }
  }
}

export const componentsOf = oncePer((lattice: Lattice) => new Components(lattice));
