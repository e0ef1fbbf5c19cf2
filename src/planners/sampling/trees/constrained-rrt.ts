import { ConstrainedWalk } from "../../../planning/constrained-walk.ts";
import { inside } from "../../../planning/constraints.ts";
import { definePlanner, RIG_KINDS } from "../../../planning/planner.ts";
import { distanceOption } from "../../../planning/planner-options.ts";
import type { Search, SearchContext, SearchProblem } from "../../../planning/search.ts";
import type { State } from "../../../spaces/space.ts";
import { tryDirect } from "./ends.ts";
import { NO_NODE } from "./forest.ts";
import type { Tree } from "./tree.ts";
import { TreePair } from "./tree-pair.ts";

/** The default range, as a share of the space's extent. */
const RANGE = 0.05;
/** An iteration is a short step, so a walk is cut off here. The next can take it up. */
const MOST_STEPS = 200;

/**
 * Constrained bidirectional RRT (Berenson, Srinivasa, Ferguson and Kuffner, 2009): RRT-Connect in which every step is
 * projected onto the constraints. Probabilistically complete; not optimal.
 */
function* searchConstrainedRrt(
  problem: SearchProblem,
  context: SearchContext,
  options: { readonly range?: number },
): Search {
  const direct = yield* tryDirect(problem);
  if (direct) return direct;

  const { space, constraints } = problem;
  const { random } = context;
  const range = options.range ?? RANGE * space.extent;
  const trees = new TreePair(problem, context);
  const walk = new ConstrainedWalk(space, constraints, range);

  /** Walks from the tree's nearest node for at most `reach`. Returns the last node added, and whether it is the target. */
  const grow = (tree: Tree, target: State, reach: number): { node: number; arrived: boolean } => {
    const root = tree.nearest(target);
    let [node, here] = [root, tree.state(root)];
    for (let steps = 0, gone = 0; here !== target && gone < reach && steps < MOST_STEPS; steps++) {
      const next = walk.next(here, target);
      if (!next || !tree.admits(here, next)) break;
      gone += space.distance(here, next);
      [node, here] = [tree.add(next, node), next];
    }
    return { node: node === root ? NO_NODE : node, arrived: here === target };
  };

  const target = space.newState();
  for (;;) {
    const growing = trees.takeTurn();
    space.sample(random, target);
    // Now and then the walk keeps near the rim of the tolerances, where the only way may lie.
    walk.aim = inside(1 - random.next() ** 8);
    const added = grow(growing, target, range).node;
    const met = added === NO_NODE ? undefined : grow(trees.opposite(growing), growing.state(added), Infinity);
    const path = (met?.arrived && trees.pathThrough(trees.meeting(growing, added, met.node))) || trees.tendRegion();
    if (path) return path;
    yield;
  }
}

export const constrainedRrt = definePlanner(
  {
    name: "constrained-rrt",
    family: "sampling",
    summary: "Grows a tree from each end along the problem's constraints, and joins them.",
    problems: RIG_KINDS,
    completeness: "probabilistic",
    optimality: "none",
    keepsConstraints: true,
  },
  { range: distanceOption("The longest step of a tree. By default a twentieth of the space's extent.") },
  searchConstrainedRrt,
);
