import { describe, expect, test } from "vitest";
import { createPotentialField } from "../../../../src/api/control.ts";
import { checkPath, circle, createRobot, createWorld, loadProblem, plan, polygon } from "../../../../src/node/index.ts";
import { flatSpecimen, replay } from "../../../support/specimens.ts";
import { distanceTo, rectangle } from "../../../support/toy-problems.ts";
import { SOLVABLE } from "../../cases.ts";

const bounds = { min: [0, 0], max: [10, 10] };
const disc = createRobot({ type: "disc", radius: 0.2 });
const across = (...obstacles) => ({
  robot: disc,
  world: createWorld(obstacles, { bounds }),
  start: [1, 5],
  goal: [9, 5],
});
const wall = polygon({ points: rectangle(5, 5, 0.2, 6) });

describe.each(["velocity", "acceleration", "torque"])("with the force read as %s", (dynamics) => {
  const descend = (problem, options = {}) =>
    plan(problem, {
      planner: "potential-field",
      shorten: false,
      timeout: 50,
      plannerOptions: { dynamics, ...options },
    });

  test("a disc falls off the saddle behind a circle, and keeps its distance", () => {
    const { status, waypoints } = descend(across(circle({ position: [5, 5], radius: 1.5 })), { repulsionRange: 1 });
    expect(status).toBe("solved");
    expect(distanceTo(waypoints, [5, 5])).toBeGreaterThan(1.5 + 0.2 + 0.1);
  });

  test("a disc is stuck before a wall, where the forces balance", () => {
    const problem = { ...across(wall), start: [1, 3] };
    const result = descend(problem, { repulsionRange: 0.6 });
    expect(result).toMatchObject({ status: "stuck", reason: expect.stringContaining("local minimum") });
    expect(result).not.toHaveProperty("waypoints");
    // By default the barrier balances the pull at a third of its range.
    expect(result.place[0]).toBeCloseTo(4.9 - 0.2 - 0.6 / 3, 2);
    expect(result.place[1]).toBeCloseTo(5, 1);
    expect(
      Math.hypot(...createPotentialField(problem, { repulsionRange: 0.6 }).evaluate(result.place).force),
    ).toBeLessThan(0.01);
  });

  test("a chain folds past a post, by a path that an independent judge finds free", async () => {
    const links = [1, 0.8, 0.6].map((length, i) => ({
      name: `l${i}`,
      parent: i ? `l${i - 1}` : "base",
      length,
      radius: 0.04,
    }));
    const { judge, load } = flatSpecimen({
      robot: { type: "chain", links },
      obstacles: [{ radius: 0.15, position: [2.3, 0.1] }],
    });
    const problem = { ...(await load()), start: [-0.8, -0.2, -0.2], goal: [1.2, -0.2, -0.2] };
    expect(replay(judge, [problem.start, problem.goal], 200)).toBeDefined();
    const { status, waypoints } = descend(problem);
    expect(status).toBe("solved");
    expect(replay(judge, waypoints, 5)).toBeUndefined();
  });

  test("an arm brings its tip to a place", () => {
    const robot = createRobot({
      type: "chain",
      links: [{ length: 1 }, { length: 1 }, { length: 1, limits: [-0.2, 0.2] }],
    });
    const goal = { link: "link3", point: [1, 0], position: [-1, 1.5] };
    const { status, waypoints } = descend({ robot, start: [0, 0.3, 0], goal });
    expect(status).toBe("solved");
    const [a, b, c] = waypoints.at(-1);
    const tip = [Math.cos, Math.sin].map((part) => part(a) + part(a + b) + part(a + b + c));
    expect(Math.hypot(tip[0] + 1, tip[1] - 1.5)).toBeLessThan(1e-3);
  });

  test.each(SOLVABLE.filter(({ robot }) => ["urdf", "rigid2d", "rigid3d", "chain"].includes(robot)))(
    "$name is solved once the obstacles are gone",
    async ({ load }) => {
      const { world, ...rest } = await load();
      const problem = { ...rest, world: createWorld([], { bounds: world.bounds }) };
      expect(checkPath(problem, descend(problem))).toMatchObject({ valid: true });
    },
  );
});

const planner = "potential-field";

test("with no repulsion, a foil is not jumped", () => {
  const foil = polygon({ points: rectangle(5.0137, 5, 1e-5, 20) });
  const problem = { ...across(foil), robot: createRobot({ type: "point" }) };
  const result = plan(problem, { planner, plannerOptions: { repulsionGain: 0, step: 2 } });
  expect(result.status).toBe("stuck");
  expect(result.place[0]).toBeLessThan(5.0137);
});

test("a farther goal is tried when the nearest is behind a wall", () => {
  const goal = [
    [6, 5],
    [1, 10],
  ];
  expect(plan({ ...across(wall), start: [4, 5], goal }, { planner })).toMatchObject({ status: "solved", goalIndex: 1 });
});

test("a goal a millimetre from a wall is reached", () => {
  expect(plan({ ...across(wall), goal: [4.699, 7] }, { planner }).status).toBe("solved");
});

test("the path is the same in any unit of length", () => {
  const [metres, millimetres] = [1, 1024].map((unit) => {
    const world = createWorld([circle({ position: [1.2 * unit, 1.3 * unit], radius: 0.1 * unit })]);
    const robot = createRobot({ type: "chain", links: [{ length: unit }, { length: 0.7 * unit }] });
    return plan({ robot, world, start: [0, -0.3], goal: [2, -0.3] }, { planner, shorten: false });
  });
  expect(metres.status).toBe("solved");
  expect(millimetres.length).toBeCloseTo(metres.length, 2);
});

test("the trace holds the field and the descent, also when it is stuck", async () => {
  const { status, place, trace } = plan(await loadProblem("examples/star-world.yaml"), { planner, trace: true });
  expect(status).toBe("stuck");
  expect(trace.edges.at(-1)[1]).toEqual(place);
  const { values, width, resolution, smooth } = trace.field;
  const at = (x, y) => values[Math.floor(y / resolution) * width + Math.floor(x / resolution)];
  expect([smooth, at(5, 5)]).toEqual([true, null]);
  expect(at(12.6, 5.4)).toBe(Math.min(...values.filter((value) => value !== null)));
});
