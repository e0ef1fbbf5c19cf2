import type { Random } from "../../../math/random.ts";
import type { Edge, SearchContext, SearchProblem } from "../../../planning/search.ts";
import type { Path, State } from "../../../spaces/space.ts";
import { drawGoal, endAtRegion } from "./ends.ts";
import { NO_NODE } from "./forest.ts";
import { Tree } from "./tree.ts";

/** A node of the start's tree and one of the goals' tree that hold the same state. */
export type Meeting = readonly [number, number];

/** The trees at the two ends of a query. A planner with one tree leaves the other as bare roots. */
export class TreePair {
  readonly fromStart: Tree;
  readonly toGoals: Tree;
  private readonly random: Random;
  private readonly here: State;
  private readonly there: State;
  private turns = 0;

  constructor(
    private readonly problem: SearchProblem,
    { random, show }: SearchContext,
  ) {
    this.fromStart = new Tree(problem, [problem.start]);
    this.toGoals = new Tree(problem, problem.goals, "inward");
    this.random = random;
    this.here = problem.space.newState();
    this.there = problem.space.newState();
    show(() => this.edges());
  }

  /**
   * The tree to grow next. The smaller is the one that is hemmed in, so it gets the effort. With one-way motions or a goal
   * region, a tree may have nowhere to go though a path exists, so there they take turns.
   */
  takeTurn(): Tree {
    const { directed, region } = this.problem;
    const forward = directed || region ? this.turns++ % 2 === 0 : this.fromStart.size < this.toGoals.size;
    return forward ? this.fromStart : this.toGoals;
  }

  opposite(tree: Tree): Tree {
    return tree === this.fromStart ? this.toGoals : this.fromStart;
  }

  /** Of `node` in `tree`, and `twin` in the other. */
  meeting(tree: Tree, node: number, twin: number): Meeting {
    return tree === this.fromStart ? [node, twin] : [twin, node];
  }

  /** Joins `node` of `tree` to `partner` of the other by one motion, if that looks free. */
  bridge(tree: Tree, node: number, partner: number): Meeting | undefined {
    const { fromStart, toGoals, here, there } = this;
    const [from, to] = this.meeting(tree, node, partner);
    const admitted = fromStart.admits(fromStart.state(from, here), toGoals.state(to, there));
    const twin = admitted ? fromStart.add(there, from) : fromStart.filterThrough(from, there, Infinity);
    return twin === NO_NODE ? undefined : [twin, to];
  }

  /** The path through a meeting, if it can be proven. If not, the motion that failed is cut. */
  pathThrough(meeting: Meeting | undefined): Path | undefined {
    if (!meeting) return undefined;
    const { fromStart, toGoals } = this;
    const [out, back] = meeting;
    if (!fromStart.certify(out) || !toGoals.certify(back)) return undefined;
    return this.join(meeting);
  }

  /** Like `pathThrough`, but it takes the problem's shortcuts, if it has any. */
  shortPathThrough(meeting: Meeting): Path | undefined {
    return this.problem.shortcuts?.prove(this.join(meeting)) ?? this.pathThrough(meeting);
  }

  /** Call once in each iteration. Returns the path into the goal region if there is one, and draws more goal roots. */
  tendRegion(): Path | undefined {
    const { fromStart, problem } = this;
    if (!problem.region) return undefined;
    const { entered } = fromStart;
    if (entered !== NO_NODE && fromStart.certify(entered)) return endAtRegion(problem, fromStart.pathTo(entered));
    if (drawGoal(problem, this.random, this.there)) this.toGoals.add(this.there, NO_NODE);
    return undefined;
  }

  /** Ends an iteration of a one-tree planner: tries the nearest goal from its new node, if any, and tends the region. */
  finishFrom(added: number): Path | undefined {
    if (added === NO_NODE) return this.tendRegion();
    const goal = this.toGoals.nearest(this.fromStart.state(added, this.here));
    return this.pathThrough(this.bridge(this.fromStart, added, goal)) ?? this.tendRegion();
  }

  private join([out, back]: Meeting): Path {
    return endAtRegion(this.problem, this.fromStart.pathTo(out).concat(this.toGoals.pathTo(back).reverse().slice(1)));
  }

  private *edges(): Generator<Edge> {
    yield* this.fromStart.edges();
    yield* this.toGoals.edges();
  }
}
