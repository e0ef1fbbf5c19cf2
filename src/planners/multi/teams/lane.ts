import type { Checker } from "../../../collision/checker.ts";
import type { Teammate } from "../../../planning/squad.ts";
import type { Path, State } from "../../../spaces/space.ts";
import type { TeamProblem } from "./problem.ts";

/** A member's own state at each tick of the clock, with straight motions between. It stays at the last. */
export type Track = State[];

/** The team's state at each tick, for some members' tracks. The others stay at the start. */
export function framesOf(start: State, tracks: ReadonlyMap<Teammate, Track>): Path {
  const length = Math.max(1, ...[...tracks.values()].map((track) => track.length));
  return Array.from({ length }, (_, tick) => {
    const frame = start.slice();
    for (const [member, track] of tracks) member.put(stateAt(track, tick), frame);
    return frame;
  });
}

function stateAt(track: Track, tick: number): State {
  return track[Math.min(tick, track.length - 1)];
}

/** One member among those that already have their tracks, which are its moving obstacles. */
export class Lane {
  /** From this tick on, none of them moves. */
  readonly horizon: number;
  private readonly frames: Path;
  private readonly checker: Checker;
  private readonly one: State;
  private readonly other: State;

  /** `tick` is in seconds. With `world`, it tests against that too. */
  constructor(
    private readonly problem: TeamProblem,
    readonly member: Teammate,
    private readonly tracks: ReadonlyMap<Teammate, Track>,
    private readonly tick: number,
    world = false,
  ) {
    this.frames = framesOf(problem.start, tracks);
    this.horizon = this.frames.length - 1;
    this.checker = problem.squad.checker(member, [...tracks.keys()], world);
    this.one = problem.space.newState();
    this.other = problem.space.newState();
  }

  /** For a member that leaves the path that was proven against the world. */
  inWorld(): Lane {
    return new Lane(this.problem, this.member, this.tracks, this.tick, true);
  }

  /** Proves a motion that begins at a tick and ends at the next. */
  admits(from: State, to: State, tick: number): boolean {
    const { member, frames, one, other } = this;
    one.set(stateAt(frames, tick));
    other.set(stateAt(frames, tick + 1));
    return this.checker.certify(member.put(from, one), member.put(to, other));
  }

  /** Proves the motions of a track from one tick to another. */
  admitsAll(track: Track, first: number, last: number): boolean {
    for (let tick = first; tick < last; tick++)
      if (!this.admits(stateAt(track, tick), stateAt(track, tick + 1), tick)) return false;
    return true;
  }

  /** The first tick from which the member can stay in a state for ever. Precondition: it is free at the horizon. */
  vacantFrom(state: State): number {
    let tick = this.horizon;
    while (tick > 0 && this.admits(state, state, tick - 1)) tick--;
    return tick;
  }

  /** At full speed, and not rounded. */
  ticksBetween(from: State, to: State): number {
    return this.problem.travelTime(this.member, from, to) / this.tick;
  }

  /** The states at the ticks of a straight motion, without the first. */
  stops(from: State, to: State, ticks = Math.ceil(this.ticksBetween(from, to))): Track {
    const { space } = this.member;
    return Array.from({ length: ticks }, (_, i) => {
      if (i === ticks - 1) return to;
      const state = space.newState();
      space.interpolate(from, to, (i + 1) / ticks, state);
      return state;
    });
  }

  /** Along a path, at full speed. */
  trackOf(path: Path): Track {
    const track = path.flatMap((to, i) => (i === 0 ? [to] : this.stops(path[i - 1], to)));
    // A last motion that takes no time, such as a whole turn, must still end at the goal as it was given.
    return track.length > 1 ? track.with(-1, path[path.length - 1]) : track;
  }
}
