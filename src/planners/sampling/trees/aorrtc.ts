import { shorten } from "../../../paths/shorten.ts";
import { type Cost, costOption } from "../../../planning/cost.ts";
import { definePlanner, EVERY_KIND } from "../../../planning/planner.ts";
import type { Domain, Search, SearchContext, SearchProblem, Steps } from "../../../planning/search.ts";
import type { Path, State } from "../../../spaces/space.ts";
import { type Bounds, CostTree } from "./cost-tree.ts";
import { endAtRegion } from "./ends.ts";
import { NO_NODE } from "./forest.ts";
import { Incumbent } from "./incumbent.ts";
import { InformedSampler } from "./informed-sampler.ts";
import { polish } from "./polish.ts";
import { rangeIn, rangeOption } from "./range.ts";
import { searchRrtConnect } from "./rrt-connect.ts";
import { TreePair } from "./tree-pair.ts";

interface AorrtcOptions {
  readonly range: number | undefined;
  readonly cost: (domain: Domain) => Cost;
}

/**
 * AORRTC (Wilson, Thomason, Kingston, Kavraki and Gammell, 2025): runs RRT-Connect again and again in the space of states
 * and costs, each time below the cost of the best path, and refines what it finds. Asymptotically optimal.
 */
function* searchAorrtc(problem: SearchProblem, context: SearchContext, options: AorrtcOptions): Search {
  const { random } = context;
  const cost = options.cost(problem);
  const range = rangeIn(problem.space, options.range);
  const best = new Incumbent(problem, cost);
  let path = yield* searchRrtConnect(problem, context, options);
  while (Array.isArray(path)) {
    yield best.offer(path);
    if (cost.isLength && !best.unbeatable) {
      const shorter = [...best.path];
      for (const _ of shorten(problem, shorter, random)) yield;
      yield best.offer(endAtRegion(problem, shorter));
    }
    if (!best.unbeatable) {
      for (const better of polish(problem, cost, best.path, random))
        yield better && best.offer(endAtRegion(problem, better));
    }
    if (best.unbeatable) return best.path;
    path = yield* searchBelow(problem, context, best, { cost, range, random, limit: best.cost });
  }
  return path;
}

/** RRT-Connect with fresh trees, for a path that costs less than the limit. */
function* searchBelow(problem: SearchProblem, context: SearchContext, best: Incumbent, bounds: Bounds): Steps<Path> {
  const trees = new TreePair(problem, context);
  const toCome = (state: State): number => best.leastToCome(state);
  const toGo = (state: State): number => best.leastToGo(state);
  const fromStart = new CostTree(trees.fromStart, bounds, toCome, toGo);
  const toGoals = new CostTree(trees.toGoals, bounds, toGo, toCome);
  const informed = new InformedSampler(problem, bounds.cost, best, context.random);
  const target = problem.space.newState();
  for (;;) {
    const [growing, other] = trees.takeTurn() === trees.fromStart ? [fromStart, toGoals] : [toGoals, fromStart];
    const added = informed.draw(target) ? growing.extend(target) : NO_NODE;
    if (added !== NO_NODE) {
      const met = other.connect(growing.tree.state(added, target), bounds.limit - growing.costOf(added));
      const path = met !== NO_NODE && trees.pathThrough(trees.meeting(growing.tree, added, met));
      if (path) return path;
    }
    // A branch that enters the region at too high a cost is no answer.
    const { entered } = trees.fromStart;
    if (entered !== NO_NODE && !best.yieldsTo(fromStart.costOf(entered))) trees.fromStart.entered = NO_NODE;
    const path = trees.tendRegion();
    if (path) return path;
    yield;
  }
}

export const aorrtc = definePlanner<AorrtcOptions>(
  {
    name: "aorrtc",
    family: "sampling",
    summary: "Runs RRT-Connect again and again, each time for a path that costs less than the best so far.",
    problems: EVERY_KIND,
    completeness: "probabilistic",
    optimality: "asymptotic",
  },
  { range: rangeOption, cost: costOption },
  searchAorrtc,
);
