import type { AnyProblem } from "./any-problem.ts";

/** A problem that leaves out its start or its goal, as one of coverage may, takes those of a path. */
export function withEndsOf(problem: AnyProblem, waypoints: readonly ArrayLike<number>[]): AnyProblem {
  const { start = waypoints[0], goal = waypoints[waypoints.length - 1] } = problem;
  return { ...problem, start, goal } as AnyProblem;
}
