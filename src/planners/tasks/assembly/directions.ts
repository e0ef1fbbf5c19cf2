import type { Vec2 } from "../../../geometry/plane/predicates.ts";
import { TURN } from "../../../math/scalar.ts";

/** Directions in the plane, anticlockwise from the angle `from`. A width of a full turn is all of them. */
export interface Fan {
  readonly from: number;
  readonly width: number;
}

export function holds({ from, width }: Fan, angle: number): boolean {
  return positive(angle - from) <= width;
}

/**
 * The directions in which one ring, moved without end, meets another: those from a point of the first to a point of the
 * second. Pairs of points are a connected set, so these are one fan, and its edges are found at pairs of corners.
 * Precondition: the rings do not meet.
 */
export function blockedFan(moving: readonly Vec2[], still: readonly Vec2[]): Fan {
  // Along a side the direction turns by less than half a turn, so it can be followed without jumps.
  const near = (before: number, [ax, ay]: Vec2, [bx, by]: Vec2): number => {
    const angle = Math.atan2(by - ay, bx - ax);
    return angle + TURN * Math.round((before - angle) / TURN);
  };
  let [first, least, most] = [0, Infinity, -Infinity];
  for (let i = 0; i <= moving.length; i++) {
    const corner = moving[i % moving.length];
    first = near(first, corner, still[0]);
    for (let k = 0, angle = first; k <= still.length; k++) {
      angle = near(angle, corner, still[k % still.length]);
      least = Math.min(least, angle);
      most = Math.max(most, angle);
    }
  }
  return { from: positive(least), width: most - least > TURN - 1e-12 ? TURN : most - least };
}

/** The directions that are in none of some fans, widest first. Precondition: there is a fan. */
export function gapsBetween(fans: readonly Fan[]): Fan[] {
  if (fans.some(({ width }) => width === TURN)) return [];
  const gaps: Fan[] = [];
  let reached = fans.reduce((end, { from, width }) => Math.max(end, from + width - TURN), -Infinity);
  for (const { from, width } of fans.toSorted((a, b) => a.from - b.from)) {
    if (from > reached) gaps.push({ from: reached, width: from - reached });
    reached = Math.max(reached, from + width);
  }
  return gaps.sort((a, b) => b.width - a.width);
}

/**
 * One direction from each stretch that follows the end of a fan and precedes the beginning of one. Any other direction is
 * in all the fans that one of these is in.
 */
export function leastCovered(fans: readonly Fan[]): number[] {
  const edges = fans
    .filter(({ width }) => width < TURN)
    .flatMap(({ from, width }) => [
      { angle: from, begins: true },
      { angle: positive(from + width), begins: false },
    ])
    .sort((a, b) => a.angle - b.angle);
  return edges.flatMap(({ angle, begins }, i) => {
    const next = edges[(i + 1) % edges.length];
    return !begins && next.begins ? angle + positive(next.angle - angle) / 2 : [];
  });
}

function positive(angle: number): number {
  return angle - TURN * Math.floor(angle / TURN);
}
