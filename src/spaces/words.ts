import type { Arc } from "./arcs.ts";

/** In turning radii. What differs by less than this differs by rounding. */
export const ROUNDING = 1e-10;

const MOST_WORDS = 40;
const MOST_PIECES = 5;

/** The way that each piece of a word turns: 1 left, 0 straight on, -1 right. */
export type Turns = readonly number[];

/** The curves between two poses for a turning radius of 1. One list serves many pairs, so that none costs memory. */
export class Words {
  count = 0;
  /** 1, or -1 while words are added that were worked out in a mirror. */
  side = 1;
  readonly totals = new Float64Array(MOST_WORDS);
  private readonly lengths = new Float64Array(MOST_WORDS * MOST_PIECES);
  private readonly sides = new Int8Array(MOST_WORDS);
  private readonly turns: Turns[] = [];

  /** The signed length of each piece. */
  add(turns: Turns, a: number, b: number, c: number, d: number, e: number): void {
    const { lengths } = this;
    const word = this.count++;
    const at = word * MOST_PIECES;
    lengths[at] = a;
    lengths[at + 1] = b;
    lengths[at + 2] = c;
    lengths[at + 3] = d;
    lengths[at + 4] = e;
    this.totals[word] = Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d) + Math.abs(e);
    this.sides[word] = this.side;
    this.turns[word] = turns;
  }

  /** Of words that tie, the first, which has the fewest pieces. */
  shortest(): number {
    const { totals } = this;
    let best = 0;
    for (let word = 1; word < this.count; word++) if (totals[word] < totals[best] - ROUNDING) best = word;
    return best;
  }

  arcsOf(word: number, radius: number): Arc[] {
    const turns = this.turns[word];
    const arcs: Arc[] = [];
    for (let i = 0; i < turns.length; i++) {
      const length = this.lengths[word * MOST_PIECES + i];
      const curvature = turns[i] === 0 ? 0 : (this.sides[word] * turns[i]) / radius;
      if (Math.abs(length) > ROUNDING) arcs.push({ length: length * radius, curvature });
    }
    return arcs;
  }
}

export const LSL: Turns = [1, 0, 1];
export const LSR: Turns = [1, 0, -1];
export const LRL: Turns = [1, -1, 1];
