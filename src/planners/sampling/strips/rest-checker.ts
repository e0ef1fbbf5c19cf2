import type { Checker } from "../../../collision/checker.ts";
import type { Path, State } from "../../../spaces/space.ts";
import { restFault, restsHalfway } from "./rest.ts";
import type { RestChart } from "./rest-chart.ts";

/** As a share of the length: the longest piece of a motion between two rows. */
const PIECE = 0.04;
/** A piece is halved at most so often. */
const MOST_HALVINGS = 6;

/** The strip as a chain of links. */
export interface Chain {
  readonly checker: Checker;
  readonly length: number;
  /** Whether a row keeps within the limits, those of energy among them. */
  allows(row: State): boolean;
}

/**
 * Tests motions among shapes at rest. Such a motion is cut into short straight ones of the chain, and those are what is
 * proven, and what a result holds.
 */
export class RestChecker implements Checker {
  /** `ends` are rows that must keep their digits. */
  constructor(
    private readonly chart: RestChart,
    private readonly chain: Chain,
    private readonly ends: readonly (readonly [state: State, row: State])[],
  ) {}

  isFree(state: State): boolean {
    const row = this.allowedRow(state);
    return row !== undefined && this.chain.checker.isFree(row);
  }

  looksFree(from: State, to: State): boolean {
    const last = this.likelyRow(to);
    if (!last || !this.chain.checker.isFree(last)) return false;
    let before = this.rowOf(from);
    for (const state of this.stops(from, to, 2 * PIECE).slice(1)) {
      const row = state === to ? last : this.likelyRow(state);
      if (!row || !this.chain.checker.looksFree(before, row)) return false;
      before = row;
    }
    return true;
  }

  certify(from: State, to: State): boolean {
    const rows = this.rowsAlong(from, to);
    return rows?.every((row, i) => i === 0 || this.chain.checker.certify(rows[i - 1], row)) === true;
  }

  certifyQuickly(from: State, to: State): boolean {
    return this.looksFree(from, to) && this.certify(from, to);
  }

  /** Precondition: each of its motions was certified. */
  rowsOf(path: Path): Path {
    return [this.rowOf(path[0]), ...path.slice(1).flatMap((to, i) => (this.rowsAlong(path[i], to) as Path).slice(1))];
  }

  /** With both ends. The way back has the very same rows, so one proof serves both. */
  private rowsAlong(from: State, to: State): Path | undefined {
    const differs = from.findIndex((value, i) => value !== to[i]);
    if (from[differs] > to[differs]) return this.rowsAlong(to, from)?.reverse();
    const { space, poseSize } = this.chart;
    const first = this.allowedRow(from);
    const rows = first ? [first] : undefined;
    const extend = (along: Path, begin: State, end: State, halvings: number): boolean => {
      const row = this.allowedRow(end);
      if (!row) return false;
      if (restsHalfway(along[along.length - 1].subarray(poseSize), row.subarray(poseSize))) return along.push(row) > 0;
      const middle = space.newState();
      space.interpolate(begin, end, 0.5, middle);
      return halvings > 0 && extend(along, begin, middle, halvings - 1) && extend(along, middle, end, halvings - 1);
    };
    const stops = this.stops(from, to, PIECE);
    return rows && stops.every((stop, i) => i === 0 || extend(rows, stops[i - 1], stop, MOST_HALVINGS))
      ? rows
      : undefined;
  }

  private stops(from: State, to: State, piece: number): Path {
    const { space } = this.chart;
    const count = Math.ceil(space.distance(from, to) / (piece * this.chain.length));
    const stops = [from];
    for (let k = 1; k < count; k++) {
      stops.push(space.newState());
      space.interpolate(from, to, k / count, stops[k]);
    }
    return [...stops, to];
  }

  /** Quicker than `allowedRow`, since it takes the load from the state and not from the bends. */
  private likelyRow(state: State): State | undefined {
    const row = this.endRow(state) ?? this.chart.stableRowOf(state);
    return row && this.chain.allows(row) ? row : undefined;
  }

  private allowedRow(state: State): State | undefined {
    const row = this.rowOf(state);
    return this.chain.allows(row) && !restFault(row.subarray(this.chart.poseSize), this.chart.isRod) ? row : undefined;
  }

  private rowOf(state: State): State {
    return this.endRow(state) ?? this.chart.rowOf(state);
  }

  private endRow(state: State): State | undefined {
    return this.ends.find(([known]) => known.every((value, i) => value === state[i]))?.[1];
  }
}
