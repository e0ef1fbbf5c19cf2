import { wrapAngle } from "../../math/scalar.ts";
import { shortenDrive } from "../../paths/car/shorten-drive.ts";
import { smoothDrive } from "../../paths/car/smooth-drive.ts";
import { BY_LENGTH, type CarProblem, costOfArcs, type Drive, type Tariff } from "../../planning/car-problem.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { Refinement, Search, SearchProblem } from "../../planning/search.ts";
import { endOf } from "../../spaces/arcs.ts";
import type { State } from "../../spaces/space.ts";
import type { Problem } from "../problem.ts";
import { stageProblem } from "../staging/stages.ts";
import { testEnds } from "../staging/tested-ends.ts";
import type { CarStage } from "./car-stage.ts";

/** Before smoothing, shortcuts keep this share of the turning radius from obstacles, for the ramps to use. */
const ROOM_TO_SMOOTH = 0.02;

/** How a planner goes about a car's query. */
interface CarManner {
  tariffOf(stage: CarStage): Tariff;
  readonly shortens: boolean;
  /** `inWorld` is the same problem in the world's frame. Its goals may include places, and it may have a region. */
  search(problem: CarProblem, inWorld: SearchProblem, stage: CarStage): Search<CarRoute>;
}

/** With the pose at which it ends, in the world's frame, if that is in a goal region and is none of the goals. */
export type CarRoute = Drive & { readonly end?: State };

export function carQuery(given: Problem, context: QueryContext, manner: CarManner): Query<CarRoute> {
  const staged = stageProblem(given);
  const stage = staged.stage as CarStage;
  const { names, notes, problem: inWorld } = testEnds(staged);
  if ("status" in inWorld) return { names, notes, search: inWorld };
  const { steering, checker } = stage;
  const tariff = manner.tariffOf(stage);
  const start = stage.local(inWorld.start);
  const problem = { steering, checker, tariff, start, goals: inWorld.goals.map((goal) => stage.local(goal)) };
  const endOfRoute = ({ end, goal }: CarRoute): State => end ?? inWorld.goals[goal];

  // Each piece of a route was proven from a pose of its own. This proves it as the user gets it: in one go from the start.
  const faultOf = (route: CarRoute): string | undefined => {
    const [reached, goal] = [endOf(start, route.arcs), stage.local(endOfRoute(route))];
    const turn = goal.length === 3 ? wrapAngle(reached[2] - goal[2]) : 0;
    const miss = Math.hypot(reached[0] - goal[0], reached[1] - goal[1]) + Math.abs(turn) * checker.footprint.reach;
    return miss < stage.margin ? stage.faultAlong(inWorld.start, route.arcs, stage.margin) : "it misses the goal";
  };
  function* proven(search: Search<CarRoute>): Search<CarRoute> {
    for (;;) {
      const { done, value } = search.next();
      if (!done) yield value && !faultOf(value.path) ? value : undefined;
      else {
        const fault = value && "arcs" in value && faultOf(value);
        return fault ? { status: "stuck", reason: `the path that was found failed its proof: ${fault}` } : value;
      }
    }
  }
  function* refine(route: CarRoute): Refinement {
    const draft = { arcs: route.arcs, goal: 0 };
    const own = { ...problem, goals: [stage.local(endOfRoute(route))] };
    const roomy = { ...own, checker: checker.keeping(checker.keep + ROOM_TO_SMOOTH * steering.radius) };
    const adopt = (): void => {
      if (!faultOf({ ...route, arcs: draft.arcs })) route.arcs = draft.arcs;
    };
    if (context.shorten && manner.shortens) {
      yield* shortenDrive(context.smooth ? roomy : own, draft, context.random);
      adopt();
    }
    if (context.smooth) {
      yield* smoothDrive(own, draft);
      adopt();
    }
  }
  return {
    names,
    notes,
    search: proven(manner.search(problem, inWorld, stage)),
    refine,
    present: (route) => ({
      ...stage.solutionOf(inWorld.start, route.arcs, endOfRoute(route)),
      goalIndex: route.end ? 0 : staged.goals.indexOf(inWorld.goals[route.goal]),
      ...(tariff !== BY_LENGTH && { cost: costOfArcs(tariff, route.arcs) }),
    }),
  };
}
