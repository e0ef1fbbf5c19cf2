import { definePlanner, EVERY_KIND } from "../../../planning/planner.ts";
import type { Search, SearchContext, SearchProblem } from "../../../planning/search.ts";
import { DensityGrid } from "./density-grid.ts";
import { tryDirect } from "./ends.ts";
import { NO_NODE } from "./forest.ts";
import { drawAround } from "./neighbourhood.ts";
import { rangeIn, rangeOption } from "./range.ts";
import { type Meeting, TreePair } from "./tree-pair.ts";

/** Draws around one node, in ever smaller neighbourhoods, before another is picked. */
const DRAWS = 4;
/** The trees are bridged where they come within this many ranges. */
const REACH = 2;

/**
 * SBL (Sánchez and Latombe, 2001): two expansive-space trees of free states, whose motions are not tested until they lie
 * on a path. Probabilistically complete; not optimal.
 */
function* searchSbl(problem: SearchProblem, context: SearchContext, options: { readonly range?: number }): Search {
  const direct = yield* tryDirect(problem);
  if (direct) return direct;

  const { space, checker } = problem;
  const { random } = context;
  const range = rangeIn(space, options.range);
  const trees = new TreePair(problem, context);
  const atStart = new DensityGrid(trees.fromStart, space, range, random);
  const atGoals = new DensityGrid(trees.toGoals, space, range, random);
  const [from, next] = [space.newState(), space.newState()];
  for (;;) {
    const tree = random.next() < 0.5 ? trees.fromStart : trees.toGoals;
    const other = trees.opposite(tree);
    const parent = (tree === trees.fromStart ? atStart : atGoals).pick();
    tree.state(parent, from);
    for (let draw = 1; draw <= DRAWS; draw++) {
      drawAround(space, random, from, range / draw, next);
      if (!checker.isFree(next)) continue;
      const added = tree.add(next, parent);
      const partner = other.nearest(next);
      if (tree.space.distance(next, other.state(partner, from)) > REACH * range) break;
      const meeting = trees.bridge(tree, added, partner);
      if (meeting && holds(trees, meeting)) return trees.pathThrough(meeting);
      break;
    }
    const path = trees.tendRegion();
    if (path) return path;
    yield;
  }
}

/** Proves the path through a meeting. If a motion fails, the nodes between it and the meeting go to the other tree. */
function holds({ fromStart, toGoals }: TreePair, [out, back]: Meeting): boolean {
  const early = fromStart.findFault(out);
  if (early !== NO_NODE) {
    fromStart.handOver(early, out, toGoals, back);
    return false;
  }
  const late = toGoals.findFault(back);
  if (late !== NO_NODE) toGoals.handOver(late, back, fromStart, out);
  return late === NO_NODE;
}

export const sbl = definePlanner(
  {
    name: "sbl",
    family: "sampling",
    summary: "Grows two trees of free states, and tests only the motions that lie on a path.",
    problems: EVERY_KIND,
    completeness: "probabilistic",
    optimality: "none",
  },
  { range: rangeOption },
  searchSbl,
);
