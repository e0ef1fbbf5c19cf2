import { InputError } from "../../errors/input-error.ts";
import { isSame } from "../../geometry/plane/predicates.ts";
import type { PlaneProblem, PlaneRoute } from "../../planners/polygon/plane-problem.ts";
import type { Row } from "../../planning/family.ts";
import { rowsOf, withoutSmoothing } from "../../planning/family.ts";
import type { Planner } from "../../planning/planner.ts";
import type { Query } from "../../planning/query.ts";
import type { Failure, Solution } from "../../planning/result.ts";
import type { Search } from "../../planning/search.ts";
import type { State } from "../../spaces/space.ts";
import type { AnyProblem } from "../any-problem.ts";
import type { Problem } from "../problem.ts";
import { readEnds } from "../staging/ends.ts";
import { goalLabel, leaveOut } from "../staging/goal-faults.ts";
import { Limits } from "../staging/limits.ts";
import { LIMIT_TOLERANCE } from "../staging/stage.ts";
import { type End, entranceOf, type PlaneManner, solutionOf, spaceOf } from "./plane-route.ts";
import { PlaneSetup } from "./plane-setup.ts";

/** The table's rows for planners that see a `PlaneProblem`. */
export function planeRows(
  planners: readonly Planner<PlaneProblem, PlaneRoute>[],
  manner: Omit<PlaneManner, "name">,
): Row<AnyProblem>[] {
  return withoutSmoothing(
    planners.flatMap((one) =>
      rowsOf([one], (problem: AnyProblem, { search }, context) =>
        planeQuery(problem, { ...manner, name: one.info.name }, (plane) => search(plane, context)),
      ),
    ),
  );
}

/**
 * The query of a point or a disc in a flat world. `search` is called during the set-up, so what it prepares before it
 * returns its generator counts as set-up. Its route is proven against the obstacles as given.
 */
export function planeQuery(
  problem: AnyProblem,
  manner: PlaneManner,
  search: (problem: PlaneProblem) => Search<PlaneRoute>,
): Query<Solution> {
  const { coordinates, start, goals, targetGoals } = readEnds(problem as Problem);
  if (goals.length === 0 || targetGoals.length > 0)
    throw new InputError(`${manner.name} needs a goal or a list of goals, not a region`);
  if ((problem as Problem).weights !== undefined)
    throw new InputError(`${manner.name} measures plain distance, so it takes no weights`);
  const setup = new PlaneSetup(problem, manner.name, manner.onCorners === true);
  const { names } = coordinates;
  const notes: string[] = [];
  const query = (search: Search<Solution> | Failure): Query<Solution> => ({
    names,
    notes,
    search,
    present: (solution) => solution,
  });

  const [lower, upper] = setup.bounds;
  const axes = lower.map((_, i) => ({ lower: lower[i], upper: upper[i], wraps: false, weight: 1 }));
  const limits = new Limits(names, axes, () => LIMIT_TOLERANCE);
  const test = (given: State, index: number, what: string): End | string => {
    let fault = limits.fault(given);
    if (!fault) limits.clamp(given, what, notes);
    const point = setup.toWorld(given);
    fault ??= setup.endFault(point);
    return fault ? `${what}: ${fault}` : { given, index, point, entrance: entranceOf(point, setup, manner) };
  };

  const first = test(start, 0, "start");
  if (typeof first === "string") return query({ status: "invalid-start", reason: first });
  const tested = goals.map((goal, index) => test(goal, index, goalLabel(index, goals.length)));
  const faults = tested.filter((end) => typeof end === "string");
  const lasts = tested.filter((end) => typeof end !== "string");
  const failure = leaveOut(faults, lasts.length > 0, notes);
  if (failure) return query(failure);

  const { entrance } = first;
  const entrances = lasts.flatMap((end) => (end.entrance ? [end.entrance] : []));
  const reached = lasts.find((end) => isSame(end.entrance ?? end.point, entrance ?? first.point));
  const finish = (route: PlaneRoute, last: End): Solution | Failure => solutionOf(route, first, last, setup, manner);
  if (reached) return query(atOnce(() => finish({ points: [entrance ?? first.point] }, reached)));
  if (!entrance || entrances.length === 0) {
    const seen = lasts.find(({ point }) => !setup.pathFault([first.point, point]));
    if (seen) return query(atOnce(() => finish({ points: [] }, seen)));
    const reason = `the ${entrance ? "goal" : "start"} lies in a gap that is too tight for ${manner.name} to resolve`;
    return query({ status: "stuck", reason });
  }
  const routes = search({ free: spaceOf(setup, manner), start: entrance, goals: entrances });
  return query(
    proven(routes, (route) => {
      const end = route.points[route.points.length - 1];
      return finish(route, lasts.find(({ entrance }) => entrance && isSame(entrance, end)) as End);
    }),
  );
}

function* atOnce(answer: () => Solution | Failure): Search<Solution> {
  yield;
  return answer();
}

function* proven(routes: Search<PlaneRoute>, finish: (route: PlaneRoute) => Solution | Failure): Search<Solution> {
  for (;;) {
    const { done, value } = routes.next();
    if (done) return value && "points" in value ? finish(value) : value;
    yield;
  }
}

/**
 * Why a path of a point or a disc in a flat world is not free, where it may touch obstacles. Its ends are not compared
 * with the problem's. Precondition: the world has bounds.
 */
export function touchingPathFault(
  problem: AnyProblem,
  waypoints: readonly ArrayLike<number>[],
  onCorners: boolean,
): string | undefined {
  const setup = new PlaneSetup(problem, "a touching path", onCorners);
  return setup.pathFault(waypoints.map((point) => setup.toWorld(point)));
}
