import { ONWARD } from "./canonical.ts";
import { TIE } from "./frontier.ts";
import { type JumpLines, jumpLinesOf } from "./jump-lines.ts";
import { CLOSED, type Labels, MOVE } from "./labels.ts";
import { lowestBit, type Moves } from "./moves.ts";
import { prospectsOf } from "./prospects.ts";
import type { Course, Spread } from "./search.ts";

const EAST = 0;
const ALONG_ROW = 0b0101;
const ALONG_COLUMN = 0b1010;

/**
 * Jump point search (Harabor and Grastien, 2011) with no corner cutting: A* that keeps only the paths that make their
 * diagonal moves first, and so needs a node only where such a path can turn round the end of a wall.
 */
export class JumpPointSearch implements Spread {
  private readonly labels: Labels;
  private readonly target: number;
  private readonly lines: JumpLines;
  /** The target's bit for each straight move. */
  private readonly aims: number[];
  private readonly parents: Int32Array;
  private readonly prospects: Uint8Array;
  private readonly row: number;
  private readonly aimX: number;
  private readonly aimY: number;

  constructor(
    private readonly moves: Moves,
    { labels, sources, target }: Course,
  ) {
    this.labels = labels;
    this.target = target;
    const { lattice } = moves;
    const { row } = lattice;
    this.lines = jumpLinesOf(lattice);
    this.parents = labels.parents;
    this.prospects = prospectsOf(lattice);
    this.row = row;
    this.aimX = target % row;
    this.aimY = (target / row) | 0;
    this.aims = [0, 1, 2, 3].map((move) => this.lines.bitOf(this.aimX, this.aimY, move));
    for (const source of sources) {
      labels.addSource(source);
      this.parents[source] = source;
      labels.frontier.push(source, octile((source % row) - this.aimX, ((source / row) | 0) - this.aimY));
    }
  }

  advance(most: number): number {
    const { row, target } = this;
    const { allowed } = this.moves;
    const { costs, marks, frontier } = this.labels;
    for (let expanded = 0; expanded < most; ) {
      const node = frontier.pop();
      if (node < 0) return expanded;
      const mark = marks[node];
      if (mark & CLOSED) continue;
      marks[node] = mark | CLOSED;
      if (node === target) return expanded;
      expanded++;
      const y = (node / row) | 0;
      const x = node - y * row;
      for (
        let bits = ONWARD[((mark & MOVE) << 8) | allowed[node]] & this.worthAt(node, x, y);
        bits !== 0;
        bits &= bits - 1
      ) {
        const move = lowestBit(bits);
        if (move < 4) this.jumpStraight(node, costs[node], x, y, move);
        else this.jumpDiagonally(node, x, y, move);
      }
    }
    return most;
  }

  /** Fills in the nodes between the jump points. */
  wayBack(node: number): number[] {
    const { row, parents } = this;
    const nodes = [node];
    for (let at = node; parents[at] !== at; ) {
      const parent = parents[at];
      let x = (parent % row) - (at % row);
      let y = ((parent / row) | 0) - ((at / row) | 0);
      // Backwards, the straight moves come first.
      while (at !== parent) {
        const stepX = Math.abs(x) >= Math.abs(y) ? Math.sign(x) : 0;
        const stepY = Math.abs(y) >= Math.abs(x) ? Math.sign(y) : 0;
        x -= stepX;
        y -= stepY;
        at += stepX + stepY * row;
        nodes.push(at);
      }
    }
    return nodes;
  }

  /** The moves from a node that may lead to a jump point or to the target. */
  private worthAt(node: number, x: number, y: number): number {
    return this.prospects[node] | (y === this.aimY ? ALONG_ROW : 0) | (x === this.aimX ? ALONG_COLUMN : 0);
  }

  /** The jump points that it passes beside become successors at once, so no node lies on a diagonal. */
  private jumpDiagonally(from: number, fromX: number, fromY: number, move: number): void {
    const { prospects } = this;
    const { offsets, dx, dy } = this.moves;
    const sides = ONWARD[(move << 8) | 15];
    let cost = this.labels.costs[from];
    for (let node = from, x = fromX, y = fromY; prospects[node] & (1 << move); ) {
      node += offsets[move];
      x += dx[move];
      y += dy[move];
      cost += Math.SQRT2;
      // The target is reached by a jump of no length.
      const worth = node === this.target ? 1 << EAST : sides & this.worthAt(node, x, y);
      for (let bits = worth; bits !== 0; bits &= bits - 1) this.jumpStraight(from, cost, x, y, lowestBit(bits));
    }
  }

  /** A jump point with only one way on is passed at once, and one with none is dropped. Neither joins the frontier. */
  private jumpStraight(from: number, costThere: number, fromX: number, fromY: number, first: number): void {
    const { row, parents, target, lines, aims } = this;
    const { allowed, dx, dy } = this.moves;
    const { costs, marks, stamp, frontier } = this.labels;
    for (let parent = from, cost = costThere, x = fromX, y = fromY, move = first; ; ) {
      const bit = lines.bitOf(x, y, move);
      let length = lines.lengthFrom(bit, move);
      // As an unsigned number, the way to a target that lies behind is longer than any jump.
      if ((aims[move] - bit) >>> 0 < length) length = aims[move] - bit;
      x += Math.imul(length, dx[move]);
      y += Math.imul(length, dy[move]);
      cost += length;
      const node = y * row + x;
      const onward = ONWARD[(move << 8) | allowed[node]] & this.worthAt(node, x, y);
      if (onward === 0 && node !== target) return;
      const seen = marks[node] - stamp;
      if (seen >= CLOSED || (seen >= 0 && cost * TIE >= costs[node])) return;
      costs[node] = cost;
      marks[node] = stamp | move;
      parents[node] = parent;
      if (onward > 8 || (onward & (onward - 1)) !== 0 || node === target) {
        frontier.push(node, cost + octile(x - this.aimX, y - this.aimY));
        return;
      }
      parent = node;
      move = lowestBit(onward);
    }
  }
}

function octile(dx: number, dy: number): number {
  const x = Math.abs(dx);
  const y = Math.abs(dy);
  return Math.max(x, y) + (Math.SQRT2 - 1) * Math.min(x, y);
}
