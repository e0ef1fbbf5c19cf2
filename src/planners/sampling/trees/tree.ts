import type { Domain, Edge, GoalRegion } from "../../../planning/search.ts";
import type { Path, State } from "../../../spaces/space.ts";
import { enlarged, Forest, GONE, NO_NODE } from "./forest.ts";

/** A node from which steps keep failing lies in a tight spot, so its steps get shorter. */
const STRIDE_DECAY = 0.95;
const LEAST_STRIDE = 0.1;

/** Which way the robot moves along a tree: away from the roots, or towards them as in a goal's tree. */
export type Travel = "outward" | "inward";

/**
 * States joined to their roots by motions that look free. A motion is certified only once a path needs it.
 * A child's number is higher than its parent's.
 */
export class Tree extends Forest {
  /** The latest node of an outward tree to lie in the goal region, if it has not been cut. */
  entered = NO_NODE;
  /** The node that `extend` last started from. */
  extendedFrom = NO_NODE;
  /** Whether the motion between each node and its parent is proven, in the direction of travel. */
  private proven = new Uint8Array(this.parents.length);
  /** The share of the range that a step from each node takes. */
  private strides = new Float64Array(this.parents.length);
  private readonly region: GoalRegion | undefined;
  private readonly near: State;
  private readonly next: State;

  constructor(
    private readonly domain: Domain & { readonly region?: GoalRegion },
    roots: readonly State[],
    readonly travel: Travel = "outward",
  ) {
    super((travel === "inward" && domain.space.backward) || domain.space);
    this.region = travel === "outward" ? domain.region : undefined;
    this.near = domain.space.newState();
    this.next = domain.space.newState();
    for (const root of roots) this.add(root, NO_NODE);
  }

  /** Adds a node with no test. A root must be free. */
  add(state: State, parent: number): number {
    const node = this.append(state, parent);
    this.proven[node] = parent === NO_NODE ? 1 : 0;
    this.strides[node] = 1;
    if (this.region?.contains(state)) this.entered = node;
    return node;
  }

  /** Whether the motion between a state of the tree and a would-be child looks free. */
  admits(parent: State, child: State): boolean {
    const { checker, directed } = this.domain;
    if (directed && this.travel === "inward") return checker.isFree(child) && checker.looksFree(child, parent);
    return checker.looksFree(parent, child);
  }

  /** Like `admits`, but for a team it may change the child to make it so. */
  adapts(parent: State, child: State): boolean {
    return this.admits(parent, child) || this.domain.robotByRobot?.redraw(parent, child) === true;
  }

  /** Takes one step from the nearest node towards `target`. Returns the new node, if the step looks free. */
  extend(target: State, range: number): number {
    const { space, near, next, strides } = this;
    const parent = this.index.nearest(target);
    this.extendedFrom = parent;
    const distance = space.distance(this.state(parent, near), target);
    space.interpolate(near, target, Math.min(1, (range * strides[parent]) / distance), next);
    if (this.adapts(near, next)) return this.add(next, parent);
    strides[parent] = Math.max(LEAST_STRIDE, strides[parent] * STRIDE_DECAY);
    return NO_NODE;
  }

  /**
   * Steps from a node towards `target` until it is blocked or enters the goal region.
   * Returns the node at `target`, if it gets there.
   */
  connect(target: State, range: number, from: number = this.index.nearest(target)): number {
    const { space, near, next } = this;
    let node = from;
    let steps = Math.ceil(space.distance(this.state(node, near), target) / range);
    // A user's local planner may get round what blocks the steps.
    if (!this.domain.straight && steps > 1 && this.admits(near, target)) return this.add(target, node);
    for (; steps > 1; steps--) {
      space.interpolate(near, target, 1 / steps, next);
      if (!this.admits(near, next)) return this.filterThrough(node, target, range);
      node = this.add(next, node);
      if (node === this.entered) return NO_NODE;
      this.state(node, near);
    }
    return this.admits(near, target) ? this.add(target, node) : this.filterThrough(node, target, range);
  }

  /** Where a team is blocked, those of its members that are not go on, which may clear the way for the rest. */
  filterThrough(from: number, target: State, range: number): number {
    let node = from;
    for (const step of this.domain.robotByRobot?.approach(this.state(from), target, range) ?? []) {
      node = this.add(step, node);
      if (step.every((value, i) => value === target[i])) return node;
      if (node === this.entered) break;
    }
    return NO_NODE;
  }

  /**
   * Proves the motions between the root and `node` in the order of travel, so that each starts where a proof ended.
   * Returns the child of the first that fails, if one does. Precondition: in an inward tree, `node` is free.
   */
  findFault(node: number): number {
    const { parents, proven, near, next } = this;
    const outward = this.travel === "outward";
    const branch = this.branch(node);
    for (const child of outward ? branch : branch.reverse()) {
      if (proven[child]) continue;
      this.state(parents[child], outward ? near : next);
      this.state(child, outward ? next : near);
      if (!this.domain.checker.certify(near, next)) return child;
      proven[child] = 1;
    }
    return NO_NODE;
  }

  /** Like `findFault`, but the motion that fails is cut off, with all that hangs from it. */
  certify(node: number): boolean {
    const fault = this.findFault(node);
    if (fault !== NO_NODE) this.cut(fault);
    return fault === NO_NODE;
  }

  /**
   * The certified path between two nodes of one root, by way of their lowest common ancestor. A motion that fails is
   * cut off. Precondition: `from` is free.
   */
  cross(from: number, to: number): Path | undefined {
    const [up, down] = [this.branch(from), this.branch(to)];
    let shared = 1;
    while (shared < up.length && up[shared] === down[shared]) shared++;
    const nodes = [...up.slice(shared).reverse(), ...down.slice(shared - 1)];
    const path = nodes.map((node) => this.state(node));
    for (let i = 1; i < path.length; i++) {
      if (this.domain.checker.certify(path[i - 1], path[i])) continue;
      this.cut(Math.max(nodes[i - 1], nodes[i]));
      return undefined;
    }
    return path;
  }

  /**
   * Moves `top` and all below it to a tree of the opposite travel, where it hangs by its node `tip`. That tree already
   * has the state of `tip`, as `twin`.
   */
  handOver(top: number, tip: number, to: Tree, twin: number): void {
    const { parents, proven, near } = this;
    const copies = new Map([[tip, twin]]);
    for (let node = tip; node !== top; node = parents[node]) {
      const copy = to.add(this.state(parents[node], near), copies.get(node) as number);
      // Parent and child change places, so this motion keeps its direction, and its proof. Side branches do not.
      to.proven[copy] = proven[node];
      copies.set(parents[node], copy);
    }
    for (let node = top + 1; node < this.size; node++) {
      const parent = parents[node] < top ? undefined : copies.get(parents[node]);
      if (parent !== undefined && !copies.has(node)) copies.set(node, to.add(this.state(node, near), parent));
    }
    this.cut(top);
  }

  /** Removes `top` and all that hangs from it. */
  cut(top: number): void {
    const { parents, size } = this;
    for (let node = top; node < size; node++) {
      if (node !== top && (parents[node] < 0 || parents[parents[node]] !== GONE)) continue;
      parents[node] = GONE;
      this.index.remove(node);
      if (node === this.entered) this.entered = NO_NODE;
    }
  }

  /** Each in the direction of travel. */
  override *edges(): Generator<Edge> {
    for (const [parent, child] of super.edges()) yield this.travel === "outward" ? [parent, child] : [child, parent];
  }

  protected override reserve(capacity: number): void {
    super.reserve(capacity);
    this.proven = enlarged(this.proven, new Uint8Array(capacity));
    this.strides = enlarged(this.strides, new Float64Array(capacity));
  }
}
