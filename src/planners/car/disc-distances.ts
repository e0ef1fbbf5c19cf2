import type { State } from "../../spaces/space.ts";
import { Heap } from "../../structures/heap.ts";
import type { Floor } from "./floor.ts";

/**
 * How far the car's inner disc must go round the obstacles to the nearest of some poses. The search heads for `towards`,
 * and is resumed whenever a cell is asked for that it has not settled (Silver, 2005).
 */
export class DiscDistances {
  /** One more than the distance in cells, so that 0 means not reached. */
  private readonly labels: Float32Array;
  private readonly settled: Uint8Array;
  private readonly open = new Heap<number>();
  private readonly aim: number;

  constructor(
    private readonly floor: Floor,
    sources: readonly State[],
    towards: State,
  ) {
    this.labels = new Float32Array(floor.rates.length);
    this.settled = new Uint8Array(floor.rates.length);
    this.aim = floor.cellOf(towards);
    for (const source of sources) this.label(floor.cellOf(source), 1);
  }

  /** Infinity if there is no way. */
  at(pose: State): number {
    const cell = this.floor.cellOf(pose);
    while (!this.settled[cell]) if (!this.spread()) return Infinity;
    return (this.labels[cell] - 1) * this.floor.cell;
  }

  knows(pose: State): boolean {
    return this.settled[this.floor.cellOf(pose)] === 1;
  }

  /** Settles one more cell. False if none is left. */
  spread(): boolean {
    const { labels, settled, open } = this;
    const { rates, columns } = this.floor;
    if (open.size === 0) return false;
    const cell = open.pop();
    if (settled[cell]) return true;
    settled[cell] = 1;
    for (let dy = -1; dy <= 1; dy++) {
      for (let dx = -1; dx <= 1; dx++) {
        const next = cell + dy * columns + dx;
        const label = Math.fround(labels[cell] + rates[next] * (dx !== 0 && dy !== 0 ? Math.SQRT2 : 1));
        if (!settled[next] && label < (labels[next] || Infinity)) this.label(next, label);
      }
    }
    return true;
  }

  private label(cell: number, label: number): void {
    const { aim } = this;
    const { columns } = this.floor;
    const across = Math.abs((cell % columns) - (aim % columns));
    const up = Math.abs(Math.floor(cell / columns) - Math.floor(aim / columns));
    this.labels[cell] = label;
    this.open.push(cell, label + Math.max(across, up) + (Math.SQRT2 - 1) * Math.min(across, up));
  }
}
