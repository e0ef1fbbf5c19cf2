import { CLOSED, type Labels } from "./labels.ts";
import { lowestBit, type Moves } from "./moves.ts";
import type { Course, Spread } from "./search.ts";

/** Too small to add up to a move. Among the paths of fewest moves, it picks the shortest. */
const PER_LENGTH = 2 ** -26;

/** The wavefront: a breadth-first search. The whole part of a node's label is its number of moves from a source. */
export class Wavefront implements Spread {
  private readonly labels: Labels;
  private readonly target: number;
  private front: number[];
  private next: number[] = [];

  constructor(
    private readonly moves: Moves,
    { labels, sources, target }: Course,
  ) {
    this.labels = labels;
    this.target = target;
    this.front = [...new Set(sources)];
    for (const source of sources) labels.addSource(source);
  }

  advance(most: number): number {
    const { allowed, offsets, lengths } = this.moves;
    const { costs, marks, stamp } = this.labels;
    for (let expanded = 0; expanded < most; expanded++) {
      if (this.front.length === 0) [this.front, this.next] = [this.next, this.front];
      const node = this.front.pop();
      if (node === undefined) return expanded;
      marks[node] |= CLOSED;
      if (node === this.target) return expanded;
      for (let bits = allowed[node]; bits !== 0; bits &= bits - 1) {
        const move = lowestBit(bits);
        const next = node + offsets[move];
        const cost = costs[node] + 1 + PER_LENGTH * (lengths[move] - 1);
        if (marks[next] < stamp) this.next.push(next);
        else if (cost >= costs[next]) continue;
        costs[next] = cost;
        marks[next] = stamp | move;
      }
    }
    return most;
  }

  wayBack(node: number): number[] {
    return this.labels.wayBack(node, this.moves);
  }
}
