import { ONWARD } from "./canonical.ts";
import { TIE } from "./frontier.ts";
import { CLOSED, type Labels, MOVE } from "./labels.ts";
import { lowestBit, type Moves } from "./moves.ts";
import type { Course, Spread } from "./search.ts";
import type { Terrain } from "./terrain.ts";

/**
 * A* (Hart, Nilsson and Raphael, 1968), which is Dijkstra's algorithm (1959) if it is not `guided`.
 * Where all cells cost the same it looks only at canonical successors.
 */
export class BestFirst implements Spread {
  private readonly labels: Labels;
  private readonly target: number;
  private readonly aim: readonly number[];
  private readonly pull: number;

  constructor(
    private readonly moves: Moves,
    private readonly terrain: Terrain,
    { labels, sources, target }: Course,
    guided: boolean,
  ) {
    const { row, layer } = moves.lattice;
    const coordinatesOf = (node: number): number[] => [node % row, ((node % layer) / row) | 0, (node / layer) | 0];
    this.labels = labels;
    this.target = target;
    this.aim = coordinatesOf(target);
    this.pull = guided ? terrain.least : 0;
    for (const source of sources) {
      labels.addSource(source);
      const [x, y, z] = coordinatesOf(source).map((at, axis) => Math.abs(at - this.aim[axis]));
      labels.frontier.push(source, this.pull * moves.span(x, y, z));
    }
  }

  advance(most: number): number {
    const { moves, target, pull } = this;
    const { allowed, offsets, lengths, dx, dy, dz } = moves;
    const { row, layer } = moves.lattice;
    const { costs, marks, stamp, frontier } = this.labels;
    const { rates } = this.terrain;
    const [aimX, aimY, aimZ] = this.aim;
    const canonical = !rates && moves.rule === "diagonal" && moves.count === 8;
    for (let expanded = 0; expanded < most; ) {
      const node = frontier.pop();
      if (node < 0) return expanded;
      if (marks[node] & CLOSED) continue;
      marks[node] |= CLOSED;
      if (node === target) return expanded;
      expanded++;
      const z = node < layer ? 0 : (node / layer) | 0;
      const y = ((node - z * layer) / row) | 0;
      const x = node - z * layer - y * row;
      const onward = canonical ? ONWARD[((marks[node] & MOVE) << 8) | allowed[node]] : allowed[node];
      for (let bits = onward; bits !== 0; bits &= bits - 1) {
        const move = lowestBit(bits);
        const next = node + offsets[move];
        const seen = marks[next] - stamp;
        if (seen >= CLOSED) continue;
        const cost = costs[node] + (rates ? (lengths[move] * (rates[node] + rates[next])) / 2 : lengths[move]);
        if (seen >= 0 && cost * TIE >= costs[next]) continue;
        costs[next] = cost;
        marks[next] = stamp | move;
        const left = moves.span(
          Math.abs(x + dx[move] - aimX),
          Math.abs(y + dy[move] - aimY),
          Math.abs(z + dz[move] - aimZ),
        );
        frontier.push(next, cost + pull * left);
      }
    }
    return most;
  }

  wayBack(node: number): number[] {
    return this.labels.wayBack(node, this.moves);
  }
}
