// What one kind of problem asks must never be passed over by code that was written for another.
import { expect, test } from "vitest";
import * as cfree from "../../src/node/index.ts";

const { checkAhead, checkPath, circle, createChecker, createRobot, createWorld, InputError, plan, planners } = cfree;

const outline = [
  [-0.5, -0.3],
  [0.5, -0.3],
  [0.5, 0.3],
  [-0.5, 0.3],
];
const bounds = { min: [0, 0], max: [10, 4] };
const ends = { start: [1, 2, 0], goal: [9, 2, 0] };
const path = { waypoints: [ends.start, ends.goal] };
const world = createWorld([], { bounds });
const DRIVEN = {
  car: createRobot({ type: "car", polygon: outline, turningRadius: 1 }),
  vehicle: createRobot({ type: "vehicle", model: "unicycle", radius: 0.3, limits: { speed: 1, turnRate: 1 } }),
};
const everyPlanner = (problem) =>
  planners.map(({ name }) => [name, () => plan(problem, { planner: name, timeout: 1 })]);

function expectRefused(calls) {
  for (const [name, call] of calls) expect(call, name).toThrow(InputError);
}

test.each(Object.entries(DRIVEN))("a %s takes no constraints and no targets", (_, robot) => {
  const constrained = { robot, world, ...ends, constraints: [{ position: [5, 0], tolerance: 0.1 }] };
  for (const problem of [constrained, { robot, world, ...ends, goal: { position: [9, 2] } }]) {
    const driven = { ...path, controls: [[1, 0]], durations: [8] };
    expectRefused([
      ...everyPlanner(problem),
      ["checkPath", () => checkPath(problem, path)],
      ["checkPath with controls", () => checkPath(problem, driven)],
      ["createChecker", () => createChecker(problem)],
    ]);
  }
});

test.each(Object.entries(DRIVEN))("a %s is not taken for a body that slides", (_, robot) => {
  const problem = { robot, world, ...ends };
  expectRefused([
    ["timePath", () => cfree.timePath(problem, path)],
    ["checkAhead", () => checkAhead(problem, path, { at: ends.start })],
    ["attach", () => robot.attach("robot", circle({ name: "load", radius: 1 }))],
  ]);
});

test.each(Object.entries(DRIVEN))("a %s does not drive through a cloud", (_, robot) => {
  const cloud = cfree.pointCloud({ points: [[5, 2, 0]], radius: 0.5 });
  expectRefused(everyPlanner({ robot, world: world.add(cloud), ...ends }));
});

test("only space-time-rrt and checkPath take a world that moves", () => {
  const trajectory = [
    [0, 5, 0],
    [8, 5, 4],
  ];
  const arm = createRobot({ type: "chain", links: [{ length: 1 }] });
  const robot = createRobot({ type: "rigid2d", polygon: outline });
  const problem = { robot, world: world.add(circle({ radius: 0.5, trajectory })), ...ends, maxSpeed: 1 };
  expect(plan(problem).status).toBe("solved");
  expectRefused([
    ...everyPlanner(problem).filter(([name]) => name !== "space-time-rrt"),
    ...everyPlanner({ ...problem, constraints: [{ position: [5, 2], tolerance: 5 }] }),
    ["timePath", () => cfree.timePath(problem, path)],
    ["checkAhead", () => checkAhead(problem, path, { at: ends.start })],
    ["attach", () => arm.attach("link1", circle({ name: "load", radius: 0.5, trajectory }))],
    ["inverseKinematics", () => cfree.inverseKinematics({ ...problem, goal: { position: [9, 2] } })],
  ]);
});
