import { hasten } from "../../planners/space-time/hasten.ts";
import { type Journey, spaceTimeRrt } from "../../planners/space-time/space-time-rrt.ts";
import type { TimedProblem } from "../../planners/space-time/timetable.ts";
import { type Family, rowsOf, withoutSmoothing } from "../../planning/family.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { State } from "../../spaces/space.ts";
import { lineageOf } from "../../structures/lineage.ts";
import type { AnyProblem } from "../any-problem.ts";
import type { Problem } from "../problem.ts";
import { stageProblem } from "../staging/stages.ts";
import { testEnds } from "../staging/tested-ends.ts";
import { TimedSetup } from "../time/timed-setup.ts";

export const SPACE_TIME: Family<AnyProblem> = {
  rows: withoutSmoothing(rowsOf([spaceTimeRrt], prepare)),
  suggest(problem) {
    const { world, robot } = problem as Problem;
    return world?.moves && spaceTimeRrt.info.problems.includes(robot?.type) ? spaceTimeRrt.info.name : undefined;
  },
};

/** The search keeps this share of the sizes of robot and obstacle from the traffic, unless the start is nearer. */
const SEARCH_KEEP = 1e-3;

function prepare(given: AnyProblem, planner: Configured<TimedProblem, Journey>, context: QueryContext): Query<Journey> {
  const setup = new TimedSetup(given as Problem);
  const { traffic } = setup;
  const { problem: still, present, ...tested } = testEnds(stageProblem(setup.still, context.interrupt));
  if ("status" in still) return { ...tested, search: still };
  const { start } = still;
  const atStart = (keep: number) => traffic.passage(start, start, keep).encounter(0, 0);
  const met = atStart(setup.keep);
  if (met) return { ...tested, search: { status: "invalid-start", reason: `start: robot touches ${met.name} at 0 s` } };

  // What keeps half of this from the traffic passes the proof of `checkPath`.
  const least = 2.5 * setup.keep;
  const usual = Math.max(least, traffic.size < Infinity ? SEARCH_KEEP * traffic.size : 0);
  const problem = { ...still, traffic, keep: atStart(usual) ? least : usual, travelTime: setup.travelTime.bind(setup) };
  return {
    ...tested,
    search: planner.search(problem, context),
    refine: (journey) => (context.shorten ? hasten(problem, journey, context.random) : undefined),
    present({ last }) {
      const [path, times]: [State[], number[]] = [[], []];
      for (const { parent, departure, place, arrival } of lineageOf(last)) {
        if (parent && departure > parent.arrival) {
          path.push(parent.place);
          times.push(departure);
        }
        path.push(place);
        times.push(arrival);
      }
      return { ...present(path), times };
    },
  };
}
