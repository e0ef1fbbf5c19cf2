import { BLOCKED, type Grid } from "../../../geometry/grid/grid.ts";
import { oncePer } from "../../../structures/once-per.ts";

/** No vertex, or no agent. */
export const NONE = -1;
/** The most neighbours of a vertex. */
export const SIDES = 4;

/** The free cells of a flat grid as the vertices of a graph, each joined to those that share a side with it. */
export class Floor {
  readonly size: number;
  /** By cell. */
  readonly vertices: Int32Array;
  /** By vertex. */
  readonly cells: Int32Array;
  readonly degrees: Uint8Array;
  /** Those of vertex v begin at `SIDES * v`. */
  readonly neighbours: Int32Array;

  static readonly of = oncePer((grid: Grid): Floor => new Floor(grid));

  private constructor({ cells, width }: Grid) {
    const free: number[] = [];
    this.vertices = Int32Array.from(cells, (bits, cell) => (bits & BLOCKED ? NONE : free.push(cell) - 1));
    this.size = free.length;
    this.cells = Int32Array.from(free);
    this.degrees = new Uint8Array(this.size);
    this.neighbours = new Int32Array(SIDES * this.size);
    for (let vertex = 0; vertex < this.size; vertex++) {
      const cell = free[vertex];
      if (cell % width > 0) this.join(vertex, this.vertices[cell - 1]);
      if (cell >= width) this.join(vertex, this.vertices[cell - width]);
    }
  }

  /** Where an agent at a vertex may be one step later: there, or at a neighbour. */
  choicesAt(vertex: number): number[] {
    return [vertex, ...this.neighbours.subarray(SIDES * vertex, SIDES * vertex + this.degrees[vertex])];
  }

  private join(one: number, other: number): void {
    if (other === NONE) return;
    this.neighbours[SIDES * one + this.degrees[one]++] = other;
    this.neighbours[SIDES * other + this.degrees[other]++] = one;
  }
}
