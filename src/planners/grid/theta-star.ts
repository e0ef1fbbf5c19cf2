import { TIE } from "./frontier.ts";
import { CLOSED, type Labels } from "./labels.ts";
import { squaredDistance } from "./lattice.ts";
import { lowestBit, type Moves } from "./moves.ts";
import type { Course, Spread } from "./search.ts";
import { sees } from "./sight.ts";

/**
 * Lazy Theta* (Nash, Koenig and Tovey, 2010): A* in which a node's parent may be any node that it sees. It takes the
 * line of sight on trust until the node is expanded. Its paths are close to the shortest, but not always that.
 */
export class ThetaStar implements Spread {
  private readonly labels: Labels;
  private readonly target: number;

  constructor(
    private readonly moves: Moves,
    { labels, sources, target }: Course,
  ) {
    this.labels = labels;
    this.target = target;
    for (const source of sources) {
      labels.addSource(source);
      labels.parents[source] = source;
      labels.frontier.push(source, this.distance(source, target));
    }
  }

  advance(most: number): number {
    const { target } = this;
    const { allowed, offsets, lattice } = this.moves;
    const { costs, marks, parents, stamp, frontier } = this.labels;
    for (let expanded = 0; expanded < most; ) {
      const node = frontier.pop();
      if (node < 0) return expanded;
      if (marks[node] & CLOSED) continue;
      if (!sees(lattice, lattice.placeOf(node), lattice.placeOf(parents[node]))) this.adoptNeighbour(node);
      marks[node] |= CLOSED;
      if (node === target) return expanded;
      expanded++;
      const parent = parents[node];
      for (let bits = allowed[node]; bits !== 0; bits &= bits - 1) {
        const next = node + offsets[lowestBit(bits)];
        const seen = marks[next] - stamp;
        if (seen >= CLOSED) continue;
        const cost = costs[parent] + this.distance(parent, next);
        if (seen >= 0 && cost * TIE >= costs[next]) continue;
        costs[next] = cost;
        marks[next] = stamp;
        parents[next] = parent;
        frontier.push(next, cost + this.distance(next, target));
      }
    }
    return most;
  }

  /** Leaves out the corners that the path can do without. */
  wayBack(node: number): number[] {
    const { lattice } = this.moves;
    const nodes: number[] = [];
    for (const next of this.labels.ancestry(node)) {
      while (nodes.length > 1 && sees(lattice, lattice.placeOf(nodes[nodes.length - 2]), lattice.placeOf(next)))
        nodes.pop();
      nodes.push(next);
    }
    return nodes;
  }

  /** There is always one that has been expanded, since that is how the node was reached. */
  private adoptNeighbour(node: number): void {
    const { allowed, offsets, lengths } = this.moves;
    const { labels } = this;
    labels.costs[node] = Infinity;
    for (let bits = allowed[node]; bits !== 0; bits &= bits - 1) {
      const move = lowestBit(bits);
      const cost = labels.costOf(node + offsets[move]) + lengths[move];
      if (cost >= labels.costs[node]) continue;
      labels.costs[node] = cost;
      labels.parents[node] = node + offsets[move];
    }
  }

  private distance(a: number, b: number): number {
    return Math.sqrt(squaredDistance(a, b, this.moves.lattice.row));
  }
}
