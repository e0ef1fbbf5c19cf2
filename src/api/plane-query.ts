import { freeSpaceOf, marginOf, rimOf, roundingOf } from "../collision/plane/free-space-of.ts";
import { Margins } from "../collision/plane/margins.ts";
import { InputError } from "../errors/input-error.ts";
import type { FreeSpace } from "../geometry/free-space.ts";
import { isSame, lengthOfLine } from "../geometry/plane/predicates.ts";
import type { Vec2 } from "../geometry/polygon.ts";
import type { PlaneProblem, PlaneRoute } from "../planners/polygon/plane-problem.ts";
import type { Row } from "../planning/family.ts";
import type { Planner } from "../planning/planner.ts";
import type { Query } from "../planning/query.ts";
import type { Failure, Solution } from "../planning/result.ts";
import type { Search } from "../planning/search.ts";
import type { State } from "../spaces/space.ts";
import type { AnyProblem } from "./any-problem.ts";
import { goalLabel, readEnds } from "./ends.ts";
import { Limits } from "./limits.ts";
import { PlaneSetup } from "./plane-setup.ts";
import type { Problem } from "./problem.ts";
import { LIMIT_TOLERANCE } from "./stage.ts";

/** How a planner meets the plane. */
export interface PlaneManner {
  /** For messages. */
  readonly name: string;
  /** Its paths may touch the outline, and it takes ends that lie on it. Another's path says `touching` only if it does. */
  readonly touching?: boolean;
  /** For a point on a grid that counts cells, whole numbers are the cells' corners. */
  readonly onCorners?: boolean;
  /** Where it plans, if not in the free space of the robot's centre. The same value for the same world and radius. */
  spaceOf?(setup: PlaneSetup): FreeSpace;
}

/** A start or a goal that is free. */
interface End {
  readonly given: State;
  readonly index: number;
  /** In the world's frame. */
  readonly point: Vec2;
  /** What the planner is given for it: the same point, or one close by that a free line leads to. */
  readonly entrance: Vec2 | undefined;
}

/** In cells: how far a corner between two blocked cells is moved into its own. */
const INTO_CELL = 2 ** -24;
/** A way into the free space is sought this many rims away, and no farther. */
const ENTRANCE_REACHES = [2, 32, 1024];

/** The table's rows for planners that see a `PlaneProblem`. */
export function planeRows(
  planners: readonly Planner<PlaneProblem, PlaneRoute>[],
  manner: Omit<PlaneManner, "name">,
): Row<AnyProblem>[] {
  return planners.map(({ info, configure }) => ({
    info,
    configure(given) {
      const { search } = configure(given);
      return (problem, context) =>
        planeQuery(problem, { ...manner, name: info.name }, (plane) => search(plane, context));
    },
  }));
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
  const { coordinates, start, goals } = readEnds(problem as Problem);
  if (goals.length === 0) throw new InputError(`${manner.name} needs a goal or a list of goals, not a region`);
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
  if (lasts.length === 0) return query({ status: "invalid-goal", reason: faults.join("; ") });
  for (const fault of faults) notes.push(`${fault}, so it was left out`);

  const { entrance } = first;
  const entrances = lasts.flatMap((end) => (end.entrance ? [end.entrance] : []));
  const reached = lasts.find((end) => isSame(end.entrance ?? end.point, entrance ?? first.point));
  const finish = (route: PlaneRoute, last: End): Solution | Failure => solutionOf(route, first, last, setup, manner);
  if (reached) return query(atOnce(() => finish({ points: [entrance ?? first.point] }, reached)));
  if (!entrance || entrances.length === 0) {
    const reason = `the ${entrance ? "goal" : "start"} lies in a gap that is too tight for the grown obstacles`;
    return query({ status: "no-path", reason });
  }
  const routes = search({ free: spaceOf(setup, manner), start: entrance, goals: entrances });
  return query(
    proven(routes, (route) => {
      const end = route.points[route.points.length - 1];
      return finish(route, lasts.find(({ entrance }) => entrance && isSame(entrance, end)) as End);
    }),
  );
}

function spaceOf(setup: PlaneSetup, manner: PlaneManner): FreeSpace {
  return manner.spaceOf?.(setup) ?? freeSpaceOf(setup.world, setup.radius);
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

function entranceOf(point: Vec2, setup: PlaneSetup, manner: PlaneManner): Vec2 | undefined {
  const { world, checker } = setup;
  if (setup.isInOwnCell(point)) return [point[0] + INTO_CELL, point[1] + INTO_CELL];
  const rim = rimOf(world, checker.reach);
  const [least, most] = setup.bounds;
  const isWellInBounds = setup.toUser(point).every((value, i) => value > least[i] + rim && value < most[i] - rim);
  if (isWellInBounds && checker.isClear(point, point, rim)) return point;

  const margins = Margins.of(spaceOf(setup, manner));
  const place = margins.placeOf(point);
  if (place === "inside" || (place === "outline" && manner.touching)) return point;
  for (const rims of ENTRANCE_REACHES) {
    const entrance = margins
      .entrances(point, rims * rim, marginOf(world, checker.reach))
      .find((other) => margins.placeOf(other) === "inside" && !checker.pathFault([point, other]));
    if (entrance) return entrance;
  }
  return undefined;
}

function solutionOf(
  route: PlaneRoute,
  first: End,
  last: End,
  setup: PlaneSetup,
  manner: PlaneManner,
): Solution | Failure {
  const { world, checker } = setup;
  let path = [first.point, ...route.points, last.point].filter(
    (point, i, all) => i === 0 || !isSame(point, all[i - 1]),
  );
  if (path.length === 1 || isSame(first.point, last.point)) path = [first.point, last.point];
  let fault = setup.pathFault(path);
  // Corners that rounding has moved can leave a path that far inside an obstacle.
  for (const share of [1 / 4, 1, 16]) {
    if (!fault) break;
    const skirted = Margins.of(spaceOf(setup, manner)).skirt(path, share * roundingOf(world));
    if (!setup.pathFault(skirted)) [path, fault] = [skirted, undefined];
  }
  if (fault) return { status: "stuck", reason: `the path that ${manner.name} found failed its proof: ${fault}` };
  for (const { point, entrance } of [first, last]) {
    if (entrance === point) continue;
    const direct = path.filter((other, i) => i === 0 || i === path.length - 1 || !isSame(other, entrance ?? point));
    if (!setup.pathFault(direct)) path = direct;
  }

  const margin = marginOf(world, checker.reach) / 2;
  const touching = manner.touching || path.some((point, i) => i > 0 && !checker.isClear(path[i - 1], point, margin));
  return {
    waypoints: [[...first.given], ...path.slice(1, -1).map((point) => setup.toUser(point)), [...last.given]],
    length: lengthOfLine(path),
    certified: true,
    goalIndex: last.index,
    ...(touching && { touching }),
    ...(setup.onCorners && { onCorners: true }),
    ...(route.clearance !== undefined && { clearance: route.clearance }),
  };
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
