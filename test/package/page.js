import { loadProblem, planAsync } from "cfree";
import { createPool } from "cfree/pool";

const loaded = loadProblem("examples/shelf.yaml");

globalThis.outcome = loaded.then(async (problem) => ({
  engine: problem.robot.engine,
  result: await planAsync(problem, { timeout: 40 }),
}));

globalThis.usePool = async () => {
  const problem = await loaded;
  const pool = createPool({ workers: 2 });
  const options = { timeout: 40 };
  const stop = new AbortController();
  const untilProgress = { timeout: 1e6, planner: "rrt-star", signal: stop.signal, onProgress: () => stop.abort() };
  const results = {
    alone: await pool.plan(problem, options),
    raced: await pool.race(problem, options),
    together: await pool.planTogether(problem, options),
    aborted: await pool.plan(problem, untilProgress),
  };
  await pool.close();
  return results;
};
