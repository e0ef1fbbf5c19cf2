import { definePlanner } from "../../../planning/planner.ts";
import { choiceOption } from "../../../planning/planner-options.ts";
import type { Search, SearchContext, SearchProblem } from "../../../planning/search.ts";
import type { Path } from "../../../spaces/space.ts";
import { prm } from "../roadmaps/prm.ts";
import { tryDirect } from "../trees/ends.ts";
import { NO_NODE } from "../trees/forest.ts";
import { TreePair } from "../trees/tree-pair.ts";
import type { RestChart } from "./rest-chart.ts";
import { wriggle } from "./wriggle.ts";

/** Its space is the chart's, and it has one goal. */
export interface StripProblem extends SearchProblem {
  readonly chart: RestChart;
}

/** The longest step of a tree, as a share of the strip's length. */
const RANGE = 0.5;
/** The share of the blocked steps that wriggle. */
const WRIGGLES = 0.5;

/**
 * Planning for an elastic object (Lamiraux and Kavraki, 2001), among the shapes at rest that keep under a limit of energy.
 * In space, a second pair of trees keeps to the planes in which the ends bend, since a way there is far sooner found.
 */
function* searchTrees(problem: StripProblem, context: SearchContext): Search {
  const direct = yield* tryDirect(problem);
  if (direct) return direct;
  const pairs = (problem.chart.inSpace ? [true, false] : [true]).map((flat) => grower(problem, context, flat));
  for (let turn = 0; ; turn++) {
    const path = pairs[turn % pairs.length]();
    if (path) return path;
    yield;
  }
}

/** Each call is one iteration of RRT-Connect, in which a blocked step may wriggle on. */
function grower(problem: StripProblem, context: SearchContext, flat: boolean): () => Path | undefined {
  const { space, chart, start, goals } = problem;
  const { random } = context;
  const trees = new TreePair(problem, context);
  const [range, target] = [RANGE * chart.strip.length, space.newState()];
  return () => {
    const growing = trees.takeTurn();
    space.sample(random, target);
    if (flat && chart.inSpace) target.set(chart.flattened(target, random.next() < 0.5 ? start : goals[0]));
    let added = growing.extend(target, range);
    if (added === NO_NODE && random.next() < WRIGGLES) added = wriggle(chart, growing, target, flat, random);
    const met = added === NO_NODE ? NO_NODE : trees.opposite(growing).connect(growing.state(added, target), range);
    return met === NO_NODE ? undefined : trees.pathThrough(trees.meeting(growing, added, met));
  };
}

export const flexible = definePlanner<{ search: "trees" | "roadmap" }, StripProblem>(
  {
    name: "flexible",
    family: "tasks",
    summary: "Moves an elastic strip that is held at both ends, through shapes at rest and under a limit of energy.",
    problems: ["flexible"],
    completeness: "none",
    optimality: "none",
  },
  {
    search: choiceOption(
      ["trees", "roadmap"],
      "Trees that thread the strip through tight places, or a probabilistic roadmap.",
    ),
  },
  (problem, context, { search }) =>
    search === "trees" ? searchTrees(problem, context) : prm.configure({}).search(problem, context),
);
