import { expect, test, vi } from "vitest";
import { InputError, loadProblem, plan, planSteps } from "../../src/node/index.ts";

const load = (name) => loadProblem(`examples/${name}.yaml`);

test.each([
  ["bug-trap", "rrt"],
  ["bug-trap", "prm"],
  ["bug-trap", "voronoi"],
  ["two-link-arm", "rrt-connect"],
  ["two-link-arm", "quadtree"],
  ["yard", "wavefront"],
  ["yard", "astar"],
  ["yard", "jps"],
  ["yard", "dstar-lite"],
  ["crossing", "space-time-rrt"],
])("on %s, %s finds the same path in steps, with other queries between them", async (name, planner) => {
  const problem = await load(name);
  const steps = planSteps(problem, { planner });
  let result = steps.advance();
  plan({ ...problem, start: problem.goal, goal: problem.start }, { planner, maxIterations: 20 });
  while (!result) result = steps.advance(7);
  expect(result.status).toBe("solved");
  expect(result.waypoints).toEqual(plan(problem, { planner }).waypoints);
  expect(steps.advance()).toBe(result);
});

test("a wave grows with each step", async () => {
  const steps = planSteps(await load("yard"));
  const filled = () => steps.trace().field.values.filter((value) => value !== null).length;
  const counts = [1, 2, 3, 4].map(() => steps.advance() ?? filled());
  expect(counts).toEqual([...new Set(counts)].sort((a, b) => a - b));
});

test("the clock stands still between steps", async () => {
  const steps = planSteps(await load("bug-trap"), { planner: "rrt", timeout: 60 });
  steps.advance();
  const now = performance.now.bind(performance);
  const later = vi.spyOn(performance, "now").mockImplementation(() => now() + 3_600_000);
  const result = steps.advance(5);
  later.mockRestore();
  expect(result).toBeUndefined();
  expect(() => steps.advance(-1)).toThrow(InputError);
});
