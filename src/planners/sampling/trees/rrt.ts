import { definePlanner, EVERY_KIND } from "../../../planning/planner.ts";
import { choiceOption, shareOption } from "../../../planning/planner-options.ts";
import { robotByRobotOption } from "../../../planning/robot-by-robot.ts";
import type { Search, SearchContext, SearchProblem } from "../../../planning/search.ts";
import { tryDirect } from "./ends.ts";
import { NO_NODE } from "./forest.ts";
import { GoalWalk } from "./goal-walk.ts";
import { rangeIn, rangeOption } from "./range.ts";
import { TreePair } from "./tree-pair.ts";

interface RrtOptions {
  readonly range: number | undefined;
  readonly robotByRobot: boolean;
  readonly goalBias: number;
  readonly extend: "fixed" | "greedy";
}

/**
 * RRT (LaValle, 1998): pulls one tree from the start towards random states, some of them around a goal.
 * Probabilistically complete; not optimal.
 */
function* searchRrt(problem: SearchProblem, context: SearchContext, options: RrtOptions): Search {
  const direct = yield* tryDirect(problem);
  if (direct) return direct;

  const { space } = problem;
  const { random } = context;
  const range = rangeIn(space, options.range);
  const trees = new TreePair(problem, context);
  const { fromStart: tree, toGoals: goals } = trees;
  const nearGoal = new GoalWalk(goals, range, random);
  const target = space.newState();
  for (;;) {
    if (random.next() < options.goalBias) nearGoal.draw(target);
    else space.sample(random, target);

    const first = tree.size;
    if (options.extend === "greedy") tree.connect(target, range);
    else tree.extend(target, range);
    const path = trees.finishFrom(tree.size > first ? tree.size - 1 : NO_NODE);
    if (path) return path;
    yield;
  }
}

export const rrt = definePlanner<RrtOptions>(
  {
    name: "rrt",
    family: "sampling",
    summary: "Grows one tree from the start towards random states, with a bias towards the goal.",
    problems: EVERY_KIND,
    completeness: "probabilistic",
    optimality: "none",
  },
  {
    range: rangeOption,
    robotByRobot: robotByRobotOption,
    goalBias: shareOption(0.5, "The share of targets that are drawn around a goal."),
    extend: choiceOption(["fixed", "greedy"], "One step towards each target, or steps until one is blocked."),
  },
  searchRrt,
);
