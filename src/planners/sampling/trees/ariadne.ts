import { definePlanner, EVERY_KIND } from "../../../planning/planner.ts";
import { countOption } from "../../../planning/planner-options.ts";
import { robotByRobotOption } from "../../../planning/robot-by-robot.ts";
import type { Search, SearchContext, SearchProblem, Steps } from "../../../planning/search.ts";
import type { Path, State } from "../../../spaces/space.ts";
import { tryDirect } from "./ends.ts";
import { GoalWalk } from "./goal-walk.ts";
import { rangeIn, rangeOption } from "./range.ts";
import { TreePair } from "./tree-pair.ts";
import { type Breeding, type Walk, Walks } from "./walks.ts";

interface AriadneOptions extends Breeding {
  readonly range: number | undefined;
  readonly robotByRobot: boolean;
}

/** The most runs of SEARCH in a row, each from where the one before ended. */
const SEARCHES = 4;
/** A run must close this share of the gap for another to follow. */
const LEAST_GAIN = 0.05;
/** How many states near the goal the clew steps towards after each landmark. */
const APPROACHES = 32;

/**
 * Ariadne's clew (Bessière, Ahuactzin, Talbi and Mazer, 1993). EXPLORE places a landmark as far from all others as a walk
 * from one of them can get, and SEARCH then looks for a walk from it to a goal. Probabilistically complete; not optimal.
 */
function* searchAriadne(problem: SearchProblem, context: SearchContext, options: AriadneOptions): Search {
  const direct = yield* tryDirect(problem);
  if (direct) return direct;

  const { space } = problem;
  const { random } = context;
  const range = rangeIn(space, options.range);
  const trees = new TreePair(problem, context);
  const { fromStart: clew, toGoals: goals } = trees;
  const walks = new Walks(problem, clew, random, options);
  const nearGoal = new GoalWalk(goals, range, random);
  const [scratch, aim] = [space.newState(), space.newState()];
  const gapAt = (state: State): number => space.distance(state, clew.state(clew.nearest(state), scratch));

  // Wide gaps lie beside the landmarks that are nearest to random states.
  const pickLandmark = (): number => {
    space.sample(random, scratch);
    return clew.nearest(scratch);
  };
  let tip = 0;
  const lay = ({ landmark, states }: Walk): Path | undefined => {
    tip = states.slice(1).reduce((parent, state) => clew.add(state, parent), landmark);
    return trees.finishFrom(tip);
  };

  function* search(): Steps<Path | undefined> {
    const target = goals.state(goals.nearest(clew.state(tip)));
    for (let run = 0; run < SEARCHES && clew.has(tip); run++) {
      const gap = space.distance(clew.state(tip), target);
      const fitness = (end: State): number => gap - space.distance(end, target);
      const walk = yield* walks.evolve({ range: Math.min(range, gap), pickLandmark: () => tip, fitness });
      if (walk.fitness <= LEAST_GAIN * gap) break;
      const path = lay(walk);
      if (path) return path;
    }
    return undefined;
  }

  for (;;) {
    let path = lay(yield* walks.evolve({ range, pickLandmark, fitness: gapAt }));
    path ??= yield* search();
    // A goal in a pocket is reached by way of the states around it.
    for (let tries = 0; !path && tries < APPROACHES; tries++) {
      nearGoal.draw(aim);
      path = trees.finishFrom(clew.extend(aim, range));
      yield;
    }
    if (path) return path;
  }
}

export const ariadne = definePlanner<AriadneOptions>(
  {
    name: "ariadne",
    family: "sampling",
    summary: "Spreads landmarks from the start, and searches for the goal from each, both by a genetic algorithm.",
    problems: EVERY_KIND,
    completeness: "probabilistic",
    optimality: "none",
  },
  {
    range: rangeOption,
    robotByRobot: robotByRobotOption,
    population: countOption(6, "How many walks there are in each generation."),
    generations: countOption(3, "How many generations each run of the genetic algorithm takes."),
  },
  searchAriadne,
);
