import type { Random } from "../../../math/random.ts";
import { clamp } from "../../../math/scalar.ts";
import type { Steps } from "../../../planning/search.ts";
import { pathLength } from "../../../spaces/space.ts";
import type { Lane, Track } from "./lane.ts";

const SHORTCUTS = 120;

/** Random shortcuts: one that takes as long makes the way shorter, and one that is quicker brings all after it forward. */
export function* hasten(lane: Lane, found: Track, random: Random): Steps<Track> {
  const { space } = lane.member;
  let track = found;
  for (let tries = 0; tries < SHORTCUTS; tries++) {
    const draw = (): number => clamp(Math.round(random.between(-0.2, 1.2) * track.length), 0, track.length - 1);
    const [first, last] = [draw(), draw()].sort((a, b) => a - b);
    const [from, to] = [track[first], track[last]];
    const least = Math.max(1, Math.ceil(lane.ticksBetween(from, to)));
    const ticks = [least, Math.ceil((least + last - first) / 2), last - first][tries % 3];
    const quicker = ticks < last - first;
    const shorter = space.distance(from, to) < 0.99 * pathLength(space, track.slice(first, last + 1));
    if (least > last - first || !(quicker || shorter)) continue;
    const changed = track.toSpliced(first + 1, last - first, ...lane.stops(from, to, ticks));
    if (lane.admitsAll(changed, first, quicker ? Math.max(changed.length - 1, lane.horizon) : last)) track = changed;
    yield;
  }
  return track;
}
