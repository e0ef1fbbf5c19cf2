import type { Search, SearchContext } from "../../planning/search.ts";
import { Heap } from "../../structures/heap.ts";
import { lowestBit, type Moves } from "./moves.ts";
import { batchAfter, type CostedRoute, NO_PATH } from "./search.ts";
import { fieldOf } from "./sketch.ts";
import type { Terrain } from "./terrain.ts";

/** Costs are whole multiples of the least rate over this. Sums of them are exact, and the repair relies on equal keys. */
const UNITS = 2 ** 24;
/** Among equal keys, a node whose cost has risen goes first. The search may then stop at the first key that ties. */
const RISEN_FIRST = 0.5;
/** From here on keys are rounded, so the search goes on until they are beyond the start's by this factor. */
const [INEXACT, BEYOND_DOUBT] = [2 ** 52, 1 + 1e-9];

/**
 * D* Lite (Koenig and Likhachev, 2002): a search from the goals that is repaired when cells change and the start moves.
 * It reads `moves` and `terrain` as they are at each search, and must be told of each node whose moves have changed.
 */
export class DStarLite {
  /** The cost to a goal as last settled, and as the neighbours now give it. */
  private readonly settled: Float64Array;
  private readonly offered: Float64Array;
  private readonly queue = new Heap<number>();
  /** Nodes whose key is that of the one taken last. Taking the newest of them follows one path to its end. */
  private readonly ties: number[] = [];
  private level = -Infinity;
  private readonly lengths: Float64Array;
  private readonly goals: ReadonlySet<number>;
  private start: number;
  /** How far the start has moved. Adding it to new keys saves working out the old ones again. */
  private drift = 0;

  constructor(
    private readonly moves: Moves,
    private readonly terrain: Terrain,
    goals: readonly number[],
  ) {
    const size = moves.lattice.open.length;
    this.settled = new Float64Array(size).fill(Infinity);
    this.offered = new Float64Array(size).fill(Infinity);
    this.lengths = moves.lengths.map((length) => Math.round(length * UNITS));
    this.goals = new Set(goals);
    this.start = goals[0];
    for (const goal of goals) this.reconsider(goal);
  }

  reconsider(node: number): void {
    const best = this.bestMove(node);
    const offer = this.goals.has(node) ? 0 : best < 0 ? Infinity : this.through(node, best);
    if (offer === this.offered[node]) return;
    this.offered[node] = offer;
    this.enqueue(node);
  }

  *search(start: number, context: SearchContext): Search<CostedRoute> {
    const { settled, offered, queue, ties, moves } = this;
    const toCost = this.terrain.least / UNITS;
    this.drift += this.estimate(start);
    this.start = start;
    context.sketch(() => ({
      field: fieldOf(
        moves.lattice,
        "cost to the goal",
        (node) => settled[node] * toCost * moves.lattice.grid.resolution,
      ),
    }));
    let expanded = 0;
    try {
      while (settled[start] !== offered[start] || this.leastKey < this.lastKey) {
        this.level = this.leastKey;
        const node = ties.pop() ?? queue.pop();
        if (settled[node] === offered[node]) continue;
        if (this.keyOf(node) > this.level) this.enqueue(node);
        else {
          this.expand(node);
          if (++expanded % batchAfter(expanded, context) === 0) yield;
        }
      }
    } finally {
      context.count(expanded);
      for (const node of ties.splice(0)) queue.push(node, this.level);
      this.level = -Infinity;
    }
    if (settled[start] === Infinity) return NO_PATH;
    const nodes = [start];
    for (let node = start; !this.goals.has(node); nodes.push(node)) node += moves.offsets[this.bestMove(node)];
    return { nodes, cost: settled[start] * toCost };
  }

  private get leastKey(): number {
    return Math.min(this.ties.length > 0 ? this.level : Infinity, this.queue.leastKey);
  }

  /** A node with this key or more cannot lie on the best path from the start. */
  private get lastKey(): number {
    const key = this.settled[this.start] + this.drift;
    return key < INEXACT ? key : key * BEYOND_DOUBT;
  }

  private expand(node: number): void {
    const { settled, offered } = this;
    const { allowed, offsets } = this.moves;
    const before = settled[node];
    const falls = offered[node] < before;
    settled[node] = falls ? offered[node] : Infinity;
    this.enqueue(node);
    for (let bits = allowed[node]; bits !== 0; bits &= bits - 1) {
      const move = lowestBit(bits);
      const next = node + offsets[move];
      const step = this.costOf(node, move);
      if (falls && plus(settled[node], step) < offered[next]) {
        offered[next] = plus(settled[node], step);
        this.enqueue(next);
      } else if (!falls && offered[next] === plus(before, step)) this.reconsider(next);
    }
  }

  private enqueue(node: number): void {
    if (this.settled[node] === this.offered[node]) return;
    const key = this.keyOf(node);
    if (key === this.level) this.ties.push(node);
    else {
      if (key < this.level) for (const tie of this.ties.splice(0)) this.queue.push(tie, this.level);
      this.queue.push(node, key);
    }
  }

  private keyOf(node: number): number {
    return Math.min(this.settled[node] - RISEN_FIRST, this.offered[node]) + this.estimate(node) + this.drift;
  }

  /** From the start. */
  private estimate(node: number): number {
    const { row } = this.moves.lattice;
    const x = Math.abs((node % row) - (this.start % row));
    const y = Math.abs(((node / row) | 0) - ((this.start / row) | 0));
    return UNITS * (x + y) - (this.lengths.length > 4 ? 2 * UNITS - this.lengths[4] : 0) * Math.min(x, y);
  }

  /** -1 if no neighbour has a way to a goal. */
  private bestMove(node: number): number {
    let [best, least] = [-1, Infinity];
    for (let bits = this.moves.allowed[node]; bits !== 0; bits &= bits - 1) {
      const cost = this.through(node, lowestBit(bits));
      if (cost >= least) continue;
      best = lowestBit(bits);
      least = cost;
    }
    return best;
  }

  private through(node: number, move: number): number {
    return plus(this.settled[node + this.moves.offsets[move]], this.costOf(node, move));
  }

  private costOf(node: number, move: number): number {
    const { rates, least } = this.terrain;
    const length = this.lengths[move];
    return rates ? Math.round((length * (rates[node] + rates[node + this.moves.offsets[move]])) / (2 * least)) : length;
  }
}

/** A step always adds something, even to a cost that is too great to show it. On a level stretch the path would go in circles. */
function plus(cost: number, step: number): number {
  return cost + Math.max(step, cost * Number.EPSILON);
}
