import { Heap } from "../../structures/heap.ts";
import { type Cell, type Decomposition, type End, GOAL, START } from "./decomposition.ts";

export interface Channels {
  /** The mixed cells on them. Empty if there is no channel. */
  readonly mixed: Cell[];
  readonly expanded: number;
  /** The search came to a mixed cell that may not be split. */
  readonly metLimit: boolean;
}

const CELLS_PER_PAUSE = 4096;
/** Splitting a cell takes about as long as expanding this many. */
const SPLIT_EFFORT = 16;

/**
 * Searches from the free cells around one end to those around the other, by Dijkstra's algorithm. Free cells cost
 * nothing, and a mixed one costs more the smaller it is, so wide passages are tried first. One search serves for all
 * channels that are about as cheap as the best, up to as many as take the search's own time to refine.
 */
export function* findChannels(
  decomposition: Decomposition,
  round: number,
  maySplit: (cell: Cell) => boolean,
): Generator<undefined, Channels, void> {
  const from: End = round % 2 === 0 ? GOAL : START;
  const open = new Heap<Cell>();
  const mixed = new Set<Cell>();
  let metLimit = false;
  const reach = (cell: Cell, via: Cell | undefined, cost: number): void => {
    cell.round = round;
    cell.via = via;
    if (cell.isFree) {
      if (cell.ends === 0) open.push(cell, cost);
    } else if (maySplit(cell)) open.push(cell, cost + costOf(cell));
    else metLimit = true;
  };
  for (const cell of decomposition.frontierOf(from)) reach(cell, undefined, 0);

  let expanded = 0;
  for (
    let bound = Infinity;
    open.leastKey < bound && (mixed.size === 0 || mixed.size * SPLIT_EFFORT < expanded + open.size);
  ) {
    const cost = open.leastKey;
    const cell = open.pop();
    if (++expanded % CELLS_PER_PAUSE === 0) yield;
    if (cell.ends & ~from) {
      for (let on: Cell | undefined = cell; on && on.round === round; on = on.via) {
        on.round = -round;
        if (!on.isFree) mixed.add(on);
      }
      if (bound === Infinity) bound = cost + [...mixed].reduce((most, on) => Math.max(most, costOf(on)), 0);
    } else for (const next of cell.neighbours()) if (Math.abs(next.round) !== round) reach(next, cell, cost);
  }
  return { mixed: [...mixed], expanded, metLimit };
}

function costOf({ box }: Cell): number {
  return 2 ** box.depth;
}
