import { TURN } from "../../math/scalar.ts";
import type { State } from "../../spaces/space.ts";

/** Each level has cells half as wide as the one before. */
export const LEVELS = 8;
/** The side of a coarse cell, as a share of a step, so that a step always leaves its cell. */
const CELL = 0.65;
/** The cells of poses that are square to a wall are this many times narrower across the car. */
const NARROWER = 4;
/** In turns. It keeps the headings of most walls off the borders of cells. */
const OFFSET = 0.0123;

/** The cells of position and heading that a search has been in, at several resolutions. */
export class Lattice {
  /** Hashes of 30 bits, which a set holds without boxing. A clash costs one cell at one level. */
  private readonly visited = new Set<number>();
  private readonly cell: number;
  private readonly headings: number;

  /** The length of a step, and the angle of one that turns. */
  constructor(step: number, turn: number) {
    this.cell = CELL * step;
    this.headings = Math.ceil(TURN / (CELL * turn));
  }

  /** The coarsest level, from `level` on, at which the pose's cell is new. `LEVELS` if there is none. */
  firstNew(pose: State, square: boolean, level: number): number {
    let first = level;
    while (first < LEVELS && this.visited.has(this.keyOf(pose, square, first))) first++;
    return first;
  }

  /** Precondition: the coarser cells have been visited. */
  visit(pose: State, square: boolean, level: number): void {
    for (let finer = level; finer < LEVELS; finer++) this.visited.add(this.keyOf(pose, square, finer));
  }

  private keyOf(pose: State, square: boolean, level: number): number {
    const scale = 1 << level;
    const cos = square ? Math.cos(pose[2]) : 1;
    const sin = square ? Math.sin(pose[2]) : 0;
    const along = ((cos * pose[0] + sin * pose[1]) * scale) / this.cell;
    const across = ((cos * pose[1] - sin * pose[0]) * scale * (square ? NARROWER : 1)) / this.cell;
    const turns = pose[2] / TURN + OFFSET;
    let key = Math.imul(Math.floor(along) ^ (level << 27) ^ (square ? 1 << 30 : 0), 0x9e3779b1);
    key = Math.imul((key ^ (key >>> 15)) + Math.floor(across), 0x85ebca6b);
    key = Math.imul((key ^ (key >>> 13)) + Math.floor((turns - Math.floor(turns)) * this.headings * scale), 0xc2b2ae35);
    return key >>> 2;
  }
}
