import type { Steps } from "../../../planning/search.ts";
import { lineageOf } from "../../../structures/lineage.ts";
import type { Lane, Track } from "./lane.ts";

/** The member is at a stop of its track, one tick after `parent`. */
interface Progress {
  readonly stop: number;
  readonly parent: Progress | undefined;
}

/**
 * Path-velocity decomposition (Kant and Zucker, 1986): the earliest way along a track among the traffic, if at each tick
 * the member may go on or wait. It tries all ways with no wait, then all with one, and so on.
 */
export function* tune(lane: Lane, stops: Track): Steps<Track | undefined> {
  const last = stops.length - 1;
  const vacant = lane.vacantFrom(stops[last]);
  let reached: (Progress | undefined)[] = [];
  for (let waits = 0; waits === 0 || reached.some(Boolean); waits++) {
    const sooner = reached;
    reached = waits === 0 ? [{ stop: 0, parent: undefined }] : [];
    for (let stop = waits === 0 ? 1 : 0; stop <= last; stop++) {
      const leaves = stop + waits - 1;
      const comesFrom = (parent: Progress | undefined): boolean =>
        parent !== undefined && lane.admits(stops[parent.stop], stops[stop], leaves);
      // Waiting gains nothing once the traffic is at rest.
      const parent = [reached[stop - 1], leaves < lane.horizon ? sooner[stop] : undefined].find(comesFrom);
      reached[stop] = parent && { stop, parent };
    }
    const end = reached[last];
    if (end && last + waits >= vacant) return lineageOf(end).map(({ stop }) => stops[stop]);
    yield;
  }
  return undefined;
}
