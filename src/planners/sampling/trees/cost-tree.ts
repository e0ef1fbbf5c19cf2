import type { Random } from "../../../math/random.ts";
import type { Cost } from "../../../planning/cost.ts";
import type { State } from "../../../spaces/space.ts";
import { NO_NODE } from "./forest.ts";
import type { Tree } from "./tree.ts";

/** How many of the nearest nodes a search for a parent starts with. It widens until one of them is cheap enough. */
const CANDIDATES = 8;
const RESAMPLINGS = 8;

/** What the trees of one bounded search share. */
export interface Bounds {
  readonly cost: Cost;
  readonly range: number;
  readonly random: Random;
  /** A path must cost less than this. */
  readonly limit: number;
}

/** A tree in the space of states and costs: each node has the cost of its branch as one more coordinate. */
export class CostTree {
  private readonly costs: number[] = [];
  private readonly near: State;
  private readonly next: State;

  /** `leastBehind` and `leastAhead` bound the cost from this tree's end to a state, and from there to the other end. */
  constructor(
    readonly tree: Tree,
    private readonly bounds: Bounds,
    private readonly leastBehind: (state: State) => number,
    private readonly leastAhead: (state: State) => number,
  ) {
    this.near = tree.space.newState();
    this.next = tree.space.newState();
  }

  /** Roots, which others may add to the tree, cost nothing. */
  costOf(node: number): number {
    return this.costs[node] ?? 0;
  }

  /** One step towards `target` at a random cost that leaves room for a better path. Returns the new node, if any. */
  extend(target: State): number {
    const { tree, near, next } = this;
    const { range, random, limit } = this.bounds;
    let parent = this.nearestWithin(target, random.between(this.leastBehind(target), limit - this.leastAhead(target)));
    if (parent === NO_NODE) return NO_NODE;
    const distance = tree.space.distance(tree.state(parent, near), target);
    tree.space.interpolate(near, target, Math.min(1, range / distance), next);
    if (!tree.admits(near, next)) return NO_NODE;
    let total = this.costOf(parent) + this.motionCost(near, next);

    // The same state at a lower cost may find a better parent.
    for (let tries = 0; tries < RESAMPLINGS; tries++) {
      const rival = this.nearestWithin(next, random.between(this.leastBehind(next), total));
      if (rival === NO_NODE || rival === parent || !tree.admits(tree.state(rival, near), next)) break;
      const through = this.costOf(rival) + this.motionCost(near, next);
      if (through >= total) break;
      [parent, total] = [rival, through];
    }
    return total + this.leastAhead(next) < limit ? this.add(next, parent, total) : NO_NODE;
  }

  /** Steps towards `target` until blocked. Returns the node at `target`, if it gets there for less than `budget`. */
  connect(target: State, budget: number): number {
    const { tree, near, next } = this;
    const from = this.nearestWithin(target, budget);
    if (from === NO_NODE) return NO_NODE;
    const first = tree.size;
    const met = tree.connect(target, this.bounds.range, from);
    for (let node = first; node < tree.size; node++) {
      const parent = tree.parent(node);
      this.record(node, this.costOf(parent) + this.motionCost(tree.state(parent, near), tree.state(node, next)));
    }
    return met !== NO_NODE && this.costOf(met) < budget ? met : NO_NODE;
  }

  /** Of the nodes that might reach `target` within `budget`, one that is near it in both state and cost. */
  private nearestWithin(target: State, budget: number): number {
    const { tree, near } = this;
    const { cost, limit } = this.bounds;
    // A cost with no least rate has no unit in common with distance, so the limit counts as the space's extent.
    const costWeight = cost.isLength ? 1 : tree.space.extent / limit;
    for (let count = CANDIDATES; ; count *= 8) {
      const candidates = tree.neighbours(target, count);
      let nearest = NO_NODE;
      let least = Infinity;
      for (const node of candidates) {
        const distance = tree.space.distance(tree.state(node, near), target);
        const slack = budget - this.costOf(node);
        const gap = distance + costWeight * slack;
        if (slack >= cost.leastRate * distance && gap < least) [nearest, least] = [node, gap];
      }
      if (nearest !== NO_NODE || candidates.length < count) return nearest;
    }
  }

  private motionCost(parent: State, child: State): number {
    return this.tree.travel === "outward" ? this.bounds.cost.of(parent, child) : this.bounds.cost.of(child, parent);
  }

  private add(state: State, parent: number, total: number): number {
    return this.record(this.tree.add(state, parent), total);
  }

  private record(node: number, total: number): number {
    while (this.costs.length < node) this.costs.push(0);
    this.costs.push(total);
    return node;
  }
}
