import type { State } from "../spaces/space.ts";
import type { Configured } from "./planner.ts";
import type { Search, SearchContext, SearchProblem } from "./search.ts";

/** A planner starts with this many states of a region, or with as many as the tries give once there is one. */
const USUAL = { seeds: 8, tries: 200 };
/** Each try of inverse kinematics costs about as much as ten steps of a tree. */
const SOLVED = { seeds: 4, tries: 40 };

/** Draws some goal states from the problem's region, if it has one, and then runs the planner. */
export function searchTowardsGoal(planner: Configured, problem: SearchProblem, context: SearchContext): Search {
  return problem.region ? fromRegion(planner, problem, context) : planner.search(problem, context);
}

function* fromRegion(planner: Configured, problem: SearchProblem, context: SearchContext): Search {
  const { region, space, start } = problem;
  if (region?.contains(start)) return [start, start];
  const goals: State[] = [...problem.goals];
  const drawn = space.newState();
  const wanted = region?.diagnose ? SOLVED : USUAL;
  for (let tries = 0; goals.length < (tries < wanted.tries ? wanted.seeds : 1); tries++) {
    if (goals.length === 0 && region?.diagnose && tries === region.patience)
      return { status: "invalid-goal", reason: region.diagnose().reason };
    if (region?.draw(context.random, drawn)) goals.push(drawn.slice());
    yield;
  }
  const outcome = yield* planner.search({ ...problem, goals }, context);
  if (Array.isArray(outcome) || outcome?.status !== "no-path") return outcome;
  // Other states of the region may be within reach.
  return { status: "stuck", reason: `no state that was drawn from the goal was reached: ${outcome.reason}` };
}
