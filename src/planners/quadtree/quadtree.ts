import { brief } from "../../math/scalar.ts";
import { certifyPath } from "../../planning/certify-path.ts";
import { definePlanner } from "../../planning/planner.ts";
import { countOption, distanceOption } from "../../planning/planner-options.ts";
import type { Failure } from "../../planning/result.ts";
import type { Search, SearchContext, SearchProblem, Steps } from "../../planning/search.ts";
import type { Path } from "../../spaces/space.ts";
import { findRoute } from "../../structures/graph-search.ts";
import { type Box, type BoxTree, DEEPEST } from "./box-tree.ts";
import { ChannelSearch } from "./channels.ts";
import { type Cell, Decomposition, GOAL, START } from "./decomposition.ts";
import { regionsOf } from "./regions.ts";

export interface QuadtreeProblem extends SearchProblem {
  readonly tree: BoxTree;
}

interface Options {
  readonly resolution: number | undefined;
  readonly maxCells: number;
}

/** The default resolution divides the longest side by this, in one to four dimensions. */
const DIVISIONS = [4096, 4096, 256, 64];
export const MOST_DIMENSIONS = DIVISIONS.length;
/** Cells within this many of their own widths of an end may be finer than the resolution. */
const NEAR_AN_END = 4;
const SPLITS_PER_PAUSE = 16;

/**
 * Approximate cell decomposition (Brooks and Lozano-Pérez, 1985) on a 2^n-tree: finds a channel of free and mixed cells,
 * splits the mixed ones, and repeats until a channel is wholly free or none is left. Resolution complete; not optimal.
 */
function* searchQuadtree(problem: QuadtreeProblem, context: SearchContext, options: Options): Search {
  const { tree, start, goals } = problem;
  const { resolution = tree.levels[0].side / DIVISIONS[tree.axes.length - 1], maxCells } = options;
  const places = [start, ...goals].map((state) => tree.placeOf(state));
  const maySplit = (box: Box): boolean =>
    box.depth < DEEPEST &&
    (tree.levels[box.depth].side > resolution || places.some((place) => isWithin(tree, box, place, 2 * NEAR_AN_END)));
  const decomposition = new Decomposition(tree, maySplit);
  let channel: Cell[] = [];
  context.sketch(() => ({ regions: regionsOf(decomposition, channel) }));

  const [first, ...lasts] = places.map((place) => freeCellAt(decomposition, place));
  if (first) decomposition.join(first, START);
  for (const last of lasts) if (last) decomposition.join(last, GOAL);

  const channels = new ChannelSearch(decomposition, places, context.count);
  while (!decomposition.isSolved) {
    const mixed = yield* channels.findMixedCells();
    if (mixed.length === 0) return noChannel(decomposition, [first, ...lasts], resolution);
    for (const [index, cell] of mixed.entries()) {
      if (decomposition.cells.length + decomposition.blocked.length >= maxCells)
        return {
          status: "stuck",
          reason: `no free channel was found within ${maxCells} cells; see the option maxCells`,
        };
      decomposition.split(cell);
      if (index % SPLITS_PER_PAUSE === 0) yield;
    }
  }

  channel = yield* freeChannel(decomposition, first as Cell, lasts);
  const path = [start, ...wayThrough(tree, channel), goals[lasts.indexOf(channel.at(-1))]];
  if (yield* certifyPath(problem.checker, path)) return path;
  return { status: "stuck", reason: "the free channel passes too close to a contact to be proven" };
}

/** From door to door, by the centres of the cells between. */
function wayThrough(tree: BoxTree, channel: readonly Cell[]): Path {
  const way: Path = [];
  for (let i = 1; i < channel.length; i++) {
    if (i > 1) way.push(tree.stateAt(channel[i - 1].box.centre));
    way.push(tree.stateAt(tree.doorBetween(channel[i - 1].box, channel[i].box)));
  }
  return way;
}

/** Splits the cell at a place until it is free. Nothing for a place within rounding of a contact. */
function freeCellAt(decomposition: Decomposition, place: readonly number[]): Cell | undefined {
  const holds = (cell: Cell): boolean => !cell.isSplit && isWithin(decomposition.tree, cell.box, place, 1);
  let cell = decomposition.cells.find(holds);
  while (cell && !cell.isFree && cell.box.depth < DEEPEST) cell = decomposition.split(cell).find(holds);
  return cell?.isFree ? cell : undefined;
}

/** Whether a place lies in a box that is scaled about its centre. */
function isWithin(tree: BoxTree, { centre, depth }: Box, place: readonly number[], scale: number): boolean {
  return tree.levels[depth].halves.every((half, axis) => Math.abs(tree.offset(centre, place, axis)) <= scale * half);
}

/** The shortest one by the cells' centres. Precondition: there is one. */
function* freeChannel(
  { tree, cells }: Decomposition,
  first: Cell,
  lasts: readonly (Cell | undefined)[],
): Steps<Cell[]> {
  const between = (a: Cell, b: Cell): number => tree.distance(a.box.centre, b.box.centre);
  const route = yield* findRoute({
    start: first.index,
    isGoal: (node) => lasts.includes(cells[node]),
    estimate: (node) => Math.min(...lasts.map((last) => (last ? between(cells[node], last) : Infinity))),
    arcsFrom: (from) =>
      cells[from]
        .neighbours()
        .filter((next) => next.isFree)
        .map((next) => ({ from, to: next.index, cost: between(cells[from], next) })),
  });
  return [first, ...(route?.arcs ?? []).map(({ to }) => cells[to])];
}

/** `ends` are the free cells of the start and of each goal. */
function noChannel({ cells }: Decomposition, ends: readonly (Cell | undefined)[], resolution: number): Failure {
  if (ends.includes(undefined))
    return {
      status: "stuck",
      reason: `${ends[0] ? "a goal" : "the start"} is too close to a contact to lie in a free cell`,
    };
  const reason = cells.some(({ cost }) => cost === Infinity)
    ? `no channel of free cells joins the start to the goal at a resolution of ${brief(resolution, 3)}`
    : "blocked cells part the start from the goal, so there is no path at any resolution";
  return { status: "no-path", reason };
}

export const quadtree = definePlanner<Options, QuadtreeProblem>(
  {
    name: "quadtree",
    family: "polygon",
    summary: "Splits the mixed cells of a channel until it is free, in up to four dimensions.",
    problems: ["point", "disc", "sphere", "rigid2d", "chain", "urdf"],
    completeness: "resolution",
    optimality: "none",
  },
  {
    resolution: distanceOption("Cells with no longer side than this are not split. By default it suits the space."),
    maxCells: countOption(1_000_000, "It gives up after making this many cells, which bounds its memory."),
  },
  searchQuadtree,
);
