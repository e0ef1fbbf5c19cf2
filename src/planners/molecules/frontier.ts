import type { Random } from "../../math/random.ts";
import { length3 } from "../../math/vec3.ts";
import type { State } from "../../spaces/space.ts";
import { Heap } from "../../structures/heap.ts";

/** In ångströms. */
const SIDE = 1.5;
/** A cell gets this many more tries for each ångström that it lies from the origin. */
const TRIES_PER_LENGTH = 2;

interface Cell {
  readonly nodes: number[];
  tries: number;
}

/** Nodes, sorted into cells by the place of their anchor, so that growth goes far out and where it has seldom been. */
export class Frontier {
  private readonly cells = new Map<string, Cell>();
  private readonly queue = new Heap<Cell>();

  constructor(private readonly origin: State) {}

  add(node: number, [x, y, z]: State): void {
    const { origin } = this;
    const key = [x, y, z].map((value) => Math.floor(value / SIDE)).join();
    const far = length3(x - origin[0], y - origin[1], z - origin[2]);
    const cell = this.cells.get(key) ?? { nodes: [], tries: -TRIES_PER_LENGTH * far };
    if (cell.nodes.push(node) > 1) return;
    this.cells.set(key, cell);
    this.queue.push(cell, cell.tries);
  }

  pick(random: Random): number {
    const cell = this.queue.pop();
    this.queue.push(cell, ++cell.tries);
    return cell.nodes[random.below(cell.nodes.length)];
  }
}
