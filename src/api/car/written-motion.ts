import { brief, wrapAngle } from "../../math/scalar.ts";
import { type Arc, lengthOfArcs, seenFrom } from "../../spaces/arcs.ts";
import type { State } from "../../spaces/space.ts";
import type { Steering } from "../../spaces/steering.ts";

/** The most that a car's waypoints lie apart. */
export const SPACING = 0.1;
/** A rounded file may be off by this share of a motion's length, sideways and in its turn. */
const PLAY = 2e-3;
/** A curve of several arcs may be this many times as long as the spacing, or as the straight line. */
const SLACK = 1.1;

export interface WrittenMotion {
  readonly arcs: readonly Arc[];
  /** How far from the second waypoint the arcs end. */
  readonly miss: number;
}

/**
 * What a car drives between two waypoints, or why it cannot: one arc, or else its shortest curve with at most one
 * change of gear, if that is no detour.
 * Rounding has moved the waypoints by up to `grain`.
 */
export function writtenMotion(steering: Steering, from: State, to: State, grain: number): WrittenMotion | string {
  const { ahead, left, turn } = seenFrom(from, to);
  const half = wrapAngle(turn) / 2;
  const chord = ahead * Math.cos(half) + left * Math.sin(half);
  const miss = Math.abs(left * Math.cos(half) - ahead * Math.sin(half));
  const length = half === 0 ? chord : (chord * half) / Math.sin(half);
  const play = PLAY * Math.abs(length) + grain;

  let fault: string | undefined;
  if (length < -grain && !steering.reverse) fault = "the car goes backward, and it has no reverse gear";
  else if (miss > play) fault = `the car slides sideways by ${brief(miss, 3)}`;
  else if (Math.abs(2 * half) * steering.radius > Math.abs(length) + play)
    fault = `the car turns with a radius of ${brief(Math.abs(length / (2 * half)), 4)}, below its least of ${brief(steering.radius)}`;
  if (!fault) return { arcs: length === 0 ? [] : [{ length, curvature: (2 * half) / length }], miss };

  const most = SLACK * Math.max(Math.min(SPACING, steering.radius / 4), Math.hypot(ahead, left));
  const arcs = steering
    .curves(from, to, Infinity, most)
    .sort((one, other) => lengthOfArcs(one) - lengthOfArcs(other))
    .find((curve) => gearChangesOf(curve) <= 1);
  return arcs ? { arcs, miss: 0 } : fault;
}

/** Without those into and out of the crumbs that rounding makes. */
function gearChangesOf(arcs: readonly Arc[]): number {
  const crumb = PLAY * lengthOfArcs(arcs);
  const gears = arcs.filter(({ length }) => Math.abs(length) > crumb).map(({ length }) => Math.sign(length));
  return gears.filter((gear, i) => gear === -gears[i - 1]).length;
}
