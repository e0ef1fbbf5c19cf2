import type { Vec2 } from "../../geometry/polygon.ts";
import { Heap } from "../../structures/heap.ts";

/** From the robot to each side of the window. */
export const HALF_CELLS = 40;
/** With a blocked rim, so that a search needs no test of bounds. */
const SIDE = 2 * HALF_CELLS + 3;
/** A length costs this many times more off the course. That is too much for cutting a right angle. */
const OFF_COURSE = 1.5;
/** It costs this much more again where the robot just fits, and nothing more with `COMFORT` times that room. */
const [TIGHT, COMFORT] = [3, 1.7];
const MOVES = [1, -1, SIDE, -SIDE, SIDE + 1, SIDE - 1, 1 - SIDE, -1 - SIDE];

/**
 * Finds a way round what the robot has seen, by A* on a small grid about it, as in the global dynamic window approach
 * (Brock and Khatib, 1999). What has not been seen counts as free.
 */
export class Detour {
  /** From each cell's centre to the nearest point, in cells and squared, where that is within comfort. */
  private readonly gaps = new Float32Array(SIDE * SIDE);
  /** The last point of the course in each cell, counted from 1. */
  private readonly ranks = new Int32Array(SIDE * SIDE);
  private readonly costs = new Float32Array(SIDE * SIDE);
  private readonly parents = new Int32Array(SIDE * SIDE);
  private readonly closed = new Uint8Array(SIDE * SIDE);
  /** In cells. */
  private readonly keep: number;
  /** The centre of cell 0. The lattice stays put as the window moves, so routes do not flicker. */
  private corner: Vec2 = [0, 0];

  /** `keep` is how far the robot's centre must stay from each point. */
  constructor(
    private readonly cell: number,
    keep: number,
  ) {
    // Any less, and a route could slip between two points of a wall.
    this.keep = Math.max(keep / cell, 1.5);
  }

  /** The way to the farthest point of the course that can be reached. It ends with that point, or is empty. */
  route(position: Vec2, course: readonly Vec2[], obstacles: Iterable<Vec2>): Vec2[] {
    const { cell, ranks, parents, gaps, keep } = this;
    const [left, bottom] = position.map((at) => (Math.round(at / cell) - HALF_CELLS - 1) * cell);
    this.corner = [left, bottom];
    gaps.fill(Infinity);
    for (const point of obstacles) this.stamp((point[0] - left) / cell, (point[1] - bottom) / cell);
    ranks.fill(0);
    let target = -1;
    for (const [i, point] of course.entries()) {
      const at = this.cellOf(point);
      if (at < 0 || gaps[at] < keep * keep) continue;
      ranks[at] = i + 1;
      target = at;
    }
    const start = this.cellOf(position);
    const end = target < 0 ? -1 : this.search(start, target);
    if (end < 0) return [];
    const route = [course[ranks[end] - 1]];
    for (let at = parents[end]; at >= 0 && at !== start; at = parents[at])
      route.push([left + (at % SIDE) * cell, bottom + Math.floor(at / SIDE) * cell]);
    return route.reverse();
  }

  /** Returns the cell of the highest rank that it reached, or -1. */
  private search(start: number, target: number): number {
    const { gaps, ranks, costs, parents, closed, keep } = this;
    const [targetX, targetY] = [target % SIDE, Math.floor(target / SIDE)];
    costs.fill(Infinity);
    closed.fill(1);
    for (let row = 1; row < SIDE - 1; row++) closed.fill(0, row * SIDE + 1, (row + 1) * SIDE - 1);
    [costs[start], parents[start]] = [0, -1];
    const open = new Heap<number>();
    open.push(start, 0);
    let best = -1;
    while (open.size > 0 && best !== target) {
      const at = open.pop();
      if (closed[at]) continue;
      closed[at] = 1;
      if (ranks[at] > (best < 0 ? 0 : ranks[best])) best = at;
      for (let move = 0; move < 8; move++) {
        const next = at + MOVES[move];
        // A robot that is too near something may move away from it.
        if (closed[next] || (gaps[next] < keep * keep && gaps[next] <= gaps[at])) continue;
        const tightness = Math.max(0, COMFORT - Math.sqrt(gaps[next]) / keep) / (COMFORT - 1);
        const rate = (ranks[next] > 0 ? 1 : OFF_COURSE) + TIGHT * tightness * tightness;
        const cost = costs[at] + (move < 4 ? rate : Math.SQRT2 * rate);
        if (cost >= costs[next]) continue;
        costs[next] = cost;
        parents[next] = at;
        const x = (next % SIDE) - targetX;
        const y = Math.floor(next / SIDE) - targetY;
        open.push(next, cost + Math.sqrt(x * x + y * y));
      }
    }
    return best;
  }

  private stamp(x: number, y: number): void {
    const { gaps } = this;
    const reach = COMFORT * this.keep;
    const left = Math.max(0, Math.ceil(x - reach)) | 0;
    const right = Math.min(SIDE - 1, Math.floor(x + reach)) | 0;
    const top = Math.min(SIDE - 1, Math.floor(y + reach)) | 0;
    for (let row = Math.max(0, Math.ceil(y - reach)) | 0; row <= top; row++) {
      for (let column = left; column <= right; column++) {
        const squared = (column - x) * (column - x) + (row - y) * (row - y);
        if (squared < gaps[row * SIDE + column]) gaps[row * SIDE + column] = squared;
      }
    }
  }

  /** -1 outside the window. */
  private cellOf(point: Vec2): number {
    const column = Math.round((point[0] - this.corner[0]) / this.cell);
    const row = Math.round((point[1] - this.corner[1]) / this.cell);
    return Math.min(column, row) > 0 && Math.max(column, row) < SIDE - 1 ? row * SIDE + column : -1;
  }
}
