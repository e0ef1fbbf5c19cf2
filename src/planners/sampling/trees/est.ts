import { definePlanner, EVERY_KIND } from "../../../planning/planner.ts";
import { choiceOption, countOption, flagOption } from "../../../planning/planner-options.ts";
import { robotByRobotOption } from "../../../planning/robot-by-robot.ts";
import type { Search, SearchContext, SearchProblem } from "../../../planning/search.ts";
import type { State } from "../../../spaces/space.ts";
import { AStarWeighting } from "./a-star-weighting.ts";
import { DensityGrid } from "./density-grid.ts";
import { tryDirect } from "./ends.ts";
import { drawAround } from "./neighbourhood.ts";
import { rangeIn, rangeOption } from "./range.ts";
import type { Tree } from "./tree.ts";
import { TreePair } from "./tree-pair.ts";

interface EstOptions {
  readonly range: number | undefined;
  readonly robotByRobot: boolean;
  readonly bidirectional: boolean;
  readonly weighting: "density" | "astar";
  readonly neighbours: number;
}

/**
 * Expansive-space trees (Hsu, Latombe and Motwani, 1997): pushes trees outward by random steps from nodes that are not
 * crowded. Probabilistically complete; not optimal.
 */
function* searchEst(problem: SearchProblem, context: SearchContext, options: EstOptions): Search {
  const direct = yield* tryDirect(problem);
  if (direct) return direct;

  const { space } = problem;
  const { random } = context;
  const range = rangeIn(space, options.range);
  const trees = new TreePair(problem, context);
  const pickerOf = (tree: Tree, otherEnds: readonly State[]): { pick(): number } => {
    const grid = new DensityGrid(tree, space, range, random);
    return options.weighting === "density" ? grid : new AStarWeighting(tree, grid, tree.space, otherEnds, random);
  };
  const atStart = pickerOf(trees.fromStart, problem.goals);
  const atGoals = pickerOf(trees.toGoals, [problem.start]);
  const [from, next] = [space.newState(), space.newState()];
  for (;;) {
    const tree = options.bidirectional ? trees.takeTurn() : trees.fromStart;
    const parent = (tree === trees.fromStart ? atStart : atGoals).pick();
    drawAround(space, random, tree.state(parent, from), range, next);
    if (tree.adapts(from, next)) {
      const added = tree.add(next, parent);
      for (const partner of trees.opposite(tree).neighbours(next, options.neighbours)) {
        const meeting = trees.bridge(tree, added, partner);
        const path = trees.pathThrough(meeting);
        if (path) return path;
        // A failed proof has cut nodes, perhaps these.
        if (meeting) break;
      }
    }
    const path = trees.tendRegion();
    if (path) return path;
    yield;
  }
}

export const est = definePlanner<EstOptions>(
  {
    name: "est",
    family: "sampling",
    summary: "Grows one or two trees by random steps from the nodes that are least crowded.",
    problems: EVERY_KIND,
    completeness: "probabilistic",
    optimality: "none",
  },
  {
    range: rangeOption,
    robotByRobot: robotByRobotOption,
    bidirectional: flagOption(true, "Whether a tree grows from the goal too."),
    weighting: choiceOption(["density", "astar"], "Pick nodes by density alone, or also by their A* cost."),
    neighbours: countOption(1, "How many of the other tree's nearest nodes each new node tries to join."),
  },
  searchEst,
);
