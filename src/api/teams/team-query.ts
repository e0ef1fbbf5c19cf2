import type { Interrupt } from "../../collision/checker.ts";
import type { Query } from "../../planning/query.ts";
import type { Solution } from "../../planning/result.ts";
import { Squad } from "../../planning/squad.ts";
import type { AnyProblem } from "../any-problem.ts";
import type { Problem } from "../problem.ts";
import type { RobotStage } from "../staging/robot-stage.ts";
import type { Stage } from "../staging/stage.ts";
import { TeamClock } from "./team-clock.ts";

export function isTeam(problem: AnyProblem): problem is Problem {
  return (problem as Partial<Problem>).robot?.type === "team";
}

/** Precondition: the stage is that of the problem, whose robot is a team. */
export function squadOf({ robot: { compiled } }: Problem, stage: Stage, interrupt: Interrupt): Squad {
  const { scene } = (stage as RobotStage).checker;
  return new Squad(compiled.model.members ?? [], scene, (part) => compiled.checkerIn(part, interrupt));
}

/** A team's path gets times, whichever planner found it. */
export function withTimes(query: Query, problem: AnyProblem): Query {
  if (!isTeam(problem)) return query;
  const clock = new TeamClock(problem);
  return {
    ...query,
    present(route) {
      const solution = query.present?.(route) as Solution;
      return { ...solution, times: clock.timesOf(solution.waypoints) };
    },
  };
}
