import type { Search, SearchContext, Steps } from "../../planning/search.ts";
import type { Curve } from "../../planning/trace.ts";
import { BestFirst } from "./best-first.ts";
import { type Skeleton, skeletonOf } from "./brushfire.ts";
import { CLOSED, Labels } from "./labels.ts";
import { lowestBit, Moves } from "./moves.ts";
import { BATCH, type CellProblem, type CellRoute, mapRoute, runSpread } from "./search.ts";
import { fieldOf } from "./sketch.ts";

/** A cell off the skeleton costs this many on it, so that the path leaves it only to bridge a gap. */
const OFF_RIDGE = 50;

/**
 * Retraction on a grid: both ends climb away from the walls to the brushfire skeleton. Between those two places the
 * path keeps the greatest clearance that any path can, and among such paths it is the shortest along the skeleton.
 */
export function* gridVoronoi({ lattice, start, goals }: CellProblem, context: SearchContext): Search<CellRoute> {
  const moves = Moves.of(lattice, "diagonal");
  const skeleton = skeletonOf(lattice);
  const { clearances, ridge } = skeleton;
  context.sketch(() => ({
    field: fieldOf(lattice, "clearance", (node) =>
      lattice.open[node] ? clearances[node] * lattice.grid.resolution : Infinity,
    ),
    curves: linksOf(moves, ridge),
  }));
  const [ascent, ...descents] = [start, ...goals].map((node) => climb(moves, skeleton, node));
  const [from, ...tops] = [ascent, ...descents].map((nodes) => nodes[nodes.length - 1]);

  const bottleneck = yield* widestPassage(moves, clearances, from, new Set(tops));
  const rates = clearances.map((clearance, node) => (clearance < bottleneck ? Infinity : ridge[node] ? 1 : OFF_RIDGE));
  const wide = tops.filter((top) => clearances[top] >= bottleneck);
  const search = runSpread(
    { lattice, start: from, goals: wide },
    { ...context, sketch() {} },
    (course) => new BestFirst(moves, { rates, least: 1 }, course, true),
  );
  return yield* mapRoute(search, ({ nodes }) => {
    const descent = descents[tops.indexOf(nodes[nodes.length - 1])];
    return { nodes: withoutLoops([...ascent, ...nodes, ...descent.reverse()]), wide: true };
  });
}

/** A line between each two neighbours on the skeleton. */
function linksOf({ lattice, offsets }: Moves, ridge: Uint8Array): Curve[] {
  const onward = offsets.filter((offset) => offset > 0);
  const curves: Curve[] = [];
  for (let node = ridge.indexOf(1); node >= 0; node = ridge.indexOf(1, node + 1))
    for (const offset of onward)
      if (ridge[node + offset]) curves.push({ points: [lattice.pointOf(node), lattice.pointOf(node + offset)] });
  return curves;
}

/** By the steepest rise in clearance, up to the skeleton or a summit. */
function climb({ allowed, offsets, lengths }: Moves, { clearances, ridge }: Skeleton, start: number): number[] {
  const nodes = [start];
  for (let node = start; !ridge[node]; nodes.push(node)) {
    let [best, steepest] = [node, 0];
    for (let bits = allowed[node]; bits !== 0; bits &= bits - 1) {
      const move = lowestBit(bits);
      const slope = (clearances[node + offsets[move]] - clearances[node]) / lengths[move];
      if (slope > steepest) [best, steepest] = [node + offsets[move], slope];
    }
    if (best === node) break;
    node = best;
  }
  return nodes;
}

/** The greatest clearance that a path of straight moves can keep from `start` to one of `ends`. */
function* widestPassage(
  { lattice, allowed, offsets }: Moves,
  clearances: Float32Array,
  start: number,
  ends: ReadonlySet<number>,
): Steps<number> {
  const labels = Labels.borrow(lattice);
  try {
    const { marks, stamp, frontier } = labels;
    let least = Infinity;
    marks[start] = stamp | CLOSED;
    for (let node = start, count = 1; node >= 0; node = frontier.pop(), count++) {
      least = Math.min(least, clearances[node]);
      if (ends.has(node)) break;
      for (let bits = allowed[node] & 15; bits !== 0; bits &= bits - 1) {
        const next = node + offsets[lowestBit(bits)];
        if (marks[next] >= stamp) continue;
        marks[next] = stamp | CLOSED;
        frontier.push(next, 1 / clearances[next]);
      }
      if (count % BATCH === 0) yield;
    }
    return least;
  } finally {
    labels.giveBack(lattice);
  }
}

function withoutLoops(nodes: readonly number[]): number[] {
  const lastVisits = new Map(nodes.map((node, index) => [node, index]));
  const kept: number[] = [];
  for (let index = 0; index < nodes.length; index = (lastVisits.get(nodes[index]) as number) + 1)
    kept.push(nodes[index]);
  return kept;
}
