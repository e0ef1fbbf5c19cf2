import { expectCount } from "../errors/expect.ts";
import type { Result } from "../planning/result.ts";
import type { Trace } from "../planning/trace.ts";
import type { GivenProblem, OpenProblem } from "./any-problem.ts";
import type { PlanOptions } from "./options.ts";
import { TABLE } from "./planners.ts";

/** A query that goes on only when it is told to. */
export interface Stepper {
  /** Runs some iterations of the search, 1 by default. Gives the result once there is one. */
  advance(iterations?: number): Result | undefined;
  /** What the planner has built so far. */
  trace(): Trace;
}

/** Like `plan`, but step by step, to watch a planner at work. The timeout counts only the time within the steps. */
export function planSteps(problem: GivenProblem | OpenProblem, options: PlanOptions = {}): Stepper {
  const driver = TABLE.drive(problem as GivenProblem, options, undefined, true);
  let result: Result | undefined;
  let last: Trace | undefined;
  return {
    advance(iterations = 1) {
      result ??= driver.step(expectCount(iterations, "iterations"));
      // The next query may reuse the memory of a search that has ended.
      if (result) last ??= result.trace ?? driver.trace();
      return result;
    },
    trace: () => last ?? driver.trace(),
  };
}
