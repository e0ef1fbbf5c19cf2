import type { Vec2 } from "../../../geometry/polygon.ts";
import type { Region } from "../../../planning/trace.ts";
import type { Frame, Ruling, Span } from "./slices.ts";

/** Lanes side by side, with no obstacle between them. */
export interface Cell {
  /** The line of its first lane. The others follow line by line. */
  readonly line: number;
  readonly lanes: Span[];
  readonly neighbours: number[];
}

/** The lanes of one direction. */
export interface Layout {
  readonly frame: Frame;
  readonly ruling: Ruling;
  readonly cells: readonly Cell[];
}

/** The boustrophedon decomposition: a cell goes on from line to line until the lanes split or merge. */
export function cellsOf(rows: readonly Span[][]): Cell[] {
  const cells: Cell[] = [];
  let owners: number[] = [];
  for (const [line, row] of rows.entries()) {
    const previous = rows[line - 1] ?? [];
    const forks = previous.map(() => 0);
    let from = 0;
    const beside = row.map(({ left, right }) => {
      const places: number[] = [];
      while (from < previous.length && previous[from].right < left) from++;
      for (let i = from; i < previous.length && previous[i].left <= right; i++) {
        places.push(i);
        forks[i]++;
      }
      return places;
    });
    owners = row.map((lane, i) => {
      const neighbours = beside[i].map((place) => owners[place]);
      if (neighbours.length === 1 && forks[beside[i][0]] === 1) {
        cells[neighbours[0]].lanes.push(lane);
        return neighbours[0];
      }
      for (const neighbour of neighbours) cells[neighbour].neighbours.push(cells.length);
      return cells.push({ line, lanes: [lane], neighbours }) - 1;
    });
  }
  return cells;
}

/** Each lane of a cell in the world, from its left end to its right. */
export function lanesOf({ line, lanes }: Cell, { frame, ruling: { first, step } }: Layout): [Vec2, Vec2][] {
  return lanes.map(({ left, right }, i) => {
    const y = first + (line + i) * step;
    return [frame.toWorld(left, y), frame.toWorld(right, y)];
  });
}

/** A cell's outline is that of its lanes' strips. */
export function regionsOf({ frame, ruling: { first, step }, cells }: Layout): Region[] {
  return cells.map(({ line, lanes, neighbours }) => {
    const flank = (end: "left" | "right"): number[][] =>
      lanes.flatMap((lane, i) =>
        [-1, 1]
          .filter((way) => lanes[i + way]?.[end] !== lane[end])
          .map((way) => [...frame.toWorld(lane[end], first + (line + i + way / 2) * step)]),
      );
    return { ring: [...flank("right"), ...flank("left").reverse()], kind: "free", neighbours };
  });
}
