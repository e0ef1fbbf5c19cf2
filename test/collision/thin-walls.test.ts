import { describe, expect, test } from "vitest";
import {
  checkPath,
  circle,
  createChecker,
  createRobot,
  createWorld,
  plan,
  planners,
  polygon,
} from "../../src/node/index.ts";

const pointsOf = (text) => text.split(" ").map((pair) => pair.split(",").map(Number));
const bounds = { min: [0, 0], max: [10, 10] };
const SPIKE = polygon({ points: pointsOf("4,-1 6,-1 6,1 5,1 5,11 5,1 4,1") });
const ROOMS = polygon({
  points: pointsOf("-2,-2 12,-2 12,12 -2,12"),
  holes: [pointsOf("-1,-1 5,-1 5,11 -1,11"), pointsOf("5,-1 11,-1 11,11 5,11")],
});

describe.each([
  ["a spike", SPIKE, [4.5, 0]],
  ["the side that two holes share", ROOMS, [11.5, 5]],
])("%s is a wall", (_, wall, inside) => {
  const problem = {
    robot: createRobot({ type: "point" }),
    world: createWorld([wall], { bounds }),
    start: [1, 5],
    goal: [9, 5],
  };
  const takes = ({ name, problems }) =>
    problems.includes("point") && !["sweep-plane", "navigation-function"].includes(name);

  test.each(planners.filter(takes).map(({ name }) => name))("to %s", (planner) => {
    const plannerOptions = planner === "coverage" ? { width: 1 } : {};
    expect(plan(problem, { planner, plannerOptions, maxIterations: 30 }).status).toMatch(/^(no-path|stuck|timeout)$/);
  });

  test("to checkPath", () => {
    expect(checkPath(problem, { waypoints: pointsOf("1,5 9,5") }).reason).toMatch(
      /^between waypoints 1 and 2: robot touches/,
    );
  });

  test.each(["simd", "plain"])("to a robot in space, under the %s engine, and the rest stays solid", (engine) => {
    const robot = createRobot({ type: "sphere", radius: 0.1 }, { engine });
    const checker = createChecker({
      robot,
      world: createWorld([wall], { bounds: { min: [0, -1, 0], max: [12, 10, 3] } }),
    });
    expect(checker.clearance([4, 5, 1])).toBeCloseTo(0.9, 6);
    expect([checker.isMotionFree([1, 5, 1], [9, 5, 2]), checker.isMotionFree([1, 5, 1], [4, 5, 2])]).toEqual([
      false,
      true,
    ]);
    expect(checker.isFree([...inside, 1])).toBe(false);
  });
});

test("a robot's own spike touches obstacles", () => {
  const robot = createRobot({ type: "rigid2d", polygon: pointsOf("0,-1 1,-1 1,0 4,0 1,0 1,1 0,1") });
  const checker = createChecker({ robot, world: createWorld([circle({ radius: 0.2, position: [6, 5] })], { bounds }) });
  expect([checker.isFree([3, 5, 0]), checker.isFree([3, 5.3, 0])]).toEqual([false, true]);
});
