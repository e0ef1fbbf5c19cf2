import type { State } from "../../spaces/space.ts";
import type { NearestNeighbours } from "../../structures/nearest-neighbours.ts";
import { type MotionTree, NO_NODE } from "./motion-tree.ts";
import type { Pilot } from "./pilot.ts";

const GOAL_BIAS = 0.05;
/** The most legs that a node chooses from. */
const TRIES = 3;

/** The tree of SST. Each witness stands for the states near it, of which only the earliest node is active. */
export class SparseTree {
  readonly tree: MotionTree;
  private readonly witnesses: NearestNeighbours;
  /** The active node of each witness. */
  private readonly champions: number[];
  /** When each node is reached. */
  private readonly times = [0];
  private readonly target: State;
  private readonly from: State;
  private readonly end: State;
  private readonly witnessed: State;

  constructor(
    private readonly pilot: Pilot,
    private selectionRadius: number,
    private pruningRadius: number,
  ) {
    const { space, start } = pilot.problem;
    [this.target, this.from, this.end, this.witnessed] = [0, 1, 2, 3].map(() => space.newState());
    this.tree = pilot.newTree(1);
    this.witnesses = space.newIndex();
    this.witnesses.add(start);
    this.champions = [this.tree.add(start)];
  }

  shrink(factor: number): void {
    this.selectionRadius *= factor;
    this.pruningRadius *= factor;
  }

  /** Tries to add a node that is reached before `deadline`. */
  extend(deadline: number): number {
    const { pilot, tree, witnesses, champions, times, target, from, end, witnessed } = this;
    const { space, goal } = pilot.problem;
    const node = this.select();
    const wanted = pilot.drawTowards(tree.state(node, from), 1, target, 1 + pilot.random.below(TRIES));
    const leg = pilot.drive(from, 1, wanted, end);
    const time = times[node] + (leg?.duration ?? Infinity);
    if (time >= deadline) return NO_NODE;

    let witness = witnesses.nearest(end);
    witnesses.read(witness, witnessed);
    const isNew = space.distance(witnessed, end) > this.pruningRadius;
    const wins = isNew || time < times[champions[witness]];
    if (!wins && !goal.contains(end)) return NO_NODE;
    if (isNew) witness = witnesses.add(end);
    else if (wins) tree.index.remove(champions[witness]);
    times.push(time);
    const added = tree.add(end, node, leg);
    if (wins) champions[witness] = added;
    return added;
  }

  /** Draws a `target`, and gives the earliest active node near it, or else the nearest. */
  private select(): number {
    const { pilot, target, times } = this;
    const { index } = this.tree;
    if (!(pilot.random.next() < GOAL_BIAS && pilot.problem.goal.draw(pilot.random, target))) pilot.sample(target);
    const near = index.near(target, Infinity, this.selectionRadius);
    return near.length > 0 ? near.reduce((a, b) => (times[b] < times[a] ? b : a)) : index.nearest(target);
  }
}
