import type { Random } from "../../../math/random.ts";
import type { Improvement, SearchContext, SearchProblem, Steps } from "../../../planning/search.ts";
import type { Path, State } from "../../../spaces/space.ts";
import { findRoute } from "../../../structures/graph-search.ts";
import type { Link } from "./graph.ts";
import { Network, type NetworkOptions, type Wiring } from "./network.ts";

/** The share of a goal region's draws among all samples. */
const REGION_SHARE = 0.05;
/** A `rate` for paths that will be shortened anyway. It spares the search most nodes, for a route a little longer. */
export const HASTE = 1.5;

/** A roadmap that holds the start and the goals of one query, and finds proven paths between them. */
export class QueryNetwork extends Network {
  readonly start: number;
  /** Any node that is added inside the goal region joins these. */
  readonly goals = new Set<number>();
  private readonly proven = new Set<Link>();

  constructor(
    readonly problem: SearchProblem,
    context: SearchContext,
    options: NetworkOptions,
  ) {
    super(problem, options);
    this.start = this.add(problem.start);
    this.source = this.start;
    for (const goal of problem.goals) this.goals.add(this.add(goal));
    context.show(() => this.graph.motions());
  }

  override add(state: State): number {
    const node = super.add(state);
    if (this.problem.region?.contains(state)) this.goals.add(node);
    return node;
  }

  /** Offers the start to each goal, however far away. Returns a proven motion, if there is one. */
  *tryStraight(): Steps<Improvement | undefined> {
    yield* this.connect(this.start, [...this.goals]);
    return yield* this.findPath(0);
  }

  /** Offers the start and the goals to their neighbours in the base. */
  *attachEnds({ count, radius }: Wiring): Steps {
    const { graph, start, goals } = this;
    for (const end of graph.first > 0 ? [start, ...goals] : []) {
      yield* this.connect(end, graph.near(graph.state(end), count + 1, radius));
    }
  }

  /** Now and then draws from the goal region. True if that wrote a free state to `out`. */
  drawGoal(random: Random, out: State): boolean {
    const { region } = this.problem;
    return region !== undefined && random.next() < REGION_SHARE && region.draw(random, out);
  }

  /** Whether edges lead from the start to a goal. They may not be proven. */
  get connected(): boolean {
    for (const goal of this.goals) if (this.components.reaches(goal)) return true;
    return false;
  }

  /** The nodes around whichever end is the more hemmed in: the start's component, or that of the goals. */
  hemmedIn(random: Random): readonly number[] {
    const goals = [...this.goals].map((goal) => this.components.membersOf(goal));
    const fromStart = this.components.membersOf(this.start);
    const nearGoals = goals.reduce((sum, members) => sum + members.length, 0);
    return fromStart.length < nearGoals ? fromStart : goals[random.below(goals.length)];
  }

  /** From a state to the nearest of the goals that the problem lists. */
  distanceToGo(state: State): number {
    const { space, goals } = this.problem;
    return goals.reduce((least, goal) => Math.min(least, space.distance(state, goal)), Infinity);
  }

  /**
   * Searches for a route that costs less than `bound`, cuts out what fails its tests, and searches again, until a route
   * is proven or none is left. The search expects each unit of distance that remains to cost `rate`.
   */
  *findPath(rate: number, bound = Infinity): Steps<Improvement | undefined> {
    const { graph, start, goals, problem } = this;
    const estimate = (node: number): number => {
      let least = Infinity;
      for (const goal of problem.goals) least = Math.min(least, graph.distance(node, goal));
      return rate * least;
    };
    // Without this test, a goal that has no edge would cost a search of the whole graph.
    while (graph.directed || [...goals].some((goal) => graph.linksFrom(goal).length > 0)) {
      const route = yield* findRoute({
        start,
        isGoal: (node) => goals.has(node),
        arcsFrom: (node) => graph.linksFrom(node),
        estimate,
        bound,
      });
      if (!route) break;
      const path = yield* this.prove(route.arcs);
      if (path) return { path, cost: route.cost };
      yield;
    }
    return undefined;
  }

  /** The cheap tests come first: nodes, then sparse tests of edges, then proofs. */
  private *prove(route: readonly Link[]): Steps<Path | undefined> {
    const { graph, proven } = this;
    const { checker } = this.problem;
    if (route.filter(({ to }) => !this.isFree(to)).length > 0) return undefined;
    const path = [graph.state(this.start), ...route.map(({ to }) => graph.state(to))];

    let blocked = false;
    for (const [i, link] of route.entries()) {
      if (!link.untested) continue;
      for (const way of [link, graph.directed ? link : graph.linkBetween(link.to, link.from)])
        if (way) way.untested = false;
      if (checker.looksFree(path[i], path[i + 1])) continue;
      this.cut(link);
      blocked = true;
    }
    if (blocked) return undefined;

    for (const [i, link] of route.entries()) {
      if (proven.has(link)) continue;
      if (!checker.certify(path[i], path[i + 1])) {
        this.cut(link);
        return undefined;
      }
      proven.add(link);
      yield;
    }
    return path;
  }
}
