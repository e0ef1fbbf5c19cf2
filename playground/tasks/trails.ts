import type { Solved, TaskStep } from "cfree";
import type { Vector3 } from "three";
import type { Instant } from "../core/motion.ts";
import { pointOf } from "../space/poses.ts";
import type { Stance } from "../space/puppet.ts";
import type { Pen, Play } from "./play.ts";

/** About this many pieces make a path look smooth, and this many stances show how far it reaches. */
const [PIECES, STANCES] = [40, 4];

type Span = Pick<TaskStep, "first" | "last"> & { readonly step?: TaskStep };

export interface Trail {
  readonly step: TaskStep | undefined;
  readonly curve: Vector3[];
}

function spansOf({ steps, waypoints }: Solved): Span[] {
  return steps?.map((step) => ({ ...step, step })) ?? [{ first: 0, last: waypoints.length - 1 }];
}

/** Evenly spread. The last stays within the span's own last piece, since the next step may begin where this one ends. */
function instantsOf({ first, last }: Span, pieces: number): Instant[] {
  if (first === last) return [];
  return Array.from({ length: pieces + 1 }, (_, k) => {
    const along = first + ((last - first) * k) / pieces;
    const index = Math.min(last - 1, Math.floor(along));
    return { index, share: along - index };
  });
}

/** A few of each step. */
export function stancesAlong(play: Play, result: Solved): Stance[] {
  return spansOf(result).flatMap((span) => instantsOf(span, STANCES).map((instant) => play.stanceAt(result, instant)));
}

export function trailsOf(play: Play, result: Solved): Trail[] {
  return spansOf(result).flatMap((span) => {
    const [pens, count] = [play.pensOf(span.step), span.last - span.first];
    if (pens.length === 0) return [];
    const stances = instantsOf(span, count * Math.ceil(PIECES / count)).map((instant) =>
      play.stanceAt(result, instant),
    );
    return pens.map((pen) => ({ step: span.step, curve: stances.flatMap((stance) => tipOf(pen, stance)) }));
  });
}

/** None if its link is hidden. */
export function tipOf({ link, point }: Pen, { [link]: pose }: Stance): Vector3[] {
  return pose ? [pointOf(pose, point)] : [];
}
