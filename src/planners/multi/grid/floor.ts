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

  private join(one: number, other: number): void {
    if (other === NONE) return;
    this.neighbours[SIDES * one + this.degrees[one]++] = other;
    this.neighbours[SIDES * other + this.degrees[other]++] = one;
  }
}

/** The moves from each vertex to one goal. A breadth-first search spreads from it only as far as questions need. */
export class Distances {
  /** One more than the moves, so that memory which the search never reaches stays untouched. */
  private readonly marks: Uint16Array | Uint32Array;
  private frontier: number[];

  constructor(
    private readonly floor: Floor,
    goal: number,
  ) {
    this.marks = floor.size < 2 ** 16 ? new Uint16Array(floor.size) : new Uint32Array(floor.size);
    this.marks[goal] = 1;
    this.frontier = [goal];
  }

  /** `NONE` if there is no way. */
  from(vertex: number): number {
    return (this.marks[vertex] || this.spreadTo(vertex)) - 1;
  }

  private spreadTo(wanted: number): number {
    const { marks } = this;
    const { degrees, neighbours } = this.floor;
    while (marks[wanted] === 0 && this.frontier.length > 0) {
      const { frontier } = this;
      const mark = marks[frontier[0]] + 1;
      const next: number[] = [];
      for (let i = 0; i < frontier.length; i++) {
        for (let at = SIDES * frontier[i], end = at + degrees[frontier[i]]; at < end; at++) {
          const neighbour = neighbours[at];
          if (marks[neighbour] !== 0) continue;
          marks[neighbour] = mark;
          next.push(neighbour);
        }
      }
      this.frontier = next;
    }
    return marks[wanted];
  }
}

/** What a planner of fleets is given. No two agents share a start, or a goal. */
export interface Fleet {
  readonly floor: Floor;
  readonly starts: Int32Array;
  readonly goals: Int32Array;
  /** To each agent's goal. */
  readonly distances: readonly Distances[];
}

/** An agent's vertex at each time step, up to its last arrival at its goal. It stays there. */
export type Itinerary = Int32Array;

export function vertexAt(itinerary: Itinerary, time: number): number {
  return itinerary[Math.min(time, itinerary.length - 1)];
}

export function sumOfCosts(itineraries: readonly Itinerary[]): number {
  return itineraries.reduce((sum, { length }) => sum + length - 1, 0);
}
