import type { Traffic } from "../../collision/moving/traffic.ts";
import type { Random } from "../../math/random.ts";
import type { SearchProblem } from "../../planning/search.ts";
import type { State } from "../../spaces/space.ts";

/** The checker knows the obstacles that stand still, and the traffic those that move. The start is free at time 0. */
export interface TimedProblem extends SearchProblem {
  readonly traffic: Traffic;
  /** The distance that the search keeps from the traffic. */
  readonly keep: number;
  /** At the speed limit. */
  travelTime(from: State, to: State): number;
}

/** A state of space and time, proven to be reachable. The robot can wait in it until `closes`. */
export interface Visit {
  readonly place: State;
  readonly arrival: number;
  readonly closes: number;
  /** The robot waits there until `departure`, and then comes straight here. */
  readonly previous: Visit | undefined;
  readonly departure: number;
  /** The time so far that was not spent waiting. */
  readonly driven: number;
}

/** A stretch of time in which a place is free. */
type Window = readonly [opens: number, closes: number];

/** A second of driving counts as this much more than one of waiting, so that the robot does not pace about. */
const EFFORT = 0.2;

export function costOf({ arrival, driven }: Pick<Visit, "arrival" | "driven">): number {
  return arrival + EFFORT * driven;
}

/** Finds when places can be reached, by safe intervals (Phillips and Likhachev, 2011). */
export class Timetable {
  private readonly known = new WeakMap<State, readonly Window[]>();

  constructor(
    private readonly problem: TimedProblem,
    private readonly random: Random,
  ) {}

  atStart(): Visit {
    const { start: place } = this.problem;
    const [opens, closes] = this.windowsOf(place)[0] ?? [];
    return {
      place,
      arrival: 0,
      closes: opens === 0 ? (closes as number) : 0,
      previous: undefined,
      departure: 0,
      driven: 0,
    };
  }

  /** An early visit in each window of a place that can be reached. Each source lists the visits of one other place. */
  visitsTo(place: State, sources: readonly (readonly Visit[])[]): Visit[] {
    const { checker } = this.problem;
    const inSight = sources.filter((visits) => visits.length > 0 && checker.certify(visits[0].place, place)).flat();
    if (inSight.length === 0) return [];
    return this.windowsOf(place).flatMap((window) => {
      let best: Visit | undefined;
      for (const from of inSight) best = this.travel(from, place, window, best ? costOf(best) : Infinity) ?? best;
      return best ?? [];
    });
  }

  private windowsOf(place: State): readonly Window[] {
    const { traffic, keep } = this.problem;
    const known = this.known.get(place);
    if (known) return known;
    const windows: Window[] = [];
    for (let opens = 0; opens < Infinity; ) {
      const met = traffic.encounter(place, opens, place, Math.max(opens, traffic.end), keep);
      if (!met || met.time > opens) windows.push([opens, met?.time ?? Infinity]);
      opens = met ? met.time + this.about(met.delay) : Infinity;
    }
    this.known.set(place, windows);
    return windows;
  }

  /** Waits for as short a time as is found to do, and then goes at full speed. */
  private travel(previous: Visit, place: State, [opens, closes]: Window, mostCost: number): Visit | undefined {
    const { traffic, keep, travelTime } = this.problem;
    const time = travelTime(previous.place, place);
    const driven = previous.driven + time;
    const latest = Math.min(previous.closes, closes - time, mostCost - costOf({ arrival: time, driven }));
    for (let departure = Math.max(previous.arrival, opens - time); departure <= latest && departure < Infinity; ) {
      const met = traffic.encounter(previous.place, departure, place, departure + time, keep);
      if (!met) return { place, arrival: departure + time, closes, previous, departure, driven };
      departure += this.about(met.delay);
    }
    return undefined;
  }

  /** By chance, so that no gap in the traffic is missed every time. */
  private about(delay: number): number {
    return delay * this.random.between(0.5, 1);
  }
}

/** From the start. */
export function visitsUpTo(last: Visit): Visit[] {
  const visits: Visit[] = [];
  for (let visit: Visit | undefined = last; visit; visit = visit.previous) visits.push(visit);
  return visits.reverse();
}
