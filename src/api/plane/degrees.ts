// Worlds with a `geoOrigin`: users speak in longitude and latitude, and planners in metres.
import { placeOnMap } from "../../collision/geo-places.ts";
import type { World } from "../../collision/world.ts";
import { isList } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { toDegrees, toMetres } from "../../geometry/projection.ts";
import type { Query } from "../../planning/query.ts";
import type { Failure, Solution } from "../../planning/result.ts";
import type { Search } from "../../planning/search.ts";
import { hasConstraints } from "../../robots/targets.ts";
import type { AnyProblem } from "../any-problem.ts";
import type { Problem } from "../problem.ts";

type Origin = readonly number[];

export function geoOriginOf(problem: AnyProblem): Origin | undefined {
  return (problem as Problem).world?.geoOrigin;
}

/** With its start and goals in metres. */
export function inMetres(problem: AnyProblem): AnyProblem {
  const origin = geoOriginOf(problem);
  if (!origin) return problem;
  const { robot, start, goal } = problem as Problem;
  if (!["point", "disc", "rigid2d", "car", "vehicle"].includes(robot.type))
    throw new InputError(
      `a world in degrees is for a point, a disc, a rigid2d robot, a car or a vehicle, not a ${robot.type}`,
    );
  if (hasConstraints(problem)) throw new InputError("a world in degrees takes no constraints");
  const convert = (end: unknown, what: string): number[] => {
    if (!isList(end) || typeof end[0] !== "number" || typeof end[1] !== "number")
      throw new InputError(`${what} must be a list that begins with a longitude and a latitude`);
    if (Math.abs(end[1]) > 90 || Math.abs(end[0]) > 360)
      throw new InputError(`${what}: the map is in degrees, and ${end[0]}, ${end[1]} is no longitude and latitude`);
    const world = (problem as Problem).world as World;
    if (!placeOnMap(world, [end[0], end[1]]) && placeOnMap(world, [end[1], end[0]]))
      throw new InputError(`${what}: longitude comes first, so write ${end[1]}, ${end[0]}`);
    return rowInMetres(origin, end as ArrayLike<number>);
  };
  const converted = { ...problem } as { -readonly [Key in keyof Problem]: Problem[Key] };
  if (start !== undefined) converted.start = convert(start, "start");
  if (goal !== undefined)
    converted.goal = isSeveral(goal) ? goal.map((one) => convert(one, "each goal")) : convert(goal, "goal");
  return converted;
}

export function rowInMetres(origin: Origin, row: ArrayLike<number>): number[] {
  return [...toMetres(origin, row), ...Array.from(row).slice(2)];
}

/** A query of `inMetres(problem)`, whose answers are in the problem's own terms. */
export function inDegrees(query: Query, problem: AnyProblem): Query {
  const origin = geoOriginOf(problem);
  if (!origin) return query;
  const { start, goal } = problem as Problem;
  const ends = [start, ...(isSeveral(goal) ? goal : [goal])].filter(isList) as ArrayLike<number>[];
  // The trip to metres and back may change the last digit of an end.
  const given = new Map(ends.map((end) => [String(toMetres(origin, end)), [end[0], end[1]]]));
  const convert = ([x, y, ...rest]: number[]): number[] => [
    ...(given.get(String([x, y])) ?? toDegrees(origin, [x, y])),
    ...rest,
  ];
  function* placed(search: Search<unknown>): Search<unknown> {
    const outcome = yield* search;
    const { place, partial } = (outcome ?? {}) as Partial<Failure>;
    if (!place) return outcome;
    const failure = { ...(outcome as Failure), place: convert(place) };
    return partial ? { ...failure, partial: { ...partial, waypoints: partial.waypoints.map(convert) } } : failure;
  }
  return {
    ...query,
    search: "status" in query.search ? query.search : placed(query.search),
    present(route) {
      const solution = query.present?.(route) as Solution;
      return { ...solution, waypoints: solution.waypoints.map(convert) };
    },
  };
}

function isSeveral(goal: unknown): goal is unknown[] {
  return Array.isArray(goal) && isList(goal[0]);
}
