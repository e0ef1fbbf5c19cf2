import type { Result } from "../planning/result.ts";
import type { GivenProblem, OpenProblem } from "./any-problem.ts";
import type { PlanOptions } from "./options.ts";
import { TABLE } from "./planners.ts";

type CoverageOptions = PlanOptions & { readonly planner: "coverage" };

/** Finds a path. Bad input throws an `InputError`; a problem that is not solved gives a result that says why. */
export function plan(problem: GivenProblem, options?: PlanOptions): Result;
export function plan(problem: OpenProblem, options: CoverageOptions): Result;
export function plan(problem: GivenProblem | OpenProblem, options: PlanOptions = {}): Result {
  return TABLE.plan(problem as GivenProblem, options);
}

/** Like `plan`, but it lets other work run every few milliseconds, so that a page stays alive and an abort is heard. */
export function planAsync(problem: GivenProblem, options?: PlanOptions): Promise<Result>;
export function planAsync(problem: OpenProblem, options: CoverageOptions): Promise<Result>;
export function planAsync(problem: GivenProblem | OpenProblem, options: PlanOptions = {}): Promise<Result> {
  return TABLE.planAsync(problem as GivenProblem, options);
}
