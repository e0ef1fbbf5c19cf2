import { oncePer } from "../../structures/once-per.ts";
import { BLOCKED, type Grid } from "./grid.ts";

/** Keeps squares within 32 bits. A greater distance is given as this one, which errs on the safe side. */
const MOST_HALF_CELLS = 0xffff;

/**
 * The exact Euclidean distance from each cell's centre to the nearest point of a blocked cell or of the grid's edge,
 * counted in half cells and squared, which makes it a whole number. It is worked out once for a grid, in linear time,
 * by lower envelopes of parabolas (Felzenszwalb and Huttenlocher, 2012).
 */
export const squaredClearances = oncePer((grid: Grid): Uint32Array => {
  const { width, height, depth } = grid;
  const squares = alongLastAxis(grid.cells, grid.dimension === 3 ? width * height : width);
  if (grid.dimension === 3) {
    const envelope = new Envelope(height);
    for (let z = 0; z < depth; z++)
      for (let x = 0; x < width; x++) envelope.lower(squares, z * width * height + x, width);
  }
  const envelope = new Envelope(width);
  for (let first = 0; first < squares.length; first += width) envelope.lower(squares, first, 1);
  return squares;
});

/** An entry of `squaredClearances`, as a distance in cells. */
export function inCells(square: number): number {
  return Math.sqrt(square) / 2;
}

/** Two sweeps, in the order of memory. */
function alongLastAxis(cells: Uint8Array, stride: number): Uint32Array {
  const count = cells.length;
  const halves = new Uint32Array(count);
  const after = (previous: number): number => (previous === 0 ? 1 : Math.min(previous + 2, MOST_HALF_CELLS));
  for (let i = 0; i < count; i++) halves[i] = cells[i] & BLOCKED ? 0 : after(i < stride ? 0 : halves[i - stride]);
  for (let i = count - 1; i >= 0; i--)
    halves[i] = Math.min(halves[i], after(i + stride < count ? halves[i + stride] : 0));
  for (let i = 0; i < count; i++) halves[i] *= halves[i];
  return halves;
}

/** A parabola stands on each border between two cells of a line, since that is where a cell is nearest to others. */
class Envelope {
  private readonly places: Int32Array;
  private readonly heights: Float64Array;
  /** Where each parabola begins to be the lowest. */
  private readonly starts: Float64Array;

  constructor(private readonly length: number) {
    this.places = new Int32Array(length + 1);
    this.heights = new Float64Array(length + 1);
    this.starts = new Float64Array(length + 2);
  }

  lower(squares: Uint32Array, first: number, stride: number): void {
    const { length, places, heights, starts } = this;
    let top = 0;
    starts[0] = -Infinity;
    for (let border = 1, at = first; border <= length; border++, at += stride) {
      const place = 2 * border;
      const height = border === length ? 0 : Math.min(squares[at], squares[at + stride]);
      let start: number;
      for (; ; top--) {
        start = (place + places[top] + (height - heights[top]) / (place - places[top])) / 2;
        if (start > starts[top]) break;
      }
      top++;
      places[top] = place;
      heights[top] = height;
      starts[top] = start;
    }
    starts[top + 1] = Infinity;
    for (let centre = 1, lowest = 0, at = first; centre < 2 * length; centre += 2, at += stride) {
      while (starts[lowest + 1] < centre) lowest++;
      const gap = centre - places[lowest];
      squares[at] = Math.min(squares[at], gap * gap + heights[lowest]);
    }
  }
}
