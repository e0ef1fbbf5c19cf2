import { definePlanner } from "../../../planning/planner.ts";
import { RobotByRobot } from "../../../planning/robot-by-robot.ts";
import type { Search, SearchContext } from "../../../planning/search.ts";
import { prioritized } from "./decoupled.ts";
import type { TeamProblem } from "./problem.ts";

/** Where a search of the whole team is easy, it seldom takes more iterations than this, and its paths are the shorter. */
const OPENING = 40;

/** A search of the whole team is complete, and one robot at a time is quick where each has far to go. */
function* search(problem: TeamProblem, context: SearchContext): Search {
  const robotByRobot = new RobotByRobot(problem.squad, context.random);
  const together = problem.sampler.search({ ...problem, robotByRobot }, context);
  for (let iteration = 0; iteration < OPENING; iteration++) {
    const { done, value } = together.next();
    if (done) return value;
    yield;
  }
  const apart = yield* prioritized.configure({}).search(problem, context);
  return Array.isArray(apart) ? apart : yield* together;
}

export const teamPortfolio = definePlanner<object, TeamProblem>(
  {
    name: "team-portfolio",
    family: "multi",
    summary: "Gives rrt-connect a short try at a team, then prioritized, and then rrt-connect the rest of the time.",
    problems: ["team"],
    completeness: "probabilistic",
    optimality: "none",
  },
  {},
  search,
);
