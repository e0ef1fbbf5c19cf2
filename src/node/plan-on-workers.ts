import type { GivenProblem } from "../api/any-problem.ts";
import type { PlanOptions } from "../api/options.ts";
import { TABLE } from "../api/planners.ts";
import type { Result } from "../planning/result.ts";
import { createPool } from "./pool.ts";

/** One query, with the options of one planner or more. One search runs on this thread; several share the work if they can, or else race. */
export async function planOnWorkers(
  problem: GivenProblem,
  contenders: readonly PlanOptions[],
  workers = contenders.length,
): Promise<Result> {
  const count = Math.max(workers, contenders.length);
  if (count === 1) return TABLE.plan(problem, contenders[0]);
  const { planner, seed } = TABLE.settle(problem, contenders[0]);
  const pool = createPool({ workers });
  try {
    if (contenders.length === 1 && TABLE.find(planner as string).info.parallel)
      return await pool.planTogether(problem, contenders[0]);
    const entrants = Array.from({ length: count }, (_, i) => ({
      ...contenders[i % contenders.length],
      seed: undefined,
    }));
    return await pool.race(problem, { seed, entrants });
  } finally {
    await pool.close();
  }
}
