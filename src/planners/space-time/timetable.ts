import type { Passage } from "../../collision/moving/passage.ts";
import type { Traffic } from "../../collision/moving/traffic.ts";
import type { Random } from "../../math/random.ts";
import type { SearchProblem } from "../../planning/search.ts";
import type { State } from "../../spaces/space.ts";
import { oncePer } from "../../structures/once-per.ts";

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
  readonly parent: Visit | undefined;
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
  private readonly windowsOf = oncePer((place: State) => this.findWindows(place));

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
      parent: undefined,
      departure: 0,
      driven: 0,
    };
  }

  /** An early visit in each window of a place that can be reached. Each source lists the visits of one other place. */
  visitsTo(place: State, sources: readonly (readonly Visit[])[]): Visit[] {
    const { checker, traffic, keep } = this.problem;
    const inSight = sources.filter((visits) => visits.length > 0 && checker.certify(visits[0].place, place));
    const windows = inSight.length > 0 ? this.windowsOf(place) : [];
    const best = windows.map((): Visit | undefined => undefined);
    for (const visits of inSight) {
      const passage = traffic.passage(visits[0].place, place, keep);
      const time = this.problem.travelTime(visits[0].place, place);
      for (const parent of visits) {
        const driven = parent.driven + time;
        for (const [i, [opens, closes]] of windows.entries()) {
          if (opens - time > parent.closes) break;
          const toBeat = best[i] ? costOf(best[i]) - costOf({ arrival: time, driven }) : Infinity;
          const earliest = Math.max(parent.arrival, opens - time);
          const departure = this.departure(passage, time, earliest, Math.min(parent.closes, closes - time, toBeat));
          if (departure !== undefined)
            best[i] = { place, arrival: departure + time, closes, parent, departure, driven };
        }
      }
    }
    return best.filter((visit) => visit !== undefined);
  }

  private findWindows(place: State): readonly Window[] {
    const { traffic, keep } = this.problem;
    const windows: Window[] = [];
    let opens = 0;
    for (const [begins, ends] of traffic.passage(place, place, keep).busyTimes((delay) => this.about(delay))) {
      if (begins > opens) windows.push([opens, begins]);
      opens = Math.max(opens, ends);
    }
    if (opens < Infinity) windows.push([opens, Infinity]);
    return windows;
  }

  /** The first time that is found to do for setting out on a passage that takes `time`. */
  private departure(passage: Passage, time: number, earliest: number, latest: number): number | undefined {
    for (let departure = earliest; departure <= latest && departure < Infinity; ) {
      const met = passage.encounter(departure, departure + time);
      if (!met) return departure;
      departure += this.about(met.delay);
    }
    return undefined;
  }

  /** By chance, so that no gap in the traffic is missed every time. */
  private about(delay: number): number {
    return delay * this.random.between(0.5, 1);
  }
}
