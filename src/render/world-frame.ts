import type { AnyProblem } from "../api/any-problem.ts";
import { withEndsOf } from "../api/any-problem.ts";
import { geoOriginOf, inMetres, rowInMetres } from "../api/plane/degrees.ts";
import type { Problem } from "../api/problem.ts";
import { readEnds } from "../api/staging/ends.ts";
import type { Result, Solution } from "../planning/result.ts";

/** A problem with both of its ends, and its result, in the coordinates of the obstacles. */
export function inWorldFrame(given: AnyProblem, result: Result): { problem: AnyProblem; result: Result } {
  const inWorld = rowsIntoWorld(given, result.status === "solved" ? result : {});
  const problem = inMetres(given);
  if (result.status !== "solved") {
    const corner = (problem as Problem).world?.bounds?.min ?? [];
    const ends = withEndsOf(problem, [(problem.start as number[] | undefined) ?? corner]);
    return { problem: ends, result: { ...result, place: result.place && inWorld(result.place) } };
  }
  const waypoints = result.waypoints.map(inWorld);
  const [start, goal] = [waypoints[0], waypoints[waypoints.length - 1]];
  return {
    problem: result.onCorners ? { ...problem, start, goal } : withEndsOf(problem, waypoints),
    result: { ...result, waypoints },
  };
}

/** Takes a result's rows to the coordinates of the obstacles, from degrees or from the corners of cells. */
export function rowsIntoWorld(
  problem: AnyProblem,
  { onCorners }: Pick<Solution, "onCorners">,
): (row: number[]) => number[] {
  if (onCorners) return (row) => row.map((value) => value - 0.5);
  const origin = geoOriginOf(problem);
  return (row) => (origin ? rowInMetres(origin, row) : row);
}

/** A car's goal that leaves the heading free is drawn as the car arrives, or else as it set out. */
export function withHeadings(problem: Problem, result: Result): Problem {
  const { start, goals } = readEnds(problem);
  if (goals.length === 0) return problem;
  const heading = result.status === "solved" ? result.waypoints[result.waypoints.length - 1][2] : start[2];
  return { ...problem, goal: goals.map((goal) => [goal[0], goal[1], goal[2] ?? heading]) };
}
