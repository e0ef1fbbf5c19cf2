import { type Piece, slopeOn } from "./piece.ts";

/** The greatest magnitudes, for each coordinate. All are finite and above 0. */
export interface RateLimits {
  readonly velocity: readonly number[];
  readonly acceleration: readonly number[];
}

/** A time in which s has a constant acceleration. */
export interface Phase {
  readonly piece: Piece;
  readonly from: number;
  readonly speed: number;
  readonly acceleration: number;
  readonly duration: number;
}

/** A stretch of a piece, and what the limits allow at its two ends. `entry` and `exit` are squares of the rate of s. */
export interface Cell {
  /** The greatest entry from which the cell can be left at `exit` or less. */
  greatestEntry(exit: number): number;
  greatestExit(entry: number): number;
  /** The quickest way across. */
  phases(entry: number, exit: number): Phase[];
}

/** A whole straight piece. The quickest way is known: speed up, cruise, slow down. */
export class StraightCell implements Cell {
  private readonly top: number;
  private readonly push: number;

  constructor(
    private readonly piece: Piece,
    { velocity, acceleration }: RateLimits,
  ) {
    const along = (limits: readonly number[]): number =>
      Math.min(...limits.map((limit, i) => limit / Math.abs(piece.tangent[i])));
    this.top = along(velocity) ** 2;
    this.push = along(acceleration);
  }

  greatestEntry(exit: number): number {
    return this.greatestExit(exit);
  }

  greatestExit(entry: number): number {
    return Math.min(this.top, entry + 2 * this.push * this.piece.length);
  }

  phases(entry: number, exit: number): Phase[] {
    const { piece, push } = this;
    const peak = Math.max(entry, exit, Math.min(this.top, (entry + exit) / 2 + push * piece.length));
    const [first, speed, last] = [entry, peak, exit].map(Math.sqrt);
    const rising = (peak - entry) / (2 * push);
    const falling = piece.length - (peak - exit) / (2 * push);
    return [
      { piece, from: 0, speed: first, acceleration: push, duration: (speed - first) / push },
      { piece, from: rising, speed, acceleration: 0, duration: (falling - rising) / speed },
      { piece, from: falling, speed, acceleration: -push, duration: (speed - last) / push },
    ];
  }
}

/** Where a slope changes by more than this share over half a cell, its greatest value bounds the velocity better. */
const STEADY_SLOPE = 1 / 4;

/**
 * A short stretch of a parabola, crossed at a constant acceleration of s. The square x of its rate is then linear in s,
 * and so is each coordinate's acceleration. Limits that hold at both ends therefore hold throughout.
 */
export class CurvedCell implements Cell {
  private topEntry = Infinity;
  private topExit = Infinity;
  /** Each keeps the exit within `spread` of `gain` times the entry. */
  private readonly bands: { readonly gain: number; readonly spread: number }[] = [];

  constructor(
    private readonly piece: Piece,
    private readonly from: number,
    private readonly length: number,
    { velocity, acceleration }: RateLimits,
  ) {
    for (const [i, curvature] of (piece.curvature as Float64Array).entries()) {
      const first = slopeOn(piece, from, i);
      const last = slopeOn(piece, from + length, i);
      this.limitVelocity(first, last, velocity[i]);
      // The acceleration is slope (exit - entry) / (2 length) + curvature x.
      this.limitSum(curvature - first / (2 * length), first / (2 * length), acceleration[i]);
      this.limitSum(-last / (2 * length), curvature + last / (2 * length), acceleration[i]);
    }
  }

  greatestEntry(exit: number): number {
    const top = Math.min(exit, this.topExit);
    let entry = this.topEntry;
    for (const lower of this.bands) {
      entry = Math.min(entry, (top + lower.spread) / lower.gain);
      for (const upper of this.bands) {
        if (lower.gain > upper.gain) entry = Math.min(entry, (lower.spread + upper.spread) / (lower.gain - upper.gain));
      }
    }
    return entry;
  }

  greatestExit(entry: number): number {
    return this.bands.reduce((exit, { gain, spread }) => Math.min(exit, gain * entry + spread), this.topExit);
  }

  phases(entry: number, exit: number): Phase[] {
    const { piece, from, length } = this;
    const speed = Math.sqrt(entry);
    const duration = (2 * length) / (speed + Math.sqrt(exit));
    return [{ piece, from, speed, acceleration: (exit - entry) / (2 * length), duration }];
  }

  /** x may reach (limit / slope)², which is convex in s, and so lies above its tangent at the middle of the cell. */
  private limitVelocity(first: number, last: number, limit: number): void {
    const change = (last - first) / (last + first);
    const steady = Math.abs(change) < STEADY_SLOPE;
    const top = (limit / (steady ? (first + last) / 2 : Math.max(Math.abs(first), Math.abs(last)))) ** 2;
    this.limitEnds(steady ? top * (1 + 2 * change) : top, steady ? top * (1 - 2 * change) : top);
  }

  /**
   * Keeps |a entry + b exit| within the limit. Where a and b have one sign, a quick entry would force a slow exit. Each end
   * is then bounded alone, so that being as quick as possible at every place in turn is quickest in all.
   */
  private limitSum(a: number, b: number, limit: number): void {
    if (a * b < 0 && Math.abs(b) > 1e-9 * Math.abs(a)) this.bands.push({ gain: -a / b, spread: limit / Math.abs(b) });
    else this.limitEnds(limit / (Math.abs(a) + Math.abs(b)), limit / (Math.abs(a) + Math.abs(b)));
  }

  private limitEnds(entry: number, exit: number): void {
    this.topEntry = Math.min(this.topEntry, entry);
    this.topExit = Math.min(this.topExit, exit);
  }
}
