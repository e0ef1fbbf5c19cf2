import { separation } from "../../../math/vector.ts";
import type { Steps } from "../../../planning/search.ts";
import { Heap } from "../../../structures/heap.ts";
import { lineageOf } from "../../../structures/lineage.ts";

type Point = ArrayLike<number>;

/** A point, and the cells that hold it. */
export interface Located {
  readonly point: Point;
  readonly cells: readonly number[];
}

export interface ChannelQuery<Door> {
  readonly cellCount: number;
  readonly start: Located;
  readonly goals: readonly Located[];
  doorsOf(cell: number): readonly Door[];
  /** Where a path from one point to another would pass a door. */
  passing(door: Door, from: Point, to: Point): Point;
}

/** Cells from the start to a goal, and the doors between them. */
export interface Channel<Door> {
  readonly cells: number[];
  readonly doors: Door[];
  /** Its place in the query's list. */
  readonly goal: number;
}

interface Entry<Door> {
  readonly cell: number;
  readonly point: Point;
  readonly length: number;
  readonly door?: Door;
  readonly parent?: Entry<Door>;
}

const CELLS_PER_PAUSE = 512;

/**
 * A* on a connectivity graph. Cells may be long and thin, so lengths run between the points at which they are entered,
 * not between their centres. The channel is short, but need not hold the shortest path.
 */
export function* findChannel<Door extends { readonly to: number }>(
  { cellCount, start, goals, doorsOf, passing }: ChannelQuery<Door>,
  count: (expanded: number) => void,
): Steps<Channel<Door> | undefined> {
  const nearestGoal = (point: Point): Point =>
    goals.reduce((best, goal) => (separation(point, goal.point) < separation(point, best.point) ? goal : best)).point;
  const goalCells = new Set(goals.flatMap(({ cells }) => cells));
  const closed = new Uint8Array(cellCount);
  const open = new Heap<Entry<Door>>();
  for (const cell of start.cells) open.push({ cell, point: start.point, length: 0 }, 0);
  for (let expanded = 0; open.size > 0; ) {
    const entry = open.pop();
    if (closed[entry.cell]) continue;
    closed[entry.cell] = 1;
    count(1);
    if (goalCells.has(entry.cell)) return channelTo(entry, goals);
    const target = nearestGoal(entry.point);
    for (const door of doorsOf(entry.cell)) {
      if (closed[door.to]) continue;
      const point = passing(door, entry.point, target);
      const length = entry.length + separation(entry.point, point);
      open.push({ cell: door.to, point, length, door, parent: entry }, length + separation(point, nearestGoal(point)));
    }
    if (++expanded % CELLS_PER_PAUSE === 0) yield;
  }
  return undefined;
}

function channelTo<Door>(last: Entry<Door>, goals: readonly Located[]): Channel<Door> {
  const entries = lineageOf(last);
  const lengths = goals.map(({ cells, point }) =>
    cells.includes(last.cell) ? separation(last.point, point) : Infinity,
  );
  return {
    cells: entries.map(({ cell }) => cell),
    doors: entries.flatMap(({ door }) => door ?? []),
    goal: lengths.indexOf(Math.min(...lengths)),
  };
}
