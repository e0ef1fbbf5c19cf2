import type { PlanOptions } from "../api/options.ts";
import { plan } from "../api/plan.ts";
import type { Problem } from "../api/problem.ts";
import type { TaskProblem } from "../api/tasks/any-task.ts";
import { withoutTask } from "../api/tasks/task-problem.ts";
import { expectTiming, timePath } from "../api/time/time-path.ts";
import type { TimingOptions } from "../api/time/timing-options.ts";
import type { TrajectoryPoint } from "../paths/timing/trajectory.ts";
import type { Result } from "../planning/result.ts";

/** A result as the command gives it. Plain data. */
export type TimedResult = Result & {
  readonly trajectory?: { readonly duration: number; readonly timingMs: number; readonly points: TrajectoryPoint[] };
};

/** Plans, and times the path if the command or the problem asks for that. */
export function planAndTime(
  problem: Problem | TaskProblem,
  options: PlanOptions,
  timing: TimingOptions | undefined,
): TimedResult {
  return timerFor(problem, timing)(plan(problem, options));
}

/** Checks the timing before any search, and returns what adds a trajectory to a result, if one is asked for. */
export function timerFor(
  given: Problem | TaskProblem,
  timing: TimingOptions | undefined,
): (result: Result) => TimedResult {
  if (!timing && !(given as Problem).timing) return (result) => result;
  const problem = withoutTask(given);
  expectTiming(problem, timing);
  return (result) => {
    if (result.status !== "solved") return result;
    const began = performance.now();
    const { duration, notes, sample } = timePath(problem, result, timing);
    const trajectory = { duration, timingMs: performance.now() - began, points: sample() };
    return { ...result, ...(notes.length > 0 && { notes: [...(result.notes ?? []), ...notes] }), trajectory };
  };
}
