import { TURN } from "../math/scalar.ts";
import { leverageOf } from "../robots/levers.ts";
import type { Rig } from "../robots/rig.ts";
import { RigMotion } from "../robots/rig-motion.ts";
import type { Pair, Shelter } from "./body.ts";
import { NEVER } from "./checker.ts";
import { ExactSweep } from "./exact-sweep.ts";

/** The range of the key joint is cut into this many slabs. */
const SLABS = 96;
/** Rows lie so close that a link moves by at most this share of the robot's size from the nearest. */
const GRAIN = 1 / 1000;
/** The most exact tests to spend on one slab of one row. */
const MOST_STEPS = 16;
/** The proof begins once the pair has needed this many exact tests. */
const FREE_TESTS = 256;

/** The values that a frame's joint can take. */
interface Stroke {
  readonly frame: number;
  readonly least: number;
  readonly length: number;
  readonly turns: boolean;
}

/**
 * For two links with two joints between them: the values of one joint, the key, at which they are proven apart
 * whatever the other does. Such links often pass too near for spheres in nearly every state.
 *
 * The proof is paid for by instalments, as exact tests of the pair add up, so a robot that plans once never pays it all.
 * It only ever skips tests that would pass, so no result depends on how far it has got.
 */
export class Refuge implements Shelter {
  private readonly key: Stroke;
  private readonly other: Stroke;
  private readonly rows: number;
  private readonly padded: Pair;
  private sweep: { readonly motion: RigMotion; readonly exact: ExactSweep } | undefined = undefined;
  private row = 0;
  private credit = -FREE_TESTS;
  /** 1 where no row so far has failed. */
  private readonly open = new Uint8Array(SLABS).fill(1);
  /** Once all rows are done: how many open slabs follow in a run from each, itself included. */
  private runs: Float64Array | undefined = undefined;

  /** Nothing for a pair with another number of joints between, or one that spheres decide exactly. */
  static of(rig: Rig, pair: Pair, size: number, margin: number): Refuge | undefined {
    const { fixed, moving, leverage } = pair;
    if (leverage.levers.length !== 2 || !(fixed.shelled || moving.shelled)) return undefined;
    const bounded = leverage.levers.every(
      ({ frame }) => !rig.frames[frame].floats && strokeOf(rig, frame).length < Infinity,
    );
    return bounded ? new Refuge(rig, pair, size, margin) : undefined;
  }

  private constructor(
    private readonly rig: Rig,
    readonly pair: Pair,
    size: number,
    private readonly margin: number,
  ) {
    const { fixed, moving, leverage } = pair;
    // A joint moves the link beside it against all the rest. The key is the joint whose link it moves farther.
    const [other, key] = [leverageOf(rig, moving.frame, fixed.frame, fixed.ball).levers[1], leverage.levers[1]]
      .map(({ frame, length }) => ({ stroke: strokeOf(rig, frame), travel: length * strokeOf(rig, frame).length }))
      .sort((a, b) => a.travel - b.travel);
    this.key = key.stroke;
    this.other = other.stroke;
    this.rows = Math.ceil(other.travel / (2 * GRAIN * size)) || 1;
    this.padded = { ...pair, padding: other.travel / (2 * this.rows) + margin };
  }

  holds({ values, rates, strays }: RigMotion, from: number, to: number): boolean {
    const { runs, key, other } = this;
    if (!runs || strays) return false;
    const within = (stroke: Stroke): number =>
      offsetIn(stroke, values[stroke.frame] + rates[stroke.frame] * (rates[stroke.frame] < 0 ? to : from));
    const time = to - from;
    if (other.length < TURN || !other.turns) {
      const offset = within(other);
      if (!(offset >= 0 && offset + Math.abs(rates[other.frame]) * time <= other.length)) return false;
    }
    const first = (within(key) * SLABS) / key.length;
    const slab = Math.floor(first);
    return (
      slab >= 0 && slab < SLABS && first + (Math.abs(rates[key.frame]) * time * SLABS) / key.length < slab + runs[slab]
    );
  }

  /** Does about as much of the proof as one exact test costs. */
  pay(): void {
    if (this.runs || ++this.credit < 0) return;
    this.credit -= this.proveRow(this.other.least + ((this.row + 0.5) * this.other.length) / this.rows);
    if (++this.row < this.rows && this.open.includes(1)) return;
    const wraps = this.key.turns && this.key.length === TURN;
    this.runs = Float64Array.from(this.open, (_, slab) => {
      let run = 0;
      while (run < SLABS && this.open[wraps ? (slab + run) % SLABS : slab + run]) run++;
      return wraps && run === SLABS ? Infinity : run;
    });
  }

  /** Closes the slabs that cannot be proven at this value of the other joint. Returns the number of tests. */
  private proveRow(value: number): number {
    const { key, open } = this;
    if (!this.sweep) {
      const motion = new RigMotion(this.rig);
      this.sweep = { motion, exact: new ExactSweep(motion, this.margin) };
    }
    const { motion, exact } = this.sweep;
    motion.moveOne(key.frame, key.least, key.length);
    motion.values[this.other.frame] = value;
    const before = exact.tests;
    const prove = (from: number, to: number): void => {
      exact.add(this.padded, from / SLABS, to / SLABS);
      if (exact.run(MOST_STEPS * (to - from), NEVER)) return;
      const middle = exact.blocker
        ? Math.min(Math.max(Math.floor(exact.blockedAt * SLABS), from), to - 1)
        : (from + to) >> 1;
      open[middle] = 0;
      if (from < middle) prove(from, middle);
      if (middle + 1 < to) prove(middle + 1, to);
    };
    for (let from = open.indexOf(1), to = 0; from >= 0; from = open.indexOf(1, to)) {
      to = open.includes(0, from) ? open.indexOf(0, from) : SLABS;
      prove(from, to);
    }
    return exact.tests - before;
  }
}

function strokeOf({ frames, space }: Rig, frame: number): Stroke {
  const { coordinate, multiplier, offset, slides } = frames[frame];
  const { lower, upper } = space.axes[coordinate];
  const length = Math.abs(multiplier) * (upper - lower);
  if (!slides && !(length < TURN)) return { frame, least: 0, length: TURN, turns: true };
  return { frame, least: Math.min(multiplier * lower, multiplier * upper) + offset, length, turns: !slides };
}

/** How far a value lies beyond the least. For a joint that turns, that is less than one turn. */
function offsetIn({ least, turns }: Stroke, value: number): number {
  return turns ? value - least - TURN * Math.floor((value - least) / TURN) : value - least;
}
