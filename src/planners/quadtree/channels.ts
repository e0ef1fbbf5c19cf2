import type { Steps } from "../../planning/search.ts";
import { Heap } from "../../structures/heap.ts";
import { type Cell, type Decomposition, type End, GOAL, START } from "./decomposition.ts";

const CELLS_PER_PAUSE = 4096;
/** Splitting a cell takes about as long as a search spends on this many. */
const SPLIT_EFFORT = 16;

/**
 * Finds channels between the free cells around the start and those around the goals, from each side by turns. One search
 * serves for all channels that are about as cheap as the best, up to as many as take the search's own time to refine.
 */
export class ChannelSearch {
  private round = 0;
  /** The cost that the next search expects for each unit of distance that is left, going by the last channel. */
  private rate = 0;

  /** `places` are those of the start and then of the goals. */
  constructor(
    private readonly decomposition: Decomposition,
    private readonly places: readonly (readonly number[])[],
    private readonly count: (expanded: number) => void,
  ) {}

  /** Nothing if there is no channel. */
  *findMixedCells(): Steps<Cell[]> {
    const round = ++this.round;
    const from: End = round % 2 === 0 ? GOAL : START;
    const open = new Heap<Cell>();
    const reach = (cell: Cell, via: Cell | undefined): void => {
      cell.round = round;
      cell.via = via;
      cell.spent = (via?.spent ?? 0) + cell.cost;
      open.push(cell, cell.spent + this.rate * this.remaining(cell.box.centre, from));
    };
    for (const cell of this.decomposition.frontierOf(from)) reach(cell, undefined);

    const mixed: Cell[] = [];
    let [expanded, bound, best, rate] = [0, Infinity, 0, 0];
    while (open.leastKey < bound && (best === 0 || mixed.length * SPLIT_EFFORT < expanded + open.size)) {
      const key = open.leastKey;
      const cell = open.pop();
      if (++expanded % CELLS_PER_PAUSE === 0) yield;
      if (!(cell.ends & ~from)) {
        for (const next of cell.neighbours())
          if (Math.abs(next.round) !== round && next.ends !== from && next.cost < Infinity) reach(next, cell);
        continue;
      }
      // Channels share their beginnings, so a cell is marked once it is listed.
      for (let on: Cell | undefined = cell; on?.round === round; on = on.via) {
        on.round = -round;
        if (!on.isFree) mixed.push(on);
      }
      if (best > 0) continue;
      best = cell.spent;
      const dearest = mixed.reduce((most, { cost }) => Math.max(most, cost), 0);
      bound = key + dearest;
      rate = (greedFor(best / dearest) * best) / this.remaining(this.places[0], START);
    }
    this.count(expanded);
    this.rate = rate;
    return mixed;
  }

  private remaining(place: readonly number[], from: End): number {
    const { places, decomposition } = this;
    if (from === GOAL) return decomposition.tree.distance(place, places[0]);
    let least = Infinity;
    for (let i = 1; i < places.length; i++) least = Math.min(least, decomposition.tree.distance(place, places[i]));
    return least;
  }
}

/** With few hard places on the way, the cheapest matters. With many, as in a maze, heading for the far end does. */
function greedFor(hardPlaces: number): number {
  return Math.min(4, 0.5 + hardPlaces / 16);
}
