import { orderOf, sortRange } from "./buckets.ts";
import { FloorHistory } from "./floor-history.ts";
import type { Sides } from "./sides.ts";

const NONE = -1;

/**
 * Sweeps a vertical line over the sides from left to right. At each x with corners it closes the cells that touch one,
 * opens those that follow, and joins the two sets where they share a stretch of the line. Taking all the corners of an x
 * together leaves no cell without width, and no portal at a pinch.
 */
export class LineSweep {
  /** For each cell, in the order of `left`: its range of x, and the sides below and above it. */
  readonly left: number[] = [];
  readonly right: number[] = [];
  readonly floor: number[] = [];
  readonly ceiling: number[] = [];
  /** For each portal, the cell on its left and then the one on its right. */
  readonly joins: number[] = [];
  readonly history: FloorHistory;
  /** The open cell that each side bounds. */
  private readonly cellAt: Int32Array;

  constructor(private readonly sides: Sides) {
    this.history = new FloorHistory(sides);
    this.cellAt = new Int32Array(sides.count).fill(NONE);
    const byRight = orderOf(new Float64Array(sides.count).map((_, side) => sides.rightX(side)));
    for (let begun = 0, ended = 0; ended < sides.count; ) {
      const x = Math.min(begun < sides.count ? sides.leftX(begun) : Infinity, sides.rightX(byRight[ended]));
      const starting: number[] = [];
      const ending: number[] = [];
      while (begun < sides.count && sides.leftX(begun) === x) starting.push(begun++);
      while (ended < sides.count && sides.rightX(byRight[ended]) === x) ending.push(byRight[ended++]);
      this.stopAt(x, starting, ending);
    }
    this.history.finish();
  }

  private stopAt(x: number, starting: readonly number[], ending: readonly number[]): void {
    const { sides, history, floor, ceiling } = this;
    const closed = this.close(x, starting, ending);
    for (const side of ending) if (sides.isFloor[side]) history.remove(side);
    for (const side of starting) if (sides.isFloor[side]) history.add(side);

    // From the bottom up, the sides that go on without a cell are floors and ceilings by turns.
    const loose = [...starting];
    for (const cell of closed) {
      if (sides.rightX(floor[cell]) > x) loose.push(floor[cell]);
      if (sides.rightX(ceiling[cell]) > x) loose.push(ceiling[cell]);
    }
    sortRange(loose, (a, b) => sides.compare(a, b));
    const first = floor.length;
    for (let i = 0; i < loose.length; i += 2) {
      this.cellAt[loose[i]] = this.cellAt[loose[i + 1]] = floor.length;
      this.left.push(x);
      this.right.push(Infinity);
      floor.push(loose[i]);
      ceiling.push(loose[i + 1]);
    }
    this.join(x, closed, first);
  }

  /** Returns the cells from the bottom up. */
  private close(x: number, starting: readonly number[], ending: readonly number[]): number[] {
    const { sides, cellAt, right, floor } = this;
    const closed: number[] = [];
    const close = (cell: number): void => {
      if (right[cell] === x) return;
      right[cell] = x;
      closed.push(cell);
    };
    for (const side of ending) close(cellAt[side]);
    for (const side of starting) {
      if (!sides.leads[side]) continue;
      const y = sides.yAt(side, x);
      const below = this.history.below(x, y);
      if (below !== NONE && sides.above(this.ceiling[cellAt[below]], x, y) < 0) close(cellAt[below]);
    }
    sortRange(closed, (a, b) => sides.compare(floor[a], floor[b]));
    return closed;
  }

  /** The cells that were opened are those from `first` on. */
  private join(x: number, closed: readonly number[], first: number): void {
    const { sides, floor, ceiling } = this;
    for (let i = 0, after = first; i < closed.length && after < floor.length; ) {
      const before = closed[i];
      const low = sides.compareAt(floor[before], floor[after], x) > 0 ? before : after;
      const high = sides.compareAt(ceiling[before], ceiling[after], x) < 0 ? before : after;
      if (sides.compareAt(ceiling[high], floor[low], x) > 0) this.joins.push(before, after);
      if (high === before) i++;
      else after++;
    }
  }
}
