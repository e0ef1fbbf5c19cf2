import { type Cost, costOption } from "../../../planning/cost.ts";
import { definePlanner, EVERY_KIND } from "../../../planning/planner.ts";
import { flagOption } from "../../../planning/planner-options.ts";
import type { Domain, Search, SearchContext, SearchProblem } from "../../../planning/search.ts";
import type { State } from "../../../spaces/space.ts";
import { drawGoal } from "./ends.ts";
import { Incumbent } from "./incumbent.ts";
import { InformedSampler } from "./informed-sampler.ts";
import { rangeIn, rangeOption } from "./range.ts";
import { RewiredTree } from "./rewired-tree.ts";
import { searchRrtConnect } from "./rrt-connect.ts";

interface RrtStarOptions {
  readonly range: number | undefined;
  readonly cost: (domain: Domain) => Cost;
  readonly informed: boolean;
}

/** What the steps of one search share. */
interface Work extends Pick<Domain, "space" | "checker"> {
  readonly cost: Cost;
  readonly tree: RewiredTree;
}

interface Neighbour {
  readonly node: number;
  /** The motion from it to the new state costs no less. */
  readonly least: number;
}

interface Way {
  readonly parent: number;
  readonly motionCost: number;
}

/** The share of targets that are goals, while some goal is not in the tree. */
const GOAL_BIAS = 0.05;
/** How far the count of neighbours stays above the least for which the paths converge. */
const MARGIN = 1.1;

/**
 * RRT* (Karaman and Frazzoli, 2011): gives each new node its cheapest parent, and rewires its neighbours through it. The
 * tree starts as a path from RRT-Connect, so sampling is informed from the first step. Asymptotically optimal.
 */
function* searchRrtStar(problem: SearchProblem, context: SearchContext, options: RrtStarOptions): Search {
  const { space, checker, region } = problem;
  const { random } = context;
  const cost = options.cost(problem);
  const first = yield* searchRrtConnect(problem, context, options);
  if (!Array.isArray(first)) return first;
  const best = new Incumbent(problem, cost);
  yield best.offer(first);

  const tree = new RewiredTree(space, problem.start);
  for (let i = 1; i < first.length; i++)
    tree.add(first[i], i - 1, cost.of(first[i - 1], first[i]), i === first.length - 1);
  context.show(() => tree.edges());
  const unreached = problem.goals.filter((goal) => space.distance(goal, first[first.length - 1]) > 0);
  const range = rangeIn(space, options.range);
  const informed = new InformedSampler(problem, cost, best, random);
  const work = { space, checker, cost, tree };
  const [drawn, next] = [space.newState(), space.newState()];
  const drawTarget = (): State | undefined => {
    if (unreached.length > 0 && random.next() < GOAL_BIAS) return unreached[random.below(unreached.length)];
    if (drawGoal(problem, random, drawn)) return drawn;
    if (options.informed) return informed.draw(drawn) ? drawn : undefined;
    space.sample(random, drawn);
    return drawn;
  };

  while (!best.unbeatable) {
    const target = drawTarget();
    if (target) {
      const distance = space.distance(tree.state(tree.nearest(target), next), target);
      if (distance > range) space.interpolate(next, target, range / distance, next);
      else next.set(target);
      const goal = distance > range ? -1 : unreached.indexOf(target);
      const isGoal = goal >= 0 || region?.contains(next) === true;
      if (checker.isFree(next) && insert(work, next, isGoal) && goal >= 0) unreached.splice(goal, 1);
    }
    yield best.yieldsTo(tree.costs[tree.cheapestGoal]) ? best.offer(tree.pathTo(tree.cheapestGoal)) : undefined;
  }
  return best.path;
}

/** Adds a free state if some neighbour reaches it. Bounds come first, since costs and proofs are dear. */
function insert(work: Work, state: State, isGoal: boolean): boolean {
  const neighbours = neighboursOf(work, state);
  const way = cheapestWayTo(work, state, neighbours);
  if (way) rewireThrough(work, work.tree.add(state, way.parent, way.motionCost, isGoal), neighbours);
  return way !== undefined;
}

/** Those through which the state could cost least come first. */
function neighboursOf({ space, cost, tree }: Work, state: State): Neighbour[] {
  const { costs } = tree;
  const count = Math.ceil(MARGIN * Math.E * (1 + 1 / space.degrees) * Math.log(tree.size + 1));
  const other = space.newState();
  return tree
    .neighbours(state, count)
    .map((node) => ({ node, least: cost.leastRate * space.distance(tree.state(node, other), state) }))
    .sort((a, b) => costs[a.node] + a.least - (costs[b.node] + b.least));
}

function cheapestWayTo(
  { space, checker, cost, tree }: Work,
  state: State,
  neighbours: readonly Neighbour[],
): Way | undefined {
  const { costs } = tree;
  const other = space.newState();
  let way: Way | undefined;
  let total = Infinity;
  for (const { node, least } of neighbours) {
    if (costs[node] + least >= total) break;
    if (!checker.looksFree(tree.state(node, other), state)) continue;
    const motionCost = cost.of(other, state);
    if (costs[node] + motionCost >= total || !checker.certify(other, state)) continue;
    way = { parent: node, motionCost };
    total = costs[node] + motionCost;
  }
  return way;
}

/** No ancestor of the new node costs more than it does, so no rewiring closes a loop. */
function rewireThrough({ space, checker, cost, tree }: Work, added: number, neighbours: readonly Neighbour[]): void {
  const { costs } = tree;
  const [state, other] = [tree.state(added), space.newState()];
  for (const { node, least } of neighbours) {
    const leastOnward = space.backward ? cost.leastRate * space.distance(state, tree.state(node, other)) : least;
    if (costs[added] + leastOnward >= costs[node] || !checker.looksFree(state, tree.state(node, other))) continue;
    const motionCost = cost.of(state, other);
    if (costs[added] + motionCost < costs[node] && checker.certify(state, other)) tree.rewire(node, added, motionCost);
  }
}

export const rrtStar = definePlanner<RrtStarOptions>(
  {
    name: "rrt-star",
    family: "sampling",
    summary: "Grows one tree and keeps rewiring it, so that its path nears the best.",
    problems: EVERY_KIND,
    completeness: "probabilistic",
    optimality: "asymptotic",
  },
  {
    range: rangeOption,
    cost: costOption,
    informed: flagOption(true, "Whether to draw only states through which a better path could pass."),
  },
  searchRrtStar,
);
