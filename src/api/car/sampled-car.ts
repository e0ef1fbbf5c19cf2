import { traceArcs } from "../../paths/car/trace-arcs.ts";
import { BY_LENGTH } from "../../planning/car-problem.ts";
import { searchTowardsGoal } from "../../planning/goal-region.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { Edge, GoalRegion, Search, SearchProblem } from "../../planning/search.ts";
import type { Path, State } from "../../spaces/space.ts";
import type { Problem } from "../problem.ts";
import { type CarRoute, carQuery } from "./car-query.ts";
import type { CarStage } from "./car-stage.ts";

/** Radians. A trace gives a curve as chords that turn no more. */
const CHORD_TURN = 0.4;

/** The query of a sampling planner for a car, in the space of its Dubins or Reeds-Shepp curves. */
export function sampledCarQuery(
  given: Problem,
  planner: Configured,
  context: QueryContext,
  shortens: boolean,
): Query<CarRoute> {
  return carQuery(given, context, {
    tariffOf: () => BY_LENGTH,
    shortens,
    *search(_, problem, stage): Search<CarRoute> {
      const routeOf = (path: Path): CarRoute => {
        const end = path[path.length - 1];
        const arcs = stage.arcsOf(path);
        const goal = problem.goals.findIndex((one) => isAt(end, one));
        return goal < 0 ? { arcs, goal, end } : { arcs, goal };
      };
      const show = (edges: () => Iterable<Edge>): void => context.show(() => chordsOf(edges(), stage));
      const search = searchTowardsGoal(planner, withPlacesAsRegion(problem, stage), { ...context, show });
      for (;;) {
        const { done, value } = search.next();
        if (done) return Array.isArray(value) ? routeOf(value) : value;
        yield value && { path: routeOf(value.path), cost: value.cost };
      }
    },
  });
}

function isAt(state: State, goal: State): boolean {
  return goal.every((value, i) => value === state[i]);
}

/** A goal that leaves the heading free is the region of all poses at its place. */
function withPlacesAsRegion(problem: SearchProblem, stage: CarStage): SearchProblem {
  const places = problem.goals.filter(({ length }) => length === 2);
  if (places.length === 0) return problem;
  const region: GoalRegion = {
    contains: (state) => places.some((place) => isAt(state, place)),
    draw(random, out) {
      out.set([...places[random.below(places.length)], random.between(-Math.PI, Math.PI)]);
      return problem.checker.isFree(out);
    },
  };
  const poseAt = (place: State): State => Float64Array.of(...place, stage.checker.posesAt(stage.local(place))[0][2]);
  return { ...problem, region, goals: problem.goals.map((goal) => (goal.length === 2 ? poseAt(goal) : goal)) };
}

function* chordsOf(edges: Iterable<Edge>, { steering }: CarStage): Generator<Edge> {
  for (const [from, to] of edges) {
    const { poses } = traceArcs(from, steering.shortest(from, to), ({ curvature }) => CHORD_TURN / Math.abs(curvature));
    for (let i = 1; i < poses.length; i++) yield [poses[i - 1], poses[i]];
  }
}
