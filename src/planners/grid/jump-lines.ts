import { oncePer } from "../../structures/once-per.ts";
import type { Lattice } from "./lattice.ts";
import { lowestBit } from "./moves.ts";

/**
 * Where a straight jump must stop: at a closed node, or at one beside which a wall has just ended. A bit stands for each
 * node, so a jump passes 32 of them at a time (Harabor and Grastien, 2014). Each of the four moves has its own copy of
 * the lattice, turned so that the move leads to the next bit. One scan then serves all, with no branch on the move.
 */
export class JumpLines {
  private readonly stops: Int32Array;
  /** Four numbers for each move: the first word of its copy, the bit of node (0, 0), and the steps in x and in y. */
  private readonly layout: Int32Array;

  constructor(lattice: Lattice) {
    const { row, layer } = lattice;
    const [rowWords, columnWords] = [(row + 31) >> 5, (layer / row + 31) >> 5];
    const { rows, columns } = openBits(lattice, rowWords, columnWords);
    const both = rows.length + columns.length;
    this.stops = new Int32Array(2 * both);
    const copies = [
      { open: rows, words: rowWords, layout: [0, 0, 1, 32 * rowWords] },
      { open: columns, words: columnWords, layout: [rows.length, 0, 32 * columnWords, 1] },
      { open: mirrored(rows), words: rowWords, layout: [both, 32 * rows.length - 1, -1, -32 * rowWords] },
      {
        open: mirrored(columns),
        words: columnWords,
        layout: [both + rows.length, 32 * columns.length - 1, -32 * columnWords, -1],
      },
    ];
    this.layout = Int32Array.from(copies.flatMap(({ layout }) => layout));
    for (const { open, words, layout } of copies) markStops(open, words, this.stops.subarray(layout[0]));
  }

  /** Of a node in the copy of a move. It rises by 1 with each such move. */
  bitOf(x: number, y: number, move: number): number {
    const { layout } = this;
    const at = move << 2;
    return layout[at + 1] + Math.imul(x, layout[at + 2]) + Math.imul(y, layout[at + 3]);
  }

  /** The moves from a bit to the first stop beyond it. The rim makes sure that there is one. */
  lengthFrom(bit: number, move: number): number {
    const { stops } = this;
    const first = this.layout[move << 2];
    let word = (bit + 1) >> 5;
    let bits = stops[first + word] & (-1 << (bit + 1));
    while (bits === 0) bits = stops[first + ++word];
    return (word << 5) + lowestBit(bits) - bit;
  }
}

export const jumpLinesOf = oncePer((lattice: Lattice) => new JumpLines(lattice));

/** A bit for each open node, row by row and column by column. */
function openBits(
  { open, row, layer }: Lattice,
  rowWords: number,
  columnWords: number,
): { rows: Int32Array; columns: Int32Array } {
  const height = layer / row;
  const rows = new Int32Array(height * rowWords);
  const columns = new Int32Array(row * columnWords);
  // The words of a band of 32 rows are gathered side by side, so that memory is read and written in order.
  const band = new Int32Array(row);
  for (let y = 0; y < height; y++) {
    packRow(open, y * row, rows, y * rowWords, band, y & 31);
    if ((y & 31) < 31 && y < height - 1) continue;
    for (let x = 0; x < row; x++) columns[x * columnWords + (y >> 5)] = band[x];
    band.fill(0);
  }
  return { rows, columns };
}

function packRow(open: Uint8Array, node: number, rows: Int32Array, word: number, band: Int32Array, bit: number): void {
  for (let x = 0; x < band.length; x++) {
    const isOpen = open[node + x];
    rows[word + (x >> 5)] |= isOpen << x;
    band[x] |= isOpen << bit;
  }
}

/** The same bits, from the last to the first. */
function mirrored(words: Int32Array): Int32Array {
  const result = new Int32Array(words.length);
  for (let at = 0; at < words.length; at++) {
    let bits = words[at];
    bits = ((bits >>> 1) & 0x55555555) | ((bits & 0x55555555) << 1);
    bits = ((bits >>> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
    bits = ((bits >>> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
    bits = ((bits >>> 8) & 0x00ff00ff) | ((bits & 0x00ff00ff) << 8);
    result[words.length - 1 - at] = (bits >>> 16) | (bits << 16);
  }
  return result;
}

/** `open` has `words` words for each line. */
function markStops(open: Int32Array, words: number, stops: Int32Array): void {
  const begins = (at: number): number => open[at] & ~((open[at] << 1) | (at > 0 ? open[at - 1] >>> 31 : 0));
  for (let at = words; at < open.length - words; at++) stops[at] = ~open[at] | begins(at - words) | begins(at + words);
}
