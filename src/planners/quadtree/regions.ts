import type { Region } from "../../planning/trace.ts";
import type { Box, BoxTree } from "./box-tree.ts";
import type { Cell, Decomposition } from "./decomposition.ts";

/** The leaves of a query's tree, in the coordinates of its states. */
export function regionsOf({ tree, cells, blocked }: Decomposition, channel: readonly Cell[]): Region[] {
  const leaves = cells.filter((cell) => !cell.isSplit);
  const places = new Map(leaves.map((cell, place) => [cell, place]));
  const chosen = new Set(channel);
  return [
    ...leaves.map(
      (cell): Region => ({
        ...outlineOf(tree, cell.box),
        kind: chosen.has(cell) ? "chosen" : cell.isFree ? "free" : "mixed",
        neighbours: cell.neighbours().map((other) => places.get(other) as number),
      }),
    ),
    ...blocked.map((box): Region => ({ ...outlineOf(tree, box), kind: "blocked" })),
  ];
}

function outlineOf(tree: BoxTree, { centre, depth }: Box): Pick<Region, "ring" | "box"> {
  const { halves } = tree.levels[depth];
  const [min, max] = [-1, 1].map((way) => [...tree.stateAt(centre.map((value, i) => value + way * halves[i]))]);
  const [[left, bottom = 0], [right, top = 0]] = [min, max];
  const ring = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  return centre.length === 2 ? { ring } : { ring, box: { min, max } };
}
