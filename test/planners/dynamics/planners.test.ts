import { describe, expect, test } from "vitest";
import {
  checkPath,
  createChecker,
  createGrid,
  createRobot,
  createWorld,
  loadProblem,
  plan,
} from "../../../src/node/index.ts";
import { renderSvg } from "../../../src/render/render-svg.ts";
import { node } from "../../support/command.ts";
import { vehicleFault } from "../../support/oracle-vehicle.js";
import { rectangle } from "../../support/toy-problems.ts";
import { BODY, problemOf, TASKS } from "./support.ts";

const BUDGET = { maxIterations: 50_000, timeout: 50 };
const CAR = TASKS["a car"];
/** For the replay, in seconds. */
const STEP = 5e-4;

function solve(task, options = {}, more = {}) {
  const problem = { ...problemOf(task), ...more };
  const result = plan(problem, { ...BUDGET, ...options });
  expect(result.reason).toBeUndefined();
  expect(vehicleFault(task, result, task.description.model === "quadrotor" ? STEP / 10 : STEP)).toBeUndefined();
  expect(checkPath(problem, result)).toMatchObject({ valid: true, certified: result.certified });
  return result;
}

test.each(Object.entries(TASKS))("%s follows its controls round a wall", (_, task) => {
  const result = solve(task);
  expect(result).toMatchObject({ planner: "control-rrt", certified: typeof task.description.model === "string" });
  expect(result.times.at(-1)).toBeCloseTo(
    result.durations.reduce((a, b) => a + b),
    9,
  );
});

test.each(["control-rrt", "control-est"])("%s does with one tree", (planner) => {
  solve(TASKS["a second-order unicycle"], { planner, plannerOptions: { bidirectional: false }, shorten: false });
});

test("primitives stay primitives, also after shortening", () => {
  const { controls } = solve(CAR, { plannerOptions: { controls: "primitives" } });
  for (const [speed, steering] of controls) {
    expect([1, 0]).toContain(Math.abs(speed));
    expect([0.6, 0]).toContain(Math.abs(steering));
  }
});

describe("durations approach the known optimum", () => {
  // 1 s to reach 0.5 m/s, 1 s to stop, and the other 2.1 m at that speed.
  const description = { model: "integrator", order: 2, limits: { speed: 0.5, acceleration: 0.5 } };
  const task = { ...TASKS["a double integrator"], description, obstacles: [] };
  const least = 2 + 2.1 / 0.5;

  test("by shortening", () => {
    const duration = solve(task).times.at(-1);
    expect(duration).toBeGreaterThan(least - 1e-4);
    expect(duration).toBeLessThan(1.05 * least);
  });

  test("by sst alone, which reports each better motion", () => {
    const costs = [];
    const { times } = solve(task, {
      planner: "sst",
      shorten: false,
      maxIterations: 2000,
      onPath: ({ cost }) => costs.push(cost),
    });
    expect(costs.length).toBeGreaterThan(1);
    expect(costs).toEqual(costs.toSorted((a, b) => b - a));
    expect(times.at(-1)).toBeCloseTo(costs.at(-1), 9);
    expect(times.at(-1)).toBeLessThan(1.35 * least);
  });
});

describe("goals", () => {
  test("a place leaves the rest free, and so do names", () => {
    solve({ ...CAR, goal: [1.4, 0, null] }, {}, { goal: [1.4, 0] });
    const task = { ...TASKS["a double integrator"], goal: [1.4, null, 0.8, null] };
    solve(task, {}, { goal: { x: 1.4, vx: 0.8 }, start: { x: -1.2, y: 0 } });
  });

  test("one that touches is left out of a list", () => {
    const { goalIndex, notes } = solve(CAR, {}, { goal: [[0, 0, 0], CAR.goal] });
    expect([goalIndex, notes]).toEqual([1, [expect.stringMatching(/^goal 1: robot touches obstacle 1/)]]);
  });

  test("a region", () => {
    const { waypoints } = solve({ ...CAR, goal: [] }, {}, { goal: { contains: ([x, y]) => x > 1 && y < -1 } });
    expect(waypoints.at(-1)[0]).toBeGreaterThan(1);
    expect(waypoints.at(-1)[1]).toBeLessThan(-1);
  });

  test.each([
    ["a car", { start: [0.8, 1.2, 0] }, "invalid-start", /robot touches obstacle 2/],
    ["a car", { goal: [0, 0] }, "invalid-goal", /robot touches obstacle 1/],
    ["a car", { goal: [3, 0] }, "invalid-goal", /outside the bounds/],
    ["a double integrator", { goal: [1, 0, 2, 0] }, "invalid-goal", /vx is 2, outside its limits of -1 to 1/],
    ["a car with two trailers", { start: [0.7, 0, 0, 0, 0] }, "invalid-start", /trailer2 touches obstacle 1/],
    ["a car with two trailers", { start: [-1, 0, 0, 0, 2] }, "invalid-start", /hitch of trailer2/],
  ])("%s with %j is %s", (name, ends, status, reason) => {
    expect(plan({ ...problemOf(TASKS[name]), ...ends })).toMatchObject({
      status,
      reason: expect.stringMatching(reason),
    });
  });
});

test("a start that is only just too fast is moved onto the limit", () => {
  const task = { ...TASKS["a double integrator"], start: [-1.2, -1, 1, 0] };
  expect(solve(task, {}, { start: [-1.2, -1, 1.00003, 0] }).notes).toEqual([expect.stringMatching(/^start: vx was/)]);
});

test("on an occupancy map, with padding", () => {
  const cells = Array.from({ length: 1600 }, (_, i) => Number(i % 40 === 20 && i > 400));
  const grid = createGrid(cells, { width: 40, height: 40, resolution: 0.1, origin: [-2, -2] });
  const obstacles = [{ points: rectangle(0.05, 0.5, 0.1, 3), radius: 0.0499 }];
  solve({ ...CAR, obstacles }, {}, { world: createWorld([], { grid, padding: 0.05 }) });
});

test("far from the origin, with a heading of many turns", () => {
  const far = ([x, y, ...rest]) => [x + 4e9, y - 7e8, ...rest];
  const start = [-1.25, 0, 8 * Math.PI];
  const problem = problemOf({
    description: CAR.description,
    obstacles: [{ points: rectangle(0, 0, 0.125, 1).map(far) }],
    bounds: { min: far([-2, -2]), max: far([2, 2]) },
    start: far(start),
    goal: far(CAR.goal),
  });
  const result = plan(problem, BUDGET);
  expect(checkPath(problem, result).valid).toBe(true);
  const waypoints = result.waypoints.map(([x, y, heading]) => [x - 4e9, y + 7e8, heading]);
  const task = { ...CAR, start, obstacles: [{ points: rectangle(0, 0, 0.125, 1) }] };
  expect(vehicleFault(task, { ...result, waypoints }, STEP)).toBeUndefined();
});

test("a car with only a turning radius keeps to it, and to its gears", () => {
  const robot = createRobot({ type: "car", polygon: BODY, turningRadius: 0.5, reverse: false });
  const problem = { ...problemOf(CAR), robot };
  const result = plan(problem, { ...BUDGET, planner: "control-rrt" });
  const controls = result.controls.map(([speed, curvature]) => [speed, Math.atan(curvature)]);
  const description = { model: "car", wheelbase: 1, polygon: BODY, limits: { speed: [0, 1], steering: Math.atan(2) } };
  expect(vehicleFault({ ...CAR, description }, { ...result, controls }, STEP)).toBeUndefined();
  expect(checkPath(problem, result).valid).toBe(true);
  expect(renderSvg(problem, result)).toContain('class="footprints"');
});

test("a motion that no controls can reproduce is not passed off as solved, and a note says why", () => {
  // No step of integration is short enough for these ripples.
  const model = {
    state: [{ name: "level", limits: [0, 1] }],
    control: [{ name: "flow", limits: [-1, 1] }],
    f: ([level], [flow]) => [flow + 0.3 * Math.sin(1e7 * level)],
  };
  const problem = {
    robot: createRobot({ type: "vehicle", model }),
    start: [0.1],
    goal: { contains: ([x]) => x > 0.7 },
  };
  expect(plan(problem, { maxIterations: 60, timeout: 50 })).toMatchObject({
    status: "timeout",
    notes: [expect.stringMatching(/did not reproduce it/)],
  });
});

test("other planners, and checkers, refuse a vehicle", () => {
  expect(() => plan(problemOf(CAR), { planner: "rrt" })).toThrow(/these do: control-rrt, control-est, sst/);
  expect(() => createChecker(problemOf(CAR))).toThrow(/only by its controls/);
});

test("the example's trailer backs into its bay, and is drawn", async () => {
  const problem = await loadProblem("examples/trailer.yaml");
  const result = plan(problem, { ...BUDGET, shorten: false });
  expect(checkPath(problem, result).valid).toBe(true);
  expect(result.controls.at(-1)[0]).toBeLessThan(0);
  expect(renderSvg(problem, result)).toMatch(/class="footprints".*class="reverse"/s);
});

test("the pendulum swings up", async () => {
  expect(await node(["examples/pendulum.js"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^upright after/),
  });
});
