import type { Configured, Planner, PlannerInfo } from "./planner.ts";
import type { Query, QueryContext } from "./query.ts";

/** One planner of the table, whatever its family sees of a problem. */
export interface Row<Problem> {
  readonly info: PlannerInfo;
  /** Reads the planner's own options. */
  configure(given: Readonly<Record<string, unknown>>): (problem: Problem, context: QueryContext) => Query;
}

/** Planners of one kind, as the table knows them. */
export interface Family<Problem> {
  readonly rows: readonly Row<Problem>[];
  /** The name of its planner that is the default for this problem, if one is. The problem has not been checked yet. */
  suggest?(problem: Problem, plannerOptions: Readonly<Record<string, unknown>>, smooth: boolean): string | undefined;
}

/** `prepare` turns a user's problem into what these planners see, and their routes into solutions. */
export function rowsOf<Problem, Input, Route>(
  planners: readonly Planner<Input, Route>[],
  prepare: (problem: Problem, planner: Configured<Input, Route>, context: QueryContext) => Query,
): Row<Problem>[] {
  return planners.map(({ info, configure }) => ({
    info,
    configure(given) {
      const planner = configure(given);
      return (problem, context) => prepare(problem, planner, context);
    },
  }));
}

/** For planners that leave their paths as they are. A query that asks for smoothing gets a note. */
export function withoutSmoothing<Problem>(rows: readonly Row<Problem>[]): Row<Problem>[] {
  return rows.map(({ info, configure }) => ({
    info,
    configure(given) {
      const prepare = configure(given);
      return (problem, context) => {
        const query = prepare(problem, context);
        if (context.smooth) query.notes.push(`${info.name} does not smooth its paths`);
        return query;
      };
    },
  }));
}
