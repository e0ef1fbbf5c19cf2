import { type Lattice, perLattice } from "./lattice.ts";
import { lowestBit } from "./moves.ts";

/**
 * Where a straight jump must stop, along the rows or the columns of a lattice: at a closed node, or at one beside which
 * a wall has just ended. A bit stands for each node, so a jump passes 32 of them at a time (Harabor and Grastien, 2014).
 */
export class JumpLines {
  private readonly words: number;
  private readonly forward: Int32Array;
  private readonly backward: Int32Array;

  /** `open` has `words` words for each line, and a bit for each open node. */
  constructor(open: Int32Array, words: number) {
    this.words = words;
    this.forward = new Int32Array(open.length);
    this.backward = new Int32Array(open.length);
    const begins = (at: number): number => open[at] & ~((open[at] << 1) | (at > 0 ? open[at - 1] >>> 31 : 0));
    const ends = (at: number): number =>
      open[at] & ~((open[at] >>> 1) | (at + 1 < open.length ? open[at + 1] << 31 : 0));
    for (let at = words; at < open.length - words; at++) {
      this.forward[at] = ~open[at] | begins(at - words) | begins(at + words);
      this.backward[at] = ~open[at] | ends(at - words) | ends(at + words);
    }
  }

  /** The first stop beyond a place on a line. The rim makes sure that there is one. */
  after(line: number, place: number): number {
    const { forward } = this;
    const first = line * this.words;
    let word = (place + 1) >> 5;
    let bits = forward[first + word] & (-1 << (place + 1));
    while (bits === 0) bits = forward[first + ++word];
    return (word << 5) + lowestBit(bits);
  }

  before(line: number, place: number): number {
    const { backward } = this;
    const first = line * this.words;
    let word = (place - 1) >> 5;
    let bits = backward[first + word] & ~(-2 << (place - 1));
    while (bits === 0) bits = backward[first + --word];
    return (word << 5) + 31 - Math.clz32(bits);
  }
}

export const jumpLinesOf = perLattice(({ open, row, layer }: Lattice) => {
  const height = layer / row;
  const [rowWords, columnWords] = [(row + 31) >> 5, (height + 31) >> 5];
  const rows = new Int32Array(height * rowWords);
  const columns = new Int32Array(row * columnWords);
  // The words of a band of 32 rows are gathered side by side, so that memory is read and written in order.
  const band = new Int32Array(row);
  for (let y = 0; y < height; y++) {
    for (let x = 0, node = y * row; x < row; x++, node++) {
      rows[y * rowWords + (x >> 5)] |= open[node] << x;
      band[x] |= open[node] << y;
    }
    if ((y & 31) < 31 && y < height - 1) continue;
    for (let x = 0; x < row; x++) columns[x * columnWords + (y >> 5)] = band[x];
    band.fill(0);
  }
  return { rows: new JumpLines(rows, rowWords), columns: new JumpLines(columns, columnWords) };
});
