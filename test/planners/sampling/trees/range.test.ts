import { expect, test } from "vitest";
import { checkPath, createRobot, createWorld, plan, polygon } from "../../../../src/node/index.ts";
import { rectangle } from "../../../support/toy-problems.ts";

test.each(["est", "sbl"])("%s takes random steps with no limit on their range", (planner) => {
  const problem = {
    robot: createRobot({ type: "rigid2d", polygon: rectangle(0, 0, 0.6, 0.2) }),
    world: createWorld([polygon({ points: rectangle(5, 3, 1, 8) })], { bounds: { min: [0, 0], max: [10, 10] } }),
    start: [1, 1, 0],
    goal: [9, 1, 0],
  };
  const result = plan(problem, { planner, maxIterations: 5000, timeout: 50, plannerOptions: { range: Infinity } });
  expect(result.status).toBe("solved");
  expect(checkPath(problem, result).valid).toBe(true);
});
