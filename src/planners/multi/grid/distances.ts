import { type Floor, SIDES } from "./floor.ts";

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
