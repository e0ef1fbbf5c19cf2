import { definePlanner } from "../../planning/planner.ts";
import { distanceOption } from "../../planning/planner-options.ts";
import type { Edge, Search, SearchContext } from "../../planning/search.ts";
import type { State } from "../../spaces/space.ts";
import { type TimedProblem, Timetable, type Visit } from "./timetable.ts";

/** A proven way to a goal, by its last visit. Shortening changes it in place. */
export interface Journey {
  last: Visit;
}

interface Options {
  readonly range: number | undefined;
}

/** As a share of the space's extent. */
const RANGE = 0.15;

/**
 * An RRT whose nodes are a place and a time. A new place gets a node for each stretch of time in which it is free and
 * can be reached from a neighbour, by waiting there and then driving. Probabilistically complete; not optimal.
 */
export const spaceTimeRrt = definePlanner<Options, TimedProblem, Journey>(
  {
    name: "space-time-rrt",
    family: "space-time",
    summary: "Grows a tree in space and time among obstacles on known trajectories, and waits where it must.",
    problems: ["point", "disc", "rigid2d"],
    completeness: "probabilistic",
    optimality: "none",
  },
  { range: distanceOption("The longest step of the tree.") },
  search,
);

function* search(problem: TimedProblem, { random, show }: SearchContext, options: Options): Search<Journey> {
  const { space, checker, goals, region } = problem;
  const { range = RANGE * space.extent } = options;
  const timetable = new Timetable(problem, random);
  const index = space.newIndex();
  const places: Visit[][] = [];
  show(() => places.flat().flatMap(({ parent, place }): Edge[] => (parent ? [[parent.place, place]] : [])));

  /** Adds a place to the tree, and tries to go on from it to a goal. */
  const add = (visits: Visit[]): Visit | undefined => {
    index.add(visits[0].place);
    places.push(visits);
    if (region?.contains(visits[0].place)) return visits[0];
    const drawn = space.newState();
    const targets: readonly State[] = region?.draw(random, drawn) ? [drawn] : goals;
    return targets.flatMap((goal) => timetable.visitsTo(goal, [visits])).sort((a, b) => a.arrival - b.arrival)[0];
  };

  let last = add([timetable.atStart()]);
  while (!last) {
    yield;
    const place = space.newState();
    space.sample(random, place);
    const nearest = places[index.nearest(place)][0].place;
    space.interpolate(nearest, place, Math.min(1, range / space.distance(nearest, place)), place);
    if (!checker.isFree(place)) continue;
    // The earliest way in may come from afar, and a neighbour may have been reached too late to be of use.
    const sources = [
      ...index.near(place, Math.ceil(2 * Math.log(places.length + 1)), Infinity),
      random.below(places.length),
    ];
    const visits = timetable.visitsTo(
      place,
      [...new Set(sources)].map((source) => places[source]),
    );
    if (visits.length > 0) last = add(visits);
  }
  return { last };
}
