import type { Configured } from "../../../planning/planner.ts";
import type { Domain, SearchProblem } from "../../../planning/search.ts";
import type { Squad, Teammate } from "../../../planning/squad.ts";
import type { State } from "../../../spaces/space.ts";

/** What a decoupled planner is given. */
export interface TeamProblem extends SearchProblem {
  readonly squad: Squad;
  /** Plans in a world that stands still. */
  readonly sampler: Configured;
  readonly shortens: boolean;
  /** One member in the world, with some others that stand as in the team's state `parked`. The rest are not there. */
  domainOf(member: Teammate, others: readonly Teammate[], parked: State): Domain;
  /** The seconds that a member needs between two of its own states. */
  travelTime(member: Teammate, from: State, to: State): number;
}
