import type { Random } from "../../math/random.ts";
import type { Refinement } from "../../planning/search.ts";
import type { State } from "../../spaces/space.ts";
import { lineageOf } from "../../structures/lineage.ts";
import type { Journey } from "./space-time-rrt.ts";
import { costOf, type TimedProblem, Timetable } from "./timetable.ts";

const ROUNDS = 8;
/** How many earlier places each one may be reached from. */
const LOOK_BACK = 12;
/** A smaller share of the cost is not worth more waypoints. */
const WORTHWHILE = 1e-3;

/** Arrives sooner, and drives less: times the journey anew over its own places and others between them, skipping any. */
export function* hasten(problem: TimedProblem, journey: Journey, random: Random): Refinement {
  const { space } = problem;
  const timetable = new Timetable(problem, random);
  for (let round = 0; round < ROUNDS && journey.last.parent; round++) {
    const places = lineageOf(journey.last).flatMap(({ parent, place }): State[] => {
      if (!parent) return [];
      if (round === 0) return [place];
      const between = space.newState();
      space.interpolate(parent.place, place, random.next(), between);
      return [between, place];
    });
    const reached = [[timetable.atStart()]];
    for (const place of places) {
      reached.push(timetable.visitsTo(place, reached.slice(-LOOK_BACK)));
      yield;
    }
    const [last] = reached[places.length];
    if (last && costOf(last) < (1 - WORTHWHILE) * costOf(journey.last)) journey.last = last;
  }
}
