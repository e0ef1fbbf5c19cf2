import type { Checker, Interrupt } from "../../collision/checker.ts";
import { InputError } from "../../errors/input-error.ts";
import { digestOf } from "../../spaces/digest.ts";
import type { Path, Space, State } from "../../spaces/space.ts";

export const EDGE_CHECKS = ["subdivision", "incremental"] as const;

/** The interrupt is polled once in this many tests of a state. */
const POLL = 4;
const MOST_REMEMBERED = 2 ** 20;

export interface SampledMotions {
  readonly space: Space;
  readonly resolution: number;
  readonly edgeCheck: (typeof EDGE_CHECKS)[number];
  isFree(state: State): boolean;
  /** The states of a local planner's way between two states, ends included, if it finds one. */
  readonly route: ((from: State, to: State) => Path | undefined) | undefined;
}

/**
 * Tests motions at states that lie at most the resolution apart (Choset et al., 2005, section 7.1.2).
 * That is the best that a callback allows, so it stands in for a proof.
 */
export class SampledChecker implements Checker {
  private readonly between: State;
  /** Digests of the local planner's routes that passed. */
  private readonly passed = new Set<number>();
  private tests = 0;

  constructor(
    private readonly motions: SampledMotions,
    private readonly interrupt?: Interrupt,
  ) {
    this.between = motions.space.newState();
  }

  isFree(state: State): boolean {
    return this.motions.isFree(state);
  }

  looksFree(from: State, to: State): boolean {
    const { route } = this.motions;
    if (!route) return this.isPathFree([from, to], this.interrupt);
    const path = route(from, to);
    if (!path || !this.isPathFree(path, this.interrupt)) return false;
    if (this.passed.size === MOST_REMEMBERED) this.passed.clear();
    this.passed.add(digestOfPath(path));
    return true;
  }

  /** It tests `from` too, since a state on a motion that passed may lie between the tested ones. */
  certify(from: State, to: State): boolean {
    return this.isFree(from) && this.looksFree(from, to);
  }

  certifyQuickly(from: State, to: State): boolean {
    return this.certify(from, to);
  }

  /** A planner's path with the local planner's states filled in. A route that is not known to have passed is tested. */
  expand(path: Path): Path {
    const { route } = this.motions;
    if (!route) return path;
    const legs = path.slice(1).map((to, k) => {
      const leg = route(path[k], to);
      if (leg && (this.passed.has(digestOfPath(leg)) || this.isPathFree(leg))) return leg.slice(1);
      throw new InputError("localPlanner gave two answers for the same two states; it must be deterministic");
    });
    return [path[0], ...legs.flat()];
  }

  /** Tests the space's own motions between the states, but not the first state. False if it was interrupted. */
  isPathFree(path: Path, interrupt?: Interrupt): boolean {
    const { space, resolution, edgeCheck } = this.motions;
    // The tested states are numbered along the path, and `marks` are the numbers of its own states.
    const marks = [0];
    for (let k = 1; k < path.length; k++)
      marks.push(marks[k - 1] + Math.max(1, Math.ceil(space.distance(path[k - 1], path[k]) / resolution)));
    const last = marks[path.length - 1];

    const passes = (mark: number): boolean => {
      if (++this.tests % POLL === 0 && interrupt?.()) return false;
      const k = firstAtLeast(marks, mark);
      if (marks[k] === mark) return this.isFree(path[k]);
      space.interpolate(path[k - 1], path[k], (mark - marks[k - 1]) / (marks[k] - marks[k - 1]), this.between);
      return this.isFree(this.between);
    };

    if (edgeCheck === "incremental") {
      for (let mark = 1; mark <= last; mark++) if (!passes(mark)) return false;
      return true;
    }
    if (!passes(last)) return false;
    // Each number is an odd multiple of just one power of two.
    for (let stride = 2 ** Math.floor(Math.log2(last)); stride >= 1; stride /= 2) {
      for (let mark = stride; mark < last; mark += 2 * stride) if (!passes(mark)) return false;
    }
    return true;
  }
}

function digestOfPath(path: Path): number {
  return digestOf(path.map(digestOf));
}

function firstAtLeast(sorted: readonly number[], value: number): number {
  let low = 0;
  for (let high = sorted.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
