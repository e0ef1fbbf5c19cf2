import { brief } from "../../math/scalar.ts";
import type { CarProblem, Drive } from "../../planning/car-problem.ts";
import { definePlanner } from "../../planning/planner.ts";
import { numberOption, sizeOption } from "../../planning/planner-options.ts";
import type { Failure } from "../../planning/result.ts";
import type { Search, SearchContext } from "../../planning/search.ts";
import type { State } from "../../spaces/space.ts";
import { ArcTree, NO_NODE } from "./arc-tree.ts";
import { DiscDistances } from "./disc-distances.ts";
import { Finish } from "./finish.ts";
import { Floor } from "./floor.ts";

export interface HybridOptions {
  readonly step: number | undefined;
  readonly reverseCost: number;
  readonly gearChangeCost: number | undefined;
  readonly heuristicWeight: number;
}

/** After the first path, the search looks for a cheaper one for this many more iterations. */
const AFTERTHOUGHT = 40;
/** A tree has not failed before it has this many nodes, unless it has no step left at any level. */
const LEAST_EFFORT = 10_000;
/** Of one tree. It keeps the process within 300 MB. */
const MOST_STEPS = 500_000;
const CELLS_PER_PAUSE = 2048;

/**
 * Hybrid A* (Dolgov, Thrun, Montemerlo and Diebel, 2008): A* over short arcs, with one exact pose in each cell of a
 * lattice, that finishes by a Reeds-Shepp or a Dubins curve. It runs from both ends, since a tight spot is far easier to
 * leave than to enter. Complete at its resolution; not optimal.
 */
function* searchHybridAstar(problem: CarProblem, context: SearchContext, options: HybridOptions): Search<Drive> {
  const { start, goals, steering, checker } = problem;
  const { size } = checker.footprint;
  const step = options.step ?? Math.max(size / 4, steering.radius / 8);
  const near = 3 * steering.radius + size;
  const ends = goals.map((goal) => (goal.length === 2 ? checker.posesAt(goal) : [goal]));
  const roots = ends.flat();

  const floor = Floor.of(checker);
  const toGo = new DiscDistances(floor, roots, start);
  const toCome = new DiscDistances(floor, [start], roots[0]);
  for (let cells = 1; !toGo.knows(start); cells++) {
    if (!toGo.spread() || (!toCome.spread() && !roots.some((root) => toCome.knows(root))))
      return { status: "no-path", reason: "no gap between the start and the goal is as wide as the car" };
    if (cells % CELLS_PER_PAUSE === 0) yield;
  }

  // The larger of two estimates: one knows the obstacles, and the other the car's turns.
  const estimateBy = (disc: DiscDistances, turning: (pose: State) => number) => (pose: State) => {
    const around = disc.at(pose);
    return options.heuristicWeight * (around < near ? Math.max(around, turning(pose)) : around);
  };
  const ahead = (pose: State): number =>
    goals.reduce((least, goal) => Math.min(least, steering.distance(pose, goal)), Infinity);
  const behind = (pose: State): number => steering.distance(start, pose);
  const fromStart = new ArcTree(problem, [start], 1, step, estimateBy(toGo, ahead));
  const toGoals = new ArcTree(problem, roots, -1, step, estimateBy(toCome, behind));
  const goalOfRoot = ends.flatMap((poses, goal) => poses.map(() => goal));
  const finish = new Finish(problem, fromStart, toGoals, goalOfRoot, near);
  context.show(() => [...fromStart.edges(), ...toGoals.edges()]);

  for (let left = AFTERTHOUGHT; left > 0; left -= finish.best ? 1 : 0) {
    for (const tree of [fromStart, toGoals]) {
      const node = tree.grow();
      if (node !== NO_NODE) finish.tryFrom(tree, node);
      context.count(1);
      const failure = failureOf(tree, node, step);
      if (failure) return finish.best ?? failure;
    }
    yield;
  }
  return finish.best;
}

function failureOf(tree: ArcTree, node: number, step: number): Failure | undefined {
  if (node === NO_NODE || (tree.due === 0 && tree.size >= LEAST_EFFORT)) {
    const way = tree.time > 0 ? "from the start" : "to the goal";
    return { status: "no-path", reason: `every way ${way} in steps of ${brief(step, 3)} or less is a dead end` };
  }
  if (tree.steps < MOST_STEPS) return undefined;
  return { status: "stuck", reason: `the search filled its memory; try a step longer than ${brief(step, 3)}` };
}

export const hybridAstar = definePlanner(
  {
    name: "hybrid-astar",
    family: "car",
    summary: "A* over short arcs from both ends, finer where the space is tight, with an exact finish.",
    problems: ["car"],
    completeness: "resolution",
    optimality: "none",
  },
  {
    step: sizeOption(
      undefined,
      "The longest step. By default a quarter of the car's diagonal, or an eighth of its turning radius.",
    ),
    reverseCost: numberOption(1.5, "What a unit of length costs in reverse, where it costs 1 forward.", 1),
    gearChangeCost: numberOption(
      undefined,
      "What a change of gear costs, as a length. By default half the car's diagonal.",
      0,
    ),
    heuristicWeight: numberOption(1.4, "The factor on the estimate. More is quicker, and less gives cheaper paths.", 1),
  },
  searchHybridAstar,
);
