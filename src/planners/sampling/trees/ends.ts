import type { Random } from "../../../math/random.ts";
import { nearestGoalsFirst, type SearchProblem, type Steps } from "../../../planning/search.ts";
import type { Path, State } from "../../../spaces/space.ts";

/** The share of iterations that try for one more state of a goal region. */
const GOAL_DRAWS = 0.05;

/** Tries the motion from the start to each goal, nearest first. */
export function* tryDirect(problem: SearchProblem): Steps<Path | undefined> {
  const { checker, start } = problem;
  for (const goal of nearestGoalsFirst(problem)) {
    if (checker.certify(start, goal)) return [start, goal];
    yield;
  }
  return undefined;
}

/** Now and then writes a new state of the goal region to `out`. With no region, it uses no random number. */
export function drawGoal({ region }: SearchProblem, random: Random, out: State): boolean {
  return region !== undefined && random.next() < GOAL_DRAWS && region.draw(random, out);
}

/** A path up to its first waypoint in the goal region. */
export function endAtRegion({ region }: SearchProblem, path: Path): Path {
  const entry = region ? path.findIndex((state) => region.contains(state)) : -1;
  return entry > 0 ? path.slice(0, entry + 1) : path;
}
