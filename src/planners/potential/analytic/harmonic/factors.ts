import type { Network } from "./network.ts";

/**
 * The network's matrix as L D Lᵀ, built row by row along its elimination tree (Liu, 1990). It does not depend on the
 * goal. No entry of L is positive, so solving for positive sources only ever adds, and tiny values keep their digits.
 */
export class Factors {
  /** L is kept by columns, without its diagonal of ones. */
  private readonly firstEntry: Int32Array;
  private readonly rows: Int32Array;
  private readonly entries: Float64Array;
  private readonly pivots: Float64Array;

  constructor(network: Network) {
    const { parents, counts } = eliminationTree(network);
    this.firstEntry = new Int32Array(network.size + 1);
    for (let i = 0; i < network.size; i++) this.firstEntry[i + 1] = this.firstEntry[i] + counts[i];
    this.rows = new Int32Array(this.firstEntry[network.size]);
    this.entries = new Float64Array(this.rows.length);
    this.pivots = Float64Array.from(network.totals);
    this.eliminate(network, parents);
  }

  /** Turns the source at each node, in place, into the value there. */
  solve(values: Float64Array): void {
    const { firstEntry, rows, entries, pivots } = this;
    for (let node = 0; node < values.length; node++) {
      const value = values[node];
      if (value === 0) continue;
      for (let at = firstEntry[node]; at < firstEntry[node + 1]; at++) values[rows[at]] -= entries[at] * value;
    }
    for (let node = values.length - 1; node >= 0; node--) {
      let value = values[node] / pivots[node];
      for (let at = firstEntry[node]; at < firstEntry[node + 1]; at++) value -= entries[at] * values[rows[at]];
      values[node] = value;
    }
  }

  private eliminate({ size, firstLink, neighbours, conductances }: Network, parents: Int32Array): void {
    const { firstEntry, rows, entries, pivots } = this;
    const ends = firstEntry.slice();
    const row = new Float64Array(size);
    const seenBy = new Int32Array(size).fill(-1);
    /** The columns of this row fill it from the back, each before its parent. Its front is scratch. */
    const columns = new Int32Array(size);
    for (let node = 0; node < size; node++) {
      let first = size;
      seenBy[node] = node;
      for (let link = firstLink[node]; link < firstLink[node + 1]; link++) {
        if (neighbours[link] > node) continue;
        row[neighbours[link]] = -conductances[link];
        let climbed = 0;
        for (let column = neighbours[link]; seenBy[column] !== node; column = parents[column]) {
          seenBy[column] = node;
          columns[climbed++] = column;
        }
        while (climbed > 0) columns[--first] = columns[--climbed];
      }
      for (; first < size; first++) {
        const column = columns[first];
        const value = row[column];
        const end = ends[column]++;
        row[column] = 0;
        for (let at = firstEntry[column]; at < end; at++) row[rows[at]] -= entries[at] * value;
        rows[end] = node;
        entries[end] = value / pivots[column];
        pivots[node] -= entries[end] * value;
      }
    }
  }
}

/** For each column of L: the first row that has an entry in it, and how many have. */
function eliminationTree({ size, firstLink, neighbours }: Network): { parents: Int32Array; counts: Int32Array } {
  const parents = new Int32Array(size).fill(-1);
  const counts = new Int32Array(size);
  const seenBy = new Int32Array(size).fill(-1);
  for (let node = 0; node < size; node++) {
    for (let link = firstLink[node]; link < firstLink[node + 1]; link++) {
      for (let column = neighbours[link]; column < node && seenBy[column] !== node; column = parents[column]) {
        if (parents[column] < 0) parents[column] = node;
        counts[column]++;
        seenBy[column] = node;
      }
    }
  }
  return { parents, counts };
}
