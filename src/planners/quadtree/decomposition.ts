import type { Box, BoxTree } from "./box-tree.ts";

/** The two ends of a query, as bits. */
export const START = 1;
export const GOAL = 2;
export type End = typeof START | typeof GOAL;

/** A box that is not blocked, as one query knows it. */
export class Cell {
  readonly isFree: boolean;
  /** May still list cells that have been split. */
  adjoining: Cell[] = [];
  isSplit = false;
  /** For a free cell, the ends that free cells join it to. For a mixed one, the ends that a neighbour is so joined to. */
  ends = 0;
  // The last search that came here, the cell that it came from, and the cost of its way.
  round = 0;
  via: Cell | undefined = undefined;
  spent = 0;

  constructor(
    readonly box: Box,
    readonly index: number,
    /** Of passing it in a channel: 0 if it is free, and Infinity if it is mixed and may not be split. */
    readonly cost: number,
  ) {
    this.isFree = box.label === "free";
  }

  /** Its neighbours in the connectivity graph. */
  neighbours(): readonly Cell[] {
    const { adjoining } = this;
    let kept = 0;
    for (let i = 0; i < adjoining.length; i++) if (!adjoining[i].isSplit) adjoining[kept++] = adjoining[i];
    if (kept < adjoining.length) adjoining.length = kept;
    return adjoining;
  }
}

/** The cells of one query and their connectivity graph. It begins with the root, whatever the tree already holds. */
export class Decomposition {
  readonly cells: Cell[] = [];
  readonly blocked: Box[] = [];
  /** Free cells join the start to a goal. */
  isSolved = false;
  private readonly frontiers: Record<End, Cell[]> = { [START]: [], [GOAL]: [] };

  constructor(
    readonly tree: BoxTree,
    private readonly maySplit: (box: Box) => boolean,
  ) {
    this.add([tree.root]);
  }

  /** The mixed cells that may be split, beside the free ones that are joined to an end. */
  frontierOf(end: End): readonly Cell[] {
    this.frontiers[end] = this.frontiers[end].filter((cell) => !cell.isSplit);
    return this.frontiers[end];
  }

  /** Replaces a mixed cell by its children, and returns those that are not blocked. */
  split(cell: Cell): Cell[] {
    const { tree } = this;
    const children = this.add(tree.childrenOf(cell.box));
    const others = [...cell.neighbours()];
    cell.isSplit = true;
    cell.adjoining = [];
    for (const child of children) {
      for (const other of others) {
        if (!tree.adjoin(child.box, other.box)) continue;
        child.adjoining.push(other);
        other.adjoining.push(child);
      }
      others.push(child);
    }
    for (const child of children) {
      const ends = child.adjoining.reduce((all, other) => (other.isFree ? all | other.ends : all), 0);
      if (ends & START) this.join(child, START);
      if (ends & GOAL) this.join(child, GOAL);
    }
    return children;
  }

  /** Marks a cell with an end, and spreads the mark through free cells. */
  join(first: Cell, end: End): void {
    const waiting = [first];
    for (let cell = waiting.pop(); cell && !this.isSolved; cell = waiting.pop()) {
      if (cell.ends & end) continue;
      cell.ends |= end;
      if (cell.cost === Infinity) continue;
      if (!cell.isFree) this.frontiers[end].push(cell);
      else if (cell.ends !== end) this.isSolved = true;
      else for (const other of cell.neighbours()) if (!(other.ends & end)) waiting.push(other);
    }
  }

  private add(boxes: readonly Box[]): Cell[] {
    const from = this.cells.length;
    for (const box of boxes) {
      if (box.label === "blocked") this.blocked.push(box);
      else this.cells.push(new Cell(box, this.cells.length, this.costOf(box)));
    }
    return this.cells.slice(from);
  }

  /** A mixed cell costs more the smaller it is, so wide passages are tried first. */
  private costOf(box: Box): number {
    if (box.label === "free") return 0;
    return this.maySplit(box) ? this.tree.levels[0].side / this.tree.levels[box.depth].side : Infinity;
  }
}
