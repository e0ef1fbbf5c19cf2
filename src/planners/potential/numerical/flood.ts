import type { SearchContext, Steps } from "../../../planning/search.ts";
import type { State } from "../../../spaces/space.ts";
import { Heap } from "../../../structures/heap.ts";
import type { Node } from "./lattice.ts";
import { type NodeList, NodeSet } from "./nodes.ts";
import type { Terrain } from "./terrain.ts";

/** How a flood orders the nodes, which it numbers from 0 as it meets them. */
interface Order {
  readonly steps: readonly Node[];
  /** The least goes first. */
  rank(node: Node, parent: number): number;
  /** Asked when a node's turn has come and the step to it is free. Its neighbours are left alone if this is false. */
  spreadsFrom?(node: Node, index: number, parent: number): boolean;
}

/** Bounds the memory of one flood to some hundreds of megabytes. */
const MOST_NUMBERS = 2e7;
/** It pauses about as often as it ranks this many neighbours, whatever the number of degrees. */
const STEPS_PER_PAUSE = 256;
/** In place of a parent: the node is not waiting, and has not been reached. */
const ADRIFT = -1;

/** A best-first search of a lattice. A step is tested only when the turn of the node at its end has come. */
export class Flood {
  /** It stopped for want of memory. */
  overflowed = false;
  private readonly nodes: NodeSet;
  private readonly parents: number[] = [0];
  private readonly reached: boolean[] = [true];

  /** It begins at the end of the trail. */
  constructor(
    private readonly terrain: Terrain,
    private readonly trail: NodeList,
    private readonly context: SearchContext,
  ) {
    context.show(() => this.edges());
    this.nodes = new NodeSet(terrain.lattice.degrees);
    this.nodes.add(trail.readLast(terrain.lattice.newNode()));
  }

  /** Extends the trail to a node from which a goal is reached, and returns that goal. `budget` counts tested steps. */
  *run(order: Order, budget = Infinity): Steps<State | undefined> {
    const { terrain, nodes, parents, reached } = this;
    const { lattice } = terrain;
    const [node, other] = [lattice.newNode(), lattice.newNode()];
    const waiting = new Heap<number>();
    const turnsPerPause = Math.ceil(STEPS_PER_PAUSE / order.steps.length);
    waiting.push(0, 0);
    for (let turn = 1; waiting.size > 0 && !this.overflowed && terrain.tested < budget; turn++) {
      if (turn % turnsPerPause === 0) yield;
      const index = waiting.pop();
      nodes.read(index, node);
      if (index > 0 && !this.enter(node, index, other, order.steps)) continue;
      const end = terrain.finish(node, false);
      if (end) return this.traceBack(index, end);
      if (order.spreadsFrom?.(node, index, parents[index]) === false) continue;
      this.context.count(1);
      for (const step of order.steps) {
        if (!lattice.move(node, step, other)) continue;
        const next = nodes.add(other);
        if (next < parents.length && parents[next] !== ADRIFT) continue;
        parents[next] = index;
        reached[next] = false;
        waiting.push(next, order.rank(other, index));
      }
      this.overflowed = nodes.length * (lattice.degrees + 10) > MOST_NUMBERS;
    }
    return undefined;
  }

  /** The steps that were taken, each from a node's parent to the node. */
  private *edges(): Iterable<[State, State]> {
    const { terrain, nodes, parents, reached } = this;
    const stateAt = (index: number): State => terrain.stateOf(nodes.read(index, terrain.lattice.newNode()));
    for (let index = 1; index < nodes.length; index++)
      if (reached[index]) yield [stateAt(parents[index]), stateAt(index)];
  }

  /** From its parent or, if the node itself is free, from any neighbour that has been reached. */
  private enter(node: Node, index: number, other: Node, steps: readonly Node[]): boolean {
    const { terrain, nodes, parents, reached } = this;
    reached[index] = terrain.canMove(nodes.read(parents[index], other), node);
    if (reached[index] || !terrain.mayBeFree(node)) return reached[index];
    for (const step of steps) {
      const neighbour = terrain.lattice.move(node, step, other) ? nodes.find(other) : -1;
      if (neighbour < 0 || neighbour === parents[index] || !reached[neighbour] || !terrain.canMove(other, node))
        continue;
      parents[index] = neighbour;
      reached[index] = true;
      return true;
    }
    parents[index] = ADRIFT;
    return false;
  }

  private traceBack(last: number, end: State): State {
    const indices: number[] = [];
    for (let index = last; index > 0; index = this.parents[index]) indices.push(index);
    const node = this.terrain.lattice.newNode();
    for (const index of indices.reverse()) this.trail.push(this.nodes.read(index, node));
    return end;
  }
}
