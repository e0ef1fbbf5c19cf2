import { type CarProblem, type Drive, freeCurve } from "../../planning/car-problem.ts";
import { backwards, merged } from "../../spaces/arcs.ts";
import type { State } from "../../spaces/space.ts";
import { type ArcTree, NO_NODE } from "./arc-tree.ts";

/** Of the nodes at fine levels, which lie close to earlier ones, one in so many tries to finish. */
const FINE_PERIOD = 8;
/** One in so many tries looks for the other tree at any distance, which takes long. */
const FAR_PERIOD = 16;
/** After each so many tries, one more node is passed over between two tries at the other end, up to a limit. */
const [PATIENCE, MOST_PERIOD] = [25, 12];

/** The cheapest path so far that joins the two trees, or one of them and the other's end, by a free curve. */
export class Finish {
  best: Drive | undefined = undefined;
  private cost = Infinity;
  private triesOut = 0;
  private triesBack = 0;
  private readonly pose = new Float64Array(3);
  private readonly from = new Float64Array(3);
  private readonly to = new Float64Array(3);

  /** `goalOfRoot` gives the problem's goal for each root of `toGoals`. Within `near`, every new node tries to finish. */
  constructor(
    private readonly problem: CarProblem,
    private readonly fromStart: ArcTree,
    private readonly toGoals: ArcTree,
    private readonly goalOfRoot: readonly number[],
    private readonly near: number,
  ) {}

  /** Call with each new node. The farther a target, the finer the node and the larger its tree, the more seldom the try. */
  tryFrom(tree: ArcTree, node: number): void {
    const { fromStart, toGoals } = this;
    if (tree.level > 1 && node % FINE_PERIOD !== 0) return;
    const tries = tree === fromStart ? this.triesOut++ : this.triesBack++;
    const pose = tree.poseOf(node, this.pose);
    const isTurn = (target: State): boolean => {
      const squared = (target[0] - pose[0]) ** 2 + (target[1] - pose[1]) ** 2;
      return tries % Math.floor(Math.min(1 + tries / PATIENCE, MOST_PERIOD) + squared / this.near ** 2) === 0;
    };
    if (tree === toGoals && isTurn(this.problem.start)) this.join(0, node);
    if (tree === fromStart)
      for (const [goal, target] of this.problem.goals.entries()) if (isTurn(target)) this.join(node, NO_NODE, goal);

    const other = tree === fromStart ? toGoals : fromStart;
    if (tries % 2 === 1) return;
    const nearest = other.nearest(pose, tries % FAR_PERIOD === 0 ? Infinity : this.near / 2);
    if (nearest === NO_NODE) return;
    // A curve to a pose close by is mostly a manoeuvre or a loop, and one to a pose farther on a gentle bend.
    let onward = nearest;
    const lead = other.costs[nearest] - this.near / 3;
    while (other.parentOf(onward) >= 0 && other.costs[onward] > lead) onward = other.parentOf(onward);
    for (const partner of [onward, nearest]) {
      if (other.parentOf(partner) < 0) continue;
      if (tree === fromStart) this.join(node, partner);
      else this.join(partner, node);
    }
  }

  /** From a node of the start's tree to one of the goals' tree, or with none to a goal itself. */
  private join(out: number, back: number, goal = 0): void {
    const { problem, fromStart, toGoals } = this;
    const direct = back === NO_NODE;
    const spent = fromStart.costs[out] + (direct ? 0 : toGoals.costs[back]);
    const from = fromStart.poseOf(out, this.from);
    const to = direct ? problem.goals[goal] : toGoals.poseOf(back, this.to);
    if (spent + Math.hypot(to[0] - from[0], to[1] - from[1]) >= this.cost) return;
    const gears = [fromStart.gearOf(out), direct ? 0 : toGoals.gearOf(back)] as const;
    const curve = freeCurve(problem, from, to, gears, this.cost - spent);
    if (!curve) return;
    const tail = direct ? undefined : toGoals.branch(back);
    this.cost = spent + curve.cost;
    this.best = {
      arcs: merged([...fromStart.branch(out).arcs, ...curve.arcs, ...backwards(tail?.arcs ?? [])]),
      goal: tail ? this.goalOfRoot[tail.root] : goal,
    };
  }
}
