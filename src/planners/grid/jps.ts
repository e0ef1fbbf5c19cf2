import { TIE } from "./frontier.ts";
import { type JumpLines, jumpLinesOf } from "./jump-lines.ts";
import { CLOSED, type Labels, MOVE, SOURCE } from "./labels.ts";
import { lowestBit, type Moves } from "./moves.ts";
import type { Spread } from "./search.ts";

const [EAST, NORTH, WEST, SOUTH] = [0, 1, 2, 3];

/** For each straight move and each pattern of allowed moves at its end, the moves that a best path may make next. */
const ONWARD = Uint8Array.from({ length: 4 * 256 }, (_, index) => {
  const [move, allowed] = [index >> 8, index & 255];
  const [left, back, right] = [(move + 1) & 3, (move + 2) & 3, (move + 3) & 3];
  // A side is forced if the diagonal move back along it is not allowed, since then a wall ends there.
  const forced = (side: number, behind: number, ahead: number): number =>
    allowed & (16 << behind) ? 0 : (1 << side) | (16 << ahead);
  return allowed & ((1 << move) | forced(left, left, move) | forced(right, back, right));
});

/**
 * Jump point search (Harabor and Grastien, 2011) with no corner cutting: A* that keeps only the paths that make their
 * diagonal moves first, and so needs a node only where such a path can turn round the end of a wall.
 */
export class JumpPointSearch implements Spread {
  private readonly rows: JumpLines;
  private readonly columns: JumpLines;
  private readonly parents: Int32Array;
  private readonly open: Uint8Array;
  private readonly row: number;
  private readonly aimX: number;
  private readonly aimY: number;
  /** The node that is being expanded, and its place. */
  private from = 0;
  private fromX = 0;
  private fromY = 0;

  constructor(
    private readonly moves: Moves,
    private readonly labels: Labels,
    sources: readonly number[],
    private readonly target: number,
  ) {
    const { lattice } = moves;
    const { row } = lattice;
    ({ rows: this.rows, columns: this.columns } = jumpLinesOf(lattice));
    this.parents = labels.parents;
    this.open = lattice.open;
    this.row = row;
    this.aimX = target % row;
    this.aimY = (target / row) | 0;
    for (const source of sources) {
      labels.addSource(source);
      this.parents[source] = source;
      labels.frontier.push(source, octile((source % row) - this.aimX, ((source / row) | 0) - this.aimY));
    }
  }

  advance(most: number): number {
    const { row, target } = this;
    const { allowed } = this.moves;
    const { marks, frontier } = this.labels;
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
      this.from = node;
      this.fromX = x;
      this.fromY = y;
      const arrival = mark & MOVE;
      for (let bits = arrival === SOURCE ? allowed[node] : ONWARD[(arrival << 8) | allowed[node]]; bits !== 0; bits &= bits - 1) {
        const move = lowestBit(bits);
        if (move < 4) this.jumpStraight(x, y, move);
        else this.jumpDiagonally(x, y, move);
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

  /** The jump points that it passes beside become successors at once, so no node lies on a diagonal. */
  private jumpDiagonally(fromX: number, fromY: number, move: number): void {
    const { allowed, offsets, dx, dy } = this.moves;
    const bit = 1 << move;
    const stepX = dx[move];
    const stepY = dy[move];
    for (let node = this.from, x = fromX, y = fromY; allowed[node] & bit; ) {
      node += offsets[move];
      x += stepX;
      y += stepY;
      if (node === this.target) this.reach(x, y, EAST);
      this.jumpStraight(x, y, stepX > 0 ? EAST : WEST);
      this.jumpStraight(x, y, stepY > 0 ? NORTH : SOUTH);
    }
  }

  private jumpStraight(x: number, y: number, move: number): void {
    const { aimX, aimY } = this;
    let toX = x;
    let toY = y;
    if (move === EAST) {
      toX = this.rows.after(y, x);
      if (y === aimY && x < aimX && aimX < toX) toX = aimX;
    } else if (move === WEST) {
      toX = this.rows.before(y, x);
      if (y === aimY && toX < aimX && aimX < x) toX = aimX;
    } else if (move === NORTH) {
      toY = this.columns.after(x, y);
      if (x === aimX && y < aimY && aimY < toY) toY = aimY;
    } else {
      toY = this.columns.before(x, y);
      if (x === aimX && toY < aimY && aimY < y) toY = aimY;
    }
    if (this.open[toY * this.row + toX]) this.reach(toX, toY, move);
  }

  private reach(x: number, y: number, move: number): void {
    const { costs, marks, stamp, frontier } = this.labels;
    const node = y * this.row + x;
    const seen = marks[node] - stamp;
    if (seen >= CLOSED) return;
    const cost = costs[this.from] + octile(x - this.fromX, y - this.fromY);
    if (seen >= 0 && cost * TIE >= costs[node]) return;
    costs[node] = cost;
    marks[node] = stamp | move;
    this.parents[node] = this.from;
    frontier.push(node, cost + octile(x - this.aimX, y - this.aimY));
  }
}

function octile(dx: number, dy: number): number {
  const x = Math.abs(dx);
  const y = Math.abs(dy);
  return Math.max(x, y) + (Math.SQRT2 - 1) * Math.min(x, y);
}
