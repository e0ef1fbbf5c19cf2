import type { Checker } from "../collision/checker.ts";
import type { Path, State } from "../spaces/space.ts";

/** A blocked shortcut is followed by one over this share of the waypoints, so long paths cost little more. */
const RETREAT = 0.8;
const MOST_REMEMBERED = 64;

/** Straight motions between the waypoints of one query's paths. Precondition: no waypoint is ever changed in place. */
export class Shortcuts {
  /** The two ends of each of the first that were blocked. */
  private readonly blocked: State[] = [];

  constructor(private readonly checker: Checker) {}

  /** The waypoint to try from `from`, after `to` was blocked. */
  static nearer(from: number, to: number): number {
    return from + Math.floor(RETREAT * (to - from));
  }

  /** Whether the motion is quickly proven. */
  joins(from: State, to: State): boolean {
    const { blocked } = this;
    for (let i = 0; i < blocked.length; i += 2) if (blocked[i] === from && blocked[i + 1] === to) return false;
    if (this.checker.certifyQuickly(from, to)) return true;
    if (blocked.length < 2 * MOST_REMEMBERED) blocked.push(from, to);
    return false;
  }

  /** A certified path through some waypoints of one that only looks free. The motions that it passes over need no proof. */
  prove(path: Path): Path | undefined {
    const proven = [path[0]];
    for (let from = 0, to = 0; from < path.length - 1; from = to) {
      to = path.length - 1;
      while (to > from + 1 && !this.joins(path[from], path[to])) to = Math.max(from + 1, Shortcuts.nearer(from, to));
      if (to === from + 1 && !this.checker.certify(path[from], path[to])) return undefined;
      proven.push(path[to]);
    }
    return proven;
  }
}
