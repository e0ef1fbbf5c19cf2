import { between, distanceBetween } from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { TURN } from "../../../math/scalar.ts";
import type { State } from "../../../spaces/space.ts";

/** A line of the tour, and what each unit of its length is worth: a turn may be that much longer to save it. */
export interface Leg {
  readonly points: readonly Vec2[];
  readonly worth: number;
}

/** A pose on the tour, at which a turn may begin or end. */
export interface Station {
  readonly pose: State;
  readonly leg: Leg | undefined;
  /** From the start of its leg. */
  readonly along: number;
  /** Stations with the same number, from 0, lie on one straight line. */
  readonly side: number;
}

/** In turning radii: the gaps between stations near a corner, and how far from it they reach. Beyond, the gaps double. */
const [GAP, NEAR] = [0.25, 2];
const HEADINGS = 16;

/** In order along the legs. They lie close together near corners, and sparsely on a long line. */
export function stationsAlong(legs: readonly Leg[], radius: number): Station[] {
  const stations: Station[] = [];
  let side = 0;
  let last: Vec2 = [Infinity, Infinity];
  for (const leg of legs) {
    const { points } = leg;
    for (let i = 1, behind = 0; i < points.length; i++, side++) {
      const [from, to] = [points[i - 1], points[i]];
      const length = distanceBetween(from, to);
      const heading = Math.atan2(to[1] - from[1], to[0] - from[0]);
      for (const along of length > 0 ? marksOn(length, radius) : []) {
        const place = between(from, to, along / length);
        // The many short sides of a curve need no station each.
        if (length < GAP * radius && distanceBetween(place, last) < (GAP * radius) / 2) continue;
        stations.push({ pose: Float64Array.of(...place, heading), leg, along: behind + along, side });
        last = place;
      }
      behind += length;
    }
  }
  return stations;
}

function marksOn(length: number, radius: number): number[] {
  const gap = GAP * radius;
  if (length < gap) return [length / 2];
  const marks: number[] = [];
  for (let along = 0; along < (length - gap / 2) / 2; along += along < NEAR * radius ? gap : along / 2)
    marks.push(along);
  return [...marks, length / 2, ...marks.toReversed().map((along) => length - along)];
}

/** At an end of the tour, where any heading will do. */
export function stationsAt(place: Vec2): Station[] {
  return Array.from({ length: HEADINGS }, (_, i) => ({
    pose: Float64Array.of(...place, (TURN * i) / HEADINGS - Math.PI),
    leg: undefined,
    along: 0,
    side: Number.NaN,
  }));
}
