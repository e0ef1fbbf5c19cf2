import type { FreeSpace } from "../../../geometry/free-space.ts";
import type { Vec2 } from "../../../geometry/plane/predicates.ts";
import { traceArcs } from "../../../paths/car/trace-arcs.ts";
import { freeCurve, type Road } from "../../../planning/car-problem.ts";
import type { PathArc } from "../../../planning/result.ts";
import type { Steps } from "../../../planning/search.ts";
import { type Arc, lengthOfArcs, merged } from "../../../spaces/arcs.ts";
import type { State } from "../../../spaces/space.ts";
import { lineageOf } from "../../../structures/lineage.ts";
import { roadIn } from "./road.ts";
import { type Leg, type Station, stationsAlong, stationsAt } from "./stations.ts";

/** A station that the vehicle can reach, and the cheapest way to it. */
interface Arrival {
  readonly station: Station;
  /** The length driven, less the worth of the legs that were followed. */
  readonly score: number;
  readonly parent: Arrival | undefined;
  readonly arcs: readonly Arc[];
  /** All arrivals so far whose ways have the same beginning. */
  readonly kin: Arrival[];
}

interface Turning {
  readonly radius: number;
  /** What the curve keeps from the outline of the free space, and so how far its chords may stray from it. */
  readonly room: number;
  readonly start: Vec2 | undefined;
  readonly goal: Vec2 | undefined;
}

/** A turn may begin at so many of the latest arrivals. They may be dead ends, so also on the way to the best so far. */
const RECENT = 32;
/** Of that way's arrivals, each one tried is this many times as far back as the one before, up to `FARTHEST_BACK`. */
const [THINNING, FARTHEST_BACK] = [1.15, 200];
/** A curve counts as following a leg for up to a turning radius, if their lengths differ by less than this share. */
const FAITHFUL = 0.03;
const STATIONS_PER_PAUSE = 32;
/** Radians, between two waypoints. */
const MOST_TURN = 0.1;

/** How far beyond the ends of two lanes side by side a turn between them reaches: a bulb, if they are close. */
export function depthOfTurn(radius: number, width: number): number {
  return radius + Math.sqrt(Math.max(4 * radius ** 2 - (radius + width / 2) ** 2, 0));
}

/**
 * A forward path with a least turning radius that follows the legs of a tour as far as that is worth it, and stays in the
 * free space. It joins stations on the legs by Dubins curves, chosen by dynamic programming. Nothing if there is none.
 */
export function* roundTour(
  legs: readonly Leg[],
  part: FreeSpace,
  { radius, room, start, goal }: Turning,
): Steps<{ points: Vec2[]; arcs: PathArc[] } | undefined> {
  const road = roadIn(part, radius, room);
  const [left, bottom] = road.checker.sides.origin;
  const local = ([x, y]: Vec2): Vec2 => [x - left, y - bottom];
  const moved = legs.map(({ points, worth }) => ({ points: points.map(local), worth }));
  const stations = stationsAlong(moved, radius);
  const beginnings = (start ? stationsAt(local(start)) : []).map(beginningAt);
  const arrivals = [...beginnings];
  let champion: Arrival | undefined = arrivals[0];
  const sources = (): Set<Arrival> =>
    new Set([
      ...arrivals.slice(-RECENT),
      ...(champion?.kin.slice(-RECENT) ?? []),
      ...lineOf(champion),
      ...(champion?.parent ? [] : beginnings),
    ]);
  for (const [i, station] of stations.entries()) {
    const arrival = arrive(road, sources(), station, start ? undefined : beginningAt(station));
    if (arrival) for (const list of [arrivals, arrival.kin]) list.push(arrival);
    if (arrival && arrival.score < (champion?.score ?? Infinity)) champion = arrival;
    if (i % STATIONS_PER_PAUSE === 0) yield;
  }
  const ends = goal ? stationsAt(local(goal)).flatMap((station) => arrive(road, sources(), station) ?? []) : arrivals;
  if (ends.length === 0) return undefined;

  const chain = lineageOf(ends.reduce((best, end) => (end.score < best.score ? end : best)));
  const curve = merged(chain.flatMap(({ arcs }) => arcs));
  // A chord of length s lies within s² / 8r of its arc.
  const spacing = Math.min(Math.sqrt(4 * radius * room), MOST_TURN * radius);
  const { poses, arcs } = traceArcs(chain[0].station.pose, curve, ({ curvature }) =>
    curvature === 0 ? Infinity : spacing,
  );
  const points = poses.map(([x, y]): Vec2 => [x + left, y + bottom]);
  if (start) points[0] = start;
  if (goal) points[points.length - 1] = goal;
  return { points, arcs };
}

function beginningAt(station: Station): Arrival {
  return { station, score: 0, parent: undefined, arcs: [], kin: [] };
}

/** Some of the arrivals on the way to one. */
function lineOf(last: Arrival | undefined): Arrival[] {
  const line: Arrival[] = [];
  for (let at = last, back = 0, next = 0; at && back < FARTHEST_BACK; at = at.parent, back++) {
    if (back < next) continue;
    line.push(at);
    next = back * THINNING;
  }
  return line;
}

/** The best way to a station from some arrivals, if that beats `rival`. The curves are tested in order of promise. */
function arrive(road: Road, sources: Iterable<Arrival>, station: Station, rival?: Arrival): Arrival | undefined {
  const { steering, checker } = road;
  const scoreOf = ({ station: from, score }: Arrival, length: number): number => {
    const along = from.leg === station.leg ? station.along - from.along : 0;
    const follows =
      from.side === station.side || (along <= steering.radius && Math.abs(length - along) < FAITHFUL * along);
    return score + length - (follows ? along * (station.leg?.worth ?? 0) : 0);
  };
  const options = Array.from(sources, (parent) => {
    const { pose, side } = parent.station;
    const length = side === station.side ? apart(pose, station.pose) : steering.distance(pose, station.pose);
    return { parent, length, least: scoreOf(parent, length) };
  });
  let best = rival;
  for (const { parent, length, least } of options.sort((one, other) => one.least - other.least)) {
    const limit = best?.score ?? Infinity;
    if (least >= limit) break;
    const { pose, side } = parent.station;
    const straight = [{ length, curvature: 0 }];
    const arcs =
      side === station.side
        ? checker.drives(pose, straight) && straight
        : freeCurve(road, pose, station.pose, [0, 0], length + limit - least)?.arcs;
    const score = arcs ? scoreOf(parent, lengthOfArcs(arcs)) : Infinity;
    if (arcs && score < limit) best = { station, score, parent, arcs, kin: parent.kin };
  }
  return best;
}

function apart(one: State, other: State): number {
  return Math.sqrt((one[0] - other[0]) ** 2 + (one[1] - other[1]) ** 2);
}
