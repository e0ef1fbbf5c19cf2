import type { Lane, Track } from "./lane.ts";

/** The member is at a stop of its track, one tick after `previous`. */
interface Progress {
  readonly stop: number;
  readonly previous: Progress | undefined;
}

/**
 * Path-velocity decomposition (Kant and Zucker, 1986): the earliest way along a track among the traffic, if at each tick
 * the member may go on or wait. It tries all ways with no wait, then all with one, and so on.
 */
export function* tune(lane: Lane, stops: Track): Generator<undefined, Track | undefined> {
  const last = stops.length - 1;
  const vacant = lane.vacantFrom(stops[last]);
  let reached: (Progress | undefined)[] = [];
  for (let waits = 0; waits === 0 || reached.some(Boolean); waits++) {
    const sooner = reached;
    reached = waits === 0 ? [{ stop: 0, previous: undefined }] : [];
    for (let stop = waits === 0 ? 1 : 0; stop <= last; stop++) {
      const leaves = stop + waits - 1;
      const comesFrom = (previous: Progress | undefined): boolean =>
        previous !== undefined && lane.admits(stops[previous.stop], stops[stop], leaves);
      // Waiting gains nothing once the traffic is at rest.
      const previous = [reached[stop - 1], leaves < lane.horizon ? sooner[stop] : undefined].find(comesFrom);
      reached[stop] = previous && { stop, previous };
    }
    if (reached[last] && last + waits >= vacant) return trackTo(reached[last], stops);
    yield;
  }
  return undefined;
}

function trackTo(end: Progress, stops: Track): Track {
  const track: Track = [];
  for (let at: Progress | undefined = end; at; at = at.previous) track.push(stops[at.stop]);
  return track.reverse();
}
