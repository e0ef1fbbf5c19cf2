import type { Interrupt } from "../collision/checker.ts";
import type { Failure, Solution } from "./result.ts";
import type { Refinement, Search, SearchContext } from "./search.ts";

export interface QueryContext extends SearchContext {
  /** The query's checker must heed it. */
  readonly interrupt: Interrupt;
  /** What the user asked for. A family whose paths gain nothing by them passes them over. */
  readonly shorten: boolean;
  readonly smooth: boolean;
}

/** A user's problem and a planner, made ready for the driver. */
export interface Query<Route = unknown> {
  readonly names: readonly string[];
  readonly notes: string[];
  /** The search, not yet begun, or why there is nothing to search for. */
  readonly search: Search<Route> | Failure;
  refine?(route: Route): Refinement | undefined;
  /** Needed wherever there is a search. */
  present?(route: Route): Solution;
}

/** Does the set-up. */
export type Prepare = (context: QueryContext) => Query;
