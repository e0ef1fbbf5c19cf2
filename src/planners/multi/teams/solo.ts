import type { Random } from "../../../math/random.ts";
import { shorten } from "../../../paths/shorten.ts";
import { type SearchProblem, type Steps, UNSEEN, withinIterations } from "../../../planning/search.ts";
import type { Teammate } from "../../../planning/squad.ts";
import type { Path, State } from "../../../spaces/space.ts";
import type { TeamProblem } from "./problem.ts";

/** One member's own problem, among the world and some others that stand as in `parked`. */
export function soloProblem(
  { domainOf, start }: TeamProblem,
  member: Teammate,
  goal: State,
  others: readonly Teammate[] = [],
  parked: State = start,
): SearchProblem {
  return { ...domainOf(member, others, parked), start: member.take(start), goals: [member.take(goal)] };
}

/** Nothing if the iterations do not suffice. */
export function* planSolo(
  { sampler, shortens }: TeamProblem,
  solo: SearchProblem,
  random: Random,
  iterations: number,
): Steps<Path | undefined> {
  const path = yield* withinIterations(sampler.search(solo, { ...UNSEEN, random }), iterations);
  if (path && shortens) for (const _ of shorten(solo, path, random)) yield;
  return path;
}

/**
 * The problem of a member that also keeps clear of the goals of those before it and the starts of those after it. If all
 * do, they can go one after another (Čáp et al., 2015). One that stands on the member's own start or goal is left out.
 */
export function politeProblem(
  problem: TeamProblem,
  member: Teammate,
  order: readonly Teammate[],
  goal: State,
): SearchProblem {
  const { squad, start } = problem;
  const parked = start.slice();
  for (const earlier of order.slice(0, order.indexOf(member))) earlier.put(earlier.take(goal), parked);
  const ends = [start, goal].map((end) => member.put(member.take(end), parked.slice()));
  const isClear = (other: Teammate): boolean => ends.every((end) => squad.checker(member, [other], false).isFree(end));
  return soloProblem(problem, member, goal, order.filter(isClear), parked);
}
