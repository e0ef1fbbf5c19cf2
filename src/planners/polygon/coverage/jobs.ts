import {
  between,
  distanceBetween,
  distanceToSegment,
  lengthOfLine,
  nearestShare,
} from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";

/** A lane or a boundary pass, in the direction in which it is driven. It says nothing of how the tool gets there. */
export type Stroke = readonly Vec2[];

/** One way to do a job. */
export interface Way {
  readonly job: Job;
  /** Both are missing at an end of the path that may lie anywhere. */
  readonly entry: Vec2 | undefined;
  readonly exit: Vec2 | undefined;
  /** The length of its turns, taken as straight. */
  readonly turning: number;
  strokes(): Stroke[];
}

/** A cell, a boundary pass, or an end of the path. */
export interface Job {
  readonly ways: readonly Way[];
  /** Further ways that are worth weighing between two places. */
  waysBetween(before: Vec2 | undefined, after: Vec2 | undefined): readonly Way[];
}

/** While the order is open, a pass can be entered at up to so many places. */
const MOST_ENTRIES = 24;

/** A cell is entered at either end of its first or its last lane. */
export function cellJob(lanes: readonly (readonly [Vec2, Vec2])[]): Job {
  const orders = lanes.length > 1 ? [lanes, lanes.toReversed()] : [lanes];
  return jobOf((job) =>
    orders.flatMap((order) =>
      [0, 1].map((side): Way => {
        const startOf = (i: number): Vec2 => order[i][(side + i) % 2];
        const endOf = (i: number): Vec2 => order[i][(side + i + 1) % 2];
        let turning = 0;
        for (let i = 1; i < order.length; i++) turning += distanceBetween(endOf(i - 1), startOf(i));
        const strokes = (): Stroke[] => order.map((_, i) => [startOf(i), endOf(i)]);
        return { job, entry: startOf(0), exit: endOf(order.length - 1), turning, strokes };
      }),
    ),
  );
}

/** A pass ends where it began, and has the ground on its left. */
export function passJob(ring: readonly Vec2[], width: number): Job {
  const closed = [...ring, ring[0]];
  const wayFrom = (job: Job, side: number, share: number): Way => {
    const entry = share === 1 ? closed[side + 1] : between(closed[side], closed[side + 1], share);
    const strokes = (): Stroke[] => [[entry, ...ring.slice(side + 1), ...ring.slice(0, side + 1), entry]];
    return { job, entry, exit: entry, turning: 0, strokes };
  };
  const job = jobOf((job) => {
    const spacing = Math.max(2 * width, lengthOfLine(closed) / MOST_ENTRIES);
    const ways: Way[] = [];
    for (let side = 0, ahead = 0; side < ring.length; side++) {
      const length = distanceBetween(closed[side], closed[side + 1]);
      for (; ahead < length; ahead += spacing) ways.push(wayFrom(job, side, ahead / length));
      ahead -= length;
    }
    return ways;
  });
  const nearestTo = (point: Vec2): Way => {
    const gaps = ring.map((from, side) => distanceToSegment(point, from, closed[side + 1]));
    const side = gaps.indexOf(gaps.reduce((least, gap) => Math.min(least, gap)));
    return wayFrom(job, side, nearestShare(point, closed[side], closed[side + 1]));
  };
  job.waysBetween = (...places) => places.flatMap((place) => (place ? [nearestTo(place)] : []));
  return job;
}

/** The path begins or ends at one of these places, or anywhere if there is none. */
export function endJob(places: readonly Vec2[]): Job {
  return jobOf((job) =>
    (places.length > 0 ? places : [undefined]).map((place) => ({
      job,
      entry: place,
      exit: place,
      turning: 0,
      strokes: () => (place ? [[place]] : []),
    })),
  );
}

/** The way that leaves where this one enters, and enters where it leaves. */
export function backwards(way: Way): Way {
  if (way.entry === way.exit) return way;
  return way.job.ways.find(({ entry, exit }) => entry === way.exit && exit === way.entry) as Way;
}

function jobOf(waysOf: (job: Job) => Way[]): Job {
  const job = { ways: [] as Way[], waysBetween: (): Way[] => [] };
  job.ways = waysOf(job);
  return job;
}
