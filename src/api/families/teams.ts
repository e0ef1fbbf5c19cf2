import { InputError } from "../../errors/input-error.ts";
import { shorten } from "../../paths/shorten.ts";
import { shortenMembers } from "../../paths/shorten-members.ts";
import { smooth } from "../../paths/smooth.ts";
import { prioritized, velocityTuning } from "../../planners/multi/teams/decoupled.ts";
import { teamPortfolio } from "../../planners/multi/teams/portfolio.ts";
import type { TeamProblem } from "../../planners/multi/teams/problem.ts";
import { rrtConnect } from "../../planners/sampling/trees/rrt-connect.ts";
import { type Family, rowsOf } from "../../planning/family.ts";
import { searchTowardsGoal } from "../../planning/goal-region.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import { hasConstraints } from "../../robots/targets.ts";
import type { Path } from "../../spaces/space.ts";
import type { AnyProblem } from "../any-problem.ts";
import type { Problem } from "../problem.ts";
import type { RobotStage } from "../staging/robot-stage.ts";
import { stageProblem } from "../staging/stages.ts";
import { testEnds } from "../staging/tested-ends.ts";
import { soloDomains } from "../teams/solo-domain.ts";
import { TeamClock } from "../teams/team-clock.ts";
import { isTeam, squadOf } from "../teams/team-query.ts";

export const TEAMS: Family<AnyProblem> = {
  rows: [
    ...rowsOf([teamPortfolio], (given: AnyProblem, planner, context) => prepare(given, planner, context, true)),
    ...rowsOf([prioritized, velocityTuning], prepare),
  ],
  suggest(problem, plannerOptions) {
    if (!isTeam(problem) || hasConstraints(problem) || !isWeighted(problem)) return undefined;
    // Options that name no planner are for rrt-connect, as with any other robot.
    return Object.keys(plannerOptions).length === 0 ? teamPortfolio.info.name : undefined;
  },
};

function isWeighted({ metric = "weighted" }: Problem): boolean {
  return metric === "weighted";
}

/** The decoupled planners shorten each member's own path, and a shortcut of the whole would leave it. */
function prepare(
  given: AnyProblem,
  planner: Configured<TeamProblem>,
  context: QueryContext,
  shortensWhole = false,
): Query<Path> {
  const team = given as Problem;
  const staged = stageProblem(team, context.interrupt);
  if (!isWeighted(team))
    throw new InputError(`metric "${team.metric}" measures the whole team, and this planner takes one robot at a time`);
  const { problem, ...tested } = testEnds(staged);
  if ("status" in problem) return { ...tested, search: problem };
  const clock = new TeamClock(team);
  const squad = squadOf(team, staged.stage, context.interrupt);
  const more = {
    squad,
    domainOf: soloDomains(team, staged.stage as RobotStage, squad, context.interrupt),
    sampler: rrtConnect.configure({}),
    shortens: context.shorten,
    travelTime: clock.travelTime.bind(clock),
  };
  const ofTeam: Configured = { ...planner, search: (ends) => planner.search({ ...ends, ...more }, context) };
  return {
    ...tested,
    search: searchTowardsGoal(ofTeam, problem, context),
    *refine(path) {
      if (context.shorten && shortensWhole) {
        yield* shortenMembers(problem.space, squad, path);
        yield* shorten(problem, path, context.random);
      }
      if (context.smooth) yield* smooth(problem, path);
    },
  };
}
