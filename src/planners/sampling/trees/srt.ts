import type { Random } from "../../../math/random.ts";
import type { Crew } from "../../../planning/crew.ts";
import { definePlanner, EVERY_KIND } from "../../../planning/planner.ts";
import { countOption } from "../../../planning/planner-options.ts";
import { robotByRobotOption } from "../../../planning/robot-by-robot.ts";
import type { Search, SearchContext, SearchProblem, Steps } from "../../../planning/search.ts";
import type { Space, State } from "../../../spaces/space.ts";
import { samplerOption } from "../samplers/option.ts";
import type { SamplerFactory } from "../samplers/sampler.ts";
import { endAtRegion, tryDirect } from "./ends.ts";
import { NO_NODE } from "./forest.ts";
import { rangeIn, rangeOption } from "./range.ts";
import { RoadmapExchange, type RoadmapNews } from "./roadmap-exchange.ts";
import type { Tree } from "./tree.ts";
import type { Meeting } from "./tree-pair.ts";
import { type Site, TreeRoadmap, treesOf } from "./tree-roadmap.ts";

interface SrtOptions {
  readonly range: number | undefined;
  readonly robotByRobot: boolean;
  readonly sampler: SamplerFactory;
  readonly growSteps: number;
  readonly neighbours: number;
  readonly randomNeighbours: number;
  readonly closePairs: number;
  readonly mergeSteps: number;
}

/** What the steps of one search share. */
interface Work extends SrtOptions {
  readonly space: Space;
  readonly random: Random;
  readonly range: number;
}

/**
 * The sampling-based roadmap of trees (Plaku, Bekris, Chen, Ladd and Kavraki, 2005): a roadmap whose vertices are RRTs
 * and whose local planner is RRT-Connect. Probabilistically complete; not optimal. In a crew, each worker plants and
 * joins trees of its own, in a copy of the roadmap that also gains all the others' work.
 */
function* searchSrt(problem: SearchProblem, { random, show, crew }: SearchContext, options: SrtOptions): Search {
  const direct = yield* tryDirect(problem);
  if (direct) return direct;

  const { space, region } = problem;
  const work = { ...options, space, random, range: rangeIn(space, options.range) };
  const sample = options.sampler(problem, random);
  const roadmap = new TreeRoadmap(problem);
  const { sites } = roadmap;
  show(() => roadmap.edges());
  const goals = problem.goals.map((goal) => roadmap.plant(goal, true));
  const centres = space.newIndex();
  const root = space.newState();
  const exchange = crew && new RoadmapExchange(roadmap, crew as Crew<RoadmapNews>, space.newState());
  for (;;) {
    // The ends get a turn in every round, since they are often in the tightest spots.
    const due = new Set([sites[0], goals[random.below(goals.length)]]);
    for (const site of sites.slice(centres.size)) {
      for (const tree of treesOf(site)) yield* grow(tree, work);
      centres.add(centreOf(site.departures, space));
      due.add(site);
    }
    for (const site of due) {
      exchange?.trade();
      for (const foreign of sites.slice(centres.size)) centres.add(centreOf(foreign.departures, space));
      centres.read(sites.indexOf(site), root);
      const nearest = centres.near(root, options.neighbours + 1, Infinity);
      const others = Array.from({ length: Math.min(options.randomNeighbours, sites.length + 1) }, () =>
        random.below(sites.length),
      );
      const pairs = [...nearest, ...others].map((other) => [site, sites[other]]);
      if (problem.directed) pairs.push(...pairs.map((pair) => pair.toReversed()));
      yield* linkPairs(roadmap, pairs, work);
      const path = roadmap.findPath();
      if (path) return endAtRegion(problem, path);
    }
    if (sample(root)) roadmap.plant(root, false);
    if (region?.draw(random, root)) goals.push(roadmap.plant(root, true));
    yield;
  }
}

function* grow(tree: Tree, { space, random, range, growSteps }: Work): Steps {
  const target = space.newState();
  for (let step = 0; step < growSteps; step++) {
    space.sample(random, target);
    tree.extend(target, range);
    yield;
  }
}

/** A running mean, which needs nothing of the space but its motions. */
function centreOf(tree: Tree, space: Space): State {
  const centre = tree.state(0);
  for (let node = 1; node < tree.size; node++) space.interpolate(centre, tree.state(node), 1 / (node + 1), centre);
  return centre;
}

/** Passes over a pair whose first site already leads to the second. */
function* linkPairs(roadmap: TreeRoadmap, pairs: readonly Site[][], work: Work): Steps {
  let source: Site | undefined;
  let reached: ReadonlyMap<Site, unknown> = new Map();
  for (const [from, to] of pairs) {
    if (from !== source) reached = roadmap.reach(from);
    source = from;
    if (reached.has(to)) continue;
    const meeting = yield* merge(from.departures, to.arrivals, work);
    if (!meeting) continue;
    roadmap.link(from, meeting[0], to, meeting[1]);
    source = undefined;
  }
}

/** Tries single motions between close pairs of nodes, and then grows the trees towards each other. */
function* merge(one: Tree, other: Tree, work: Work): Steps<Meeting | undefined> {
  const { space, random, range } = work;
  const [target, near] = [space.newState(), space.newState()];
  for (let pair = 0; pair < work.closePairs; pair++) {
    const node = random.below(one.size);
    if (!one.has(node)) continue;
    const partner = other.nearest(one.state(node, near));
    if (one.admits(near, other.state(partner, target))) return [one.add(target, node), partner];
    yield;
  }
  for (let step = 0; step < work.mergeSteps; step++) {
    const [growing, joining] = step % 2 === 0 ? [one, other] : [other, one];
    space.sample(random, target);
    const added = growing.extend(target, range);
    const met = added === NO_NODE ? NO_NODE : joining.connect(growing.state(added, target), range);
    if (met !== NO_NODE) return growing === one ? [added, met] : [met, added];
    yield;
  }
  return undefined;
}

export const srt = definePlanner<SrtOptions>(
  {
    name: "srt",
    family: "sampling",
    summary: "Builds a roadmap whose vertices are trees, and joins them as RRT-Connect does.",
    problems: EVERY_KIND,
    completeness: "probabilistic",
    optimality: "none",
    parallel: true,
  },
  {
    range: rangeOption,
    robotByRobot: robotByRobotOption,
    sampler: samplerOption,
    growSteps: countOption(20, "How many steps a new tree tries.", 0),
    neighbours: countOption(5, "How many of the nearest trees each tree tries to join."),
    randomNeighbours: countOption(2, "How many random trees it tries besides.", 0),
    closePairs: countOption(4, "How many single motions are tried between two trees."),
    mergeSteps: countOption(40, "How many steps of RRT-Connect follow if those fail.", 0),
  },
  searchSrt,
);
