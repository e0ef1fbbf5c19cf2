import { definePlanner, EVERY_KIND } from "../../../planning/planner.ts";
import { flagOption, shareOption } from "../../../planning/planner-options.ts";
import { robotByRobotOption } from "../../../planning/robot-by-robot.ts";
import type { Search, SearchContext, SearchProblem } from "../../../planning/search.ts";
import { tryDirect } from "./ends.ts";
import { NO_NODE } from "./forest.ts";
import { Guide } from "./guide.ts";
import { rangeIn, rangeOption } from "./range.ts";
import { Slider } from "./slider.ts";
import { TreePair } from "./tree-pair.ts";

const SLIDE = 0.25;
/** Every so many iterations go without the guide, which keeps the planner complete. */
const PLAIN_EVERY = 7;

/**
 * RRT-Connect (Kuffner and LaValle, 2000): grows a tree from each end and greedily joins them.
 * Probabilistically complete; not optimal.
 */
export function* searchRrtConnect(
  problem: SearchProblem,
  context: SearchContext,
  options: {
    readonly range?: number;
    readonly slide?: number;
    readonly guided?: boolean;
    readonly robotByRobot?: boolean;
  },
): Search {
  const direct = yield* tryDirect(problem);
  if (direct) return direct;

  const { space } = problem;
  const range = rangeIn(space, options.range);
  const trees = new TreePair(problem, context);
  const slider = new Slider(space, context.random, range, options.slide ?? SLIDE);
  const guide = options.guided === false ? undefined : Guide.for(problem, context.random, range);
  const target = space.newState();
  for (let turn = 1; ; turn++) {
    const growing = trees.takeTurn();
    const other = trees.opposite(growing);
    const guiding = turn % PLAIN_EVERY === 0 ? undefined : guide;
    space.sample(context.random, target);
    let added = guiding ? guiding.extend(growing, target) : growing.extend(target, range);
    if (added === NO_NODE && !guiding) added = slider.slide(growing, target);
    let met = NO_NODE;
    if (added !== NO_NODE) {
      growing.state(added, target);
      met = guiding ? guiding.connect(other, target) : other.connect(target, range);
    }
    const meeting = met === NO_NODE ? undefined : trees.meeting(growing, added, met);
    const path =
      (guide && meeting ? trees.shortPathThrough(meeting) : trees.pathThrough(meeting)) ?? trees.tendRegion();
    if (path) return path;
    yield;
  }
}

export const rrtConnect = definePlanner(
  {
    name: "rrt-connect",
    family: "sampling",
    summary: "Tries the straight line, then grows a tree from each end and joins them.",
    problems: EVERY_KIND,
    completeness: "probabilistic",
    optimality: "none",
  },
  {
    range: rangeOption,
    robotByRobot: robotByRobotOption,
    slide: shareOption(SLIDE, "The share of blocked steps that grope along the obstacle."),
    guided: flagOption(
      true,
      "For a robot with joints: bend blocked steps round their contacts, and draw hands back along their arms.",
    ),
  },
  searchRrtConnect,
);
