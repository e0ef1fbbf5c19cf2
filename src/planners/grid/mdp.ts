import { InputError } from "../../errors/input-error.ts";
import { BestFirst } from "./best-first.ts";
import { Labels } from "./labels.ts";
import { lowestBit, type Moves } from "./moves.ts";
import { BATCH, NO_TARGET } from "./search.ts";
import type { Terrain } from "./terrain.ts";

export interface Slipping {
  /** The chance that a move veers to the next direction, half to the left and half to the right. */
  readonly slip: number;
  /** What it costs, in cells, to veer into a wall and stay in place. It comes on top of the move's own cost. */
  readonly bumpCost: number;
}

/** The sweeps end when no value changes by more than this share of the cheapest move. */
const TOLERANCE = 1e-6;

/**
 * Value iteration (Bellman, 1957) for the least expected cost to a goal, where moves slip. It starts from the costs with
 * no slip and sweeps outward from the goals, so that each update already sees the new values that it leans on most.
 */
export class Policy {
  /** The expected cost from each node, in cells. Infinity where no goal can be reached. */
  readonly values: Float64Array;
  /** The moves to the left and to the right of each. */
  private readonly veers: Uint8Array;

  constructor(
    readonly moves: Moves,
    private readonly terrain: Terrain,
    private readonly slipping: Slipping,
  ) {
    this.values = new Float64Array(moves.lattice.open.length).fill(Infinity);
    const around = moves.count === 4 ? [0, 1, 2, 3] : [0, 4, 1, 5, 2, 6, 3, 7];
    this.veers = new Uint8Array(2 * moves.count);
    for (const [i, move] of around.entries())
      this.veers.set([around[(i + 1) % around.length], around[(i + around.length - 1) % around.length]], 2 * move);
  }

  /** Yields the number of updates since the last yield. */
  *solve(goals: readonly number[]): Generator<number, void, void> {
    const order = yield* this.startWithoutSlip(goals);
    for (let change = Infinity; change > TOLERANCE * this.terrain.least; ) {
      change = 0;
      for (let first = 0; first < order.length; first += BATCH) {
        const batch = order.subarray(first, first + BATCH);
        change = Math.max(change, this.update(batch));
        yield batch.length;
      }
    }
  }

  /** The move to try at a node, or -1 at a goal and where none can be reached. */
  moveAt(node: number): number {
    let [best, least] = [-1, Infinity];
    if (this.values[node] === 0) return best;
    for (let bits = this.moves.allowed[node]; bits !== 0; bits &= bits - 1) {
      const cost = this.expectedCost(node, lowestBit(bits));
      if (cost < least) [best, least] = [lowestBit(bits), cost];
    }
    return best;
  }

  /**
   * The nodes of a run with no slip. A policy may aim at a worse node and count on slipping; there the run takes the
   * best neighbour instead, so that it always ends.
   */
  runFrom(start: number): number[] {
    const { values } = this;
    const { allowed, offsets } = this.moves;
    const nodes = [start];
    for (let node = start; values[node] > 0; nodes.push(node)) {
      let next = node + offsets[this.moveAt(node)];
      if (values[next] >= values[node]) {
        for (let bits = allowed[node]; bits !== 0; bits &= bits - 1)
          if (values[node + offsets[lowestBit(bits)]] < values[next]) next = node + offsets[lowestBit(bits)];
      }
      if (!(values[next] < values[node]))
        throw new InputError("the costs differ so widely that mdp loses the small ones; use Infinity to block a cell");
      node = next;
    }
    return nodes;
  }

  /** Gives the nodes that are no goals, nearest to a goal first. */
  private *startWithoutSlip(goals: readonly number[]): Generator<number, Int32Array, void> {
    const { moves, values } = this;
    const labels = Labels.borrow(moves.lattice);
    const order: number[] = [];
    try {
      const spread = new BestFirst(moves, this.terrain, { labels, sources: goals, target: NO_TARGET }, false);
      while (spread.advance(BATCH) === BATCH) yield 0;
      for (let node = 0; node < values.length; node++) {
        values[node] = labels.costOf(node);
        if (values[node] > 0 && values[node] < Infinity) order.push(node);
      }
    } finally {
      labels.giveBack(moves.lattice);
    }
    const sorted = Int32Array.from(order).sort((a, b) => values[a] - values[b]);
    // Values that start too low rise by one move in a sweep. Those that start too high fall all the way at once.
    const pessimism = (1 + this.slipping.bumpCost / this.terrain.least) * 4;
    for (const node of sorted) values[node] *= pessimism;
    return sorted;
  }

  /** Gives the greatest change. */
  private update(nodes: Int32Array): number {
    const { values } = this;
    const { allowed } = this.moves;
    let change = 0;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      let least = Infinity;
      for (let bits = allowed[node]; bits !== 0; bits &= bits - 1)
        least = Math.min(least, this.expectedCost(node, lowestBit(bits)));
      change = Math.max(change, Math.abs(least - values[node]));
      values[node] = least;
    }
    return change;
  }

  /** Of trying a move until the robot leaves the node, and going on from there as well as can be. */
  private expectedCost(node: number, move: number): number {
    const { slip, bumpCost } = this.slipping;
    let cost = (1 - slip) * this.through(node, move);
    let leaves = 1;
    for (let side = 0; side < 2; side++) {
      const veer = this.veers[2 * move + side];
      if (this.moves.allowed[node] & (1 << veer)) cost += (slip / 2) * this.through(node, veer);
      else {
        cost += (slip / 2) * (bumpCost + this.moves.lengths[move] * (this.terrain.rates?.[node] ?? 1));
        leaves -= slip / 2;
      }
    }
    return cost / leaves;
  }

  private through(node: number, move: number): number {
    const { rates } = this.terrain;
    const next = node + this.moves.offsets[move];
    return this.moves.lengths[move] * (rates ? (rates[node] + rates[next]) / 2 : 1) + this.values[next];
  }
}
