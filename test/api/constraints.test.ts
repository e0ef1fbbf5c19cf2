import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  buildRoadmap,
  checkPath,
  createRobot,
  createWorld,
  loadProblem,
  loadRequest,
  plan,
  planners,
  sphere,
  timePath,
} from "../../src/node/index.ts";
import { ROOT } from "../support/command.ts";
import { chain, inverse, lengthOf, turnAbout } from "../support/oracle-math.ts";
import { densely, missesOf, placesIn, worstMisses } from "../support/oracle-targets.ts";

const example = (name) => loadProblem(join(ROOT, "examples", `${name}.yaml`));
const cup = await example("upright-cup");
const { robot: heron } = await example("shelf");
const READY = [0, -0.6, 0, 1.9, 0, 1.2, 0];
const ARM = heron.groups.arm;
const BUDGET = { timeout: 50, maxIterations: 1e5 };

describe("a cup", () => {
  const tiltOf = (states) => worstMisses(cup.constraints[0], cup.robot, ARM, states)[0];

  test.each([{ shorten: false }, { seed: 2 }, { seed: 3, smooth: true }])("stays upright with %j", (options) => {
    const result = plan(cup, { ...BUDGET, ...options });
    expect(result).toMatchObject({ planner: "constrained-rrt", certified: true });
    expect(tiltOf(densely(result.waypoints, options.smooth ? 4 : 30))).toBeLessThanOrEqual(0.05);
    expect(checkPath(cup, result)).toMatchObject({ valid: true, certified: true });
  });

  test("stays upright along a trajectory", () => {
    const samples = timePath(cup, plan(cup, BUDGET)).sample(100);
    expect(tiltOf(samples.map(({ positions }) => positions))).toBeLessThanOrEqual(0.05);
  });

  test("spills without the constraint, and checkPath says where", () => {
    const result = plan({ ...cup, constraints: [] }, BUDGET);
    expect(tiltOf(densely(result.waypoints))).toBeGreaterThan(0.05);
    expect(checkPath(cup, result).reason).toMatch(
      /waypoint.*: the constraint is broken: cup is tilted by [\d.]+ radians/,
    );
  });

  test("must be upright at both ends", () => {
    expect(plan({ ...cup, start: READY })).toMatchObject({
      status: "invalid-start",
      reason: expect.stringMatching(/tilted/),
    });
    expect(plan({ ...cup, goal: READY })).toMatchObject({
      status: "invalid-goal",
      reason: expect.stringMatching(/tilted/),
    });
  });

  test("is refused by whatever cannot keep it so", () => {
    for (const { name } of planners.filter(
      ({ keepsConstraints, problems }) => !keepsConstraints && problems.includes("urdf"),
    ))
      expect(() => plan(cup, { planner: name })).toThrow(
        `${name} cannot keep constraints; these can: constrained-rrt, straight`,
      );
    expect(() => buildRoadmap(cup)).toThrow(/cannot keep constraints/);
    const custom = {
      space: [{ lower: 0, upper: 1 }],
      isFree: () => true,
      start: [0],
      goal: [1],
      constraints: cup.constraints,
    };
    expect(() => plan(custom)).toThrow(/constraints/);
  });
});

test.each([
  ["plane", { normal: [0, 0, 1] }, [0.2, 0.45, 0.5]],
  ["line", { along: [0, 1, 0] }, [0.4, 0.4, 0.5]],
])("the palm stays on a %s", (_, shape, position) => {
  const target = { link: "palm", position: [0.4, -0.4, 0.5], ...shape };
  const start = plan({
    robot: heron,
    group: "arm",
    start: READY,
    goal: { link: "palm", position: target.position },
  }).waypoints.at(-1);
  const world = createWorld([sphere({ radius: 0.05, position: [0.2, 0, 0.75] })]);
  const result = plan(
    { robot: heron, world, group: "arm", start, goal: { link: "palm", position }, constraints: [target] },
    BUDGET,
  );
  expect(worstMisses(target, heron, ARM, densely([start, result.waypoints.at(-1)]))[0]).toBeGreaterThan(1e-3);
  expect(worstMisses(target, heron, ARM, densely(result.waypoints, 10))[0]).toBeLessThanOrEqual(1e-3);
});

test("two arms keep their grip on a tray", async () => {
  const problem = await example("two-arms");
  const result = plan(problem, BUDGET);
  const atStart = placesIn(problem.robot, result.names, result.waypoints[0]);
  const grip = {
    link: "right/palm",
    relativeTo: "left/palm",
    ...chain(inverse(atStart("left/palm")), atStart("right/palm")),
  };
  const [offset, angle] = worstMisses(grip, problem.robot, result.names, densely(result.waypoints, 10));
  expect([offset <= 1e-3, angle <= 1e-2]).toEqual([true, true]);
  expect(checkPath(problem, result).valid).toBe(true);
});

describe("a function of one's own keeps a point on a sphere", () => {
  const world = createWorld([sphere({ radius: 0.5, position: [0, 1, 0] })], {
    bounds: { min: [-2, -2, -2], max: [2, 2, 2] },
  });
  const problem = { robot: createRobot({ type: "point" }), world, start: [1, 0, 0], goal: [-1, 0, 0] };

  test.each([
    [{ slope: 1 }, true],
    [{ resolution: 0.002 }, false],
  ])("with %j", (more, certified) => {
    const constrained = { ...problem, constraints: [{ error: (state) => lengthOf(state) - 1, ...more }] };
    const result = plan(constrained, BUDGET);
    expect(result.certified).toBe(certified);
    expect(Math.max(...densely(result.waypoints).map((state) => Math.abs(lengthOf(state) - 1)))).toBeLessThan(
      certified ? 1e-3 : 1.001e-3,
    );
    expect(result.length).toBeLessThan(1.1 * Math.PI);
    expect(checkPath(constrained, result)).toMatchObject({ valid: true, certified });
    expect(checkPath(constrained, { waypoints: [problem.start, problem.goal] }).reason).toMatch(
      /error is 1,.* 50% of the way/,
    );
  });
});

test("a blended corner keeps a constraint that a wider blend would break", () => {
  const world = createWorld([], { bounds: { min: [-3, -3], max: [3, 3] } });
  const setup = { robot: createRobot({ type: "point" }), world };
  const outsideDisc = { error: ([x, y]) => Math.max(0, 1 - Math.hypot(x, y)), tolerance: 0.02, slope: 1 };
  const waypoints = [
    [1, -3],
    [1, 1],
    [-3, 1],
  ];
  const nearestUnder = (constraints) => {
    const trajectory = timePath(
      { ...setup, constraints },
      { waypoints },
      { blend: 2, maxVelocity: 1, maxAcceleration: 1 },
    );
    return Math.min(...trajectory.sample(100).map(({ positions }) => Math.hypot(...positions)));
  };
  expect(nearestUnder([])).toBeLessThan(0.9);
  expect(nearestUnder([outsideDisc])).toBeGreaterThanOrEqual(0.98);
});

test("a path that may touch obstacles must still keep the constraints", () => {
  const world = createWorld([], { bounds: { min: [0, 0], max: [2, 2] } });
  const constraints = [{ position: "start", along: [1, 0] }];
  const problem = { robot: createRobot({ type: "point" }), world, start: [0, 1], goal: [2, 1], constraints };
  const path = { waypoints: [problem.start, [1, 1.5], problem.goal], touching: true };
  expect(checkPath(problem, path).reason).toMatch(/0.5 from its line/);
  expect(() => timePath(problem, path, { maxVelocity: 1, maxAcceleration: 1 })).toThrow(/0.5 from its line/);
});

describe("a MoveIt request", () => {
  const state = `start_state: {joint_state: {name: [${ARM}], position: [${READY}]}}\n`;
  const load = (text) =>
    loadRequest(heron, "request.yaml", {
      scene: "scene.yaml",
      files: { "scene.yaml": "world: {}", "request.yaml": state + text },
    });
  const within = (primitives, poses, frame = "world") =>
    `position_constraints: [{header: {frame_id: ${frame}}, link_name: palm, target_point_offset: {z: 0.1}, weight: 1,
      constraint_region: {primitives: [${primitives}], primitive_poses: [${poses}]}}]`;
  const turnedAs = (orientation, [x, y, z], kind = 0) =>
    `orientation_constraints: [{link_name: palm, orientation: [${orientation}], parameterization: ${kind},
      absolute_x_axis_tolerance: ${x}, absolute_y_axis_tolerance: ${y}, absolute_z_axis_tolerance: ${z}}]`;
  const BALL = "{type: 2, dimensions: [0.001]}";
  const { orientation } = placesIn(heron, ARM, READY)("palm");

  test.each([0, 1])("has a pose goal, and keeps an orientation of kind %d", async (kind) => {
    const angleTolerance = [0.05, 0.1, 3.15];
    const problem = await load(`goal_constraints: [{${within(BALL, "{position: [0.1, 0.4, 0.3]}")}}]
path_constraints: {${turnedAs(orientation, angleTolerance, kind)}, joint_constraints: [{joint_name: upper_roll, position: 0, tolerance_above: 0.2, tolerance_below: 0.1}]}`);
    const { waypoints, names } = plan(problem, BUDGET);
    expect(names).toEqual(ARM);
    const goal = { link: "palm", point: [0, 0, 0.1], position: [0.1, 0.4, 0.3] };
    expect(missesOf(goal, placesIn(heron, ARM, waypoints.at(-1)))[0]).toBeLessThan(1e-3);
    const kept = { link: "palm", orientation, angleTolerance, angles: kind ? "rotation-vector" : "euler" };
    const [x, y] = worstMisses(kept, heron, ARM, densely(waypoints));
    expect([x <= 0.05, y <= 0.1, waypoints.every((row) => row[2] >= -0.1 && row[2] <= 0.2)]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test.each([
    [
      "{type: box, dimensions: [0.02, 0.4, 0.06]}",
      ([x, y, z]) => Math.abs(x) <= 0.01 && Math.abs(y) <= 0.2 && Math.abs(z) <= 0.03,
    ],
    ["{type: 3, dimensions: [0.4, 0.02]}", ([x, y, z]) => Math.hypot(x, y) <= 0.02 && Math.abs(z) <= 0.2],
  ])("ends anywhere in a turned %s", async (primitive, isInside) => {
    const turn = turnAbout([1, 2, 0.5], 1);
    const tip = chain(placesIn(heron, ARM, READY)("palm"), {
      position: [0, 0, 0.1],
      orientation: [0, 0, 0, 1],
    }).position;
    for (const local of [
      [0, 0.19, 0],
      [0, 0, 0.19],
      [0.015, 0, 0],
      [0, 0.21, 0],
      [0, 0, 0.21],
      [0.015, 0.015, 0.02],
    ]) {
      const { position } = chain(
        { position: tip, orientation: turn },
        { position: local.map((value) => -value), orientation: turn },
      );
      const problem = await load(
        `goal_constraints: [{${within(primitive, `{position: [${position}], orientation: [${turn}]}`, "base")}}]`,
      );
      expect(checkPath(problem, { waypoints: [READY] }).valid, String(local)).toBe(isInside(local));
    }
  });

  test("may give several shapes, a group, and LIN", async () => {
    const region = within([BALL, BALL], ["{position: [3, 0, 0]}", "{position: [0.4, 0.1, 0.4]}"]);
    const problem = await load(`group_name: arm\nplanner_id: LIN\ngoal_constraints: [{${region}}]`);
    expect(plan(problem)).toMatchObject({ planner: "straight", names: ARM, goalIndex: 1 });
  });

  test.each([
    [within("{type: cone, dimensions: [1, 1]}", "{}"), /a cone cannot be a region/],
    [within(BALL, ""), /1 primitives, but 0 poses/],
    [within(BALL, "{}", "mapp"), /unknown frame "mapp"/],
    [turnedAs(orientation, [0, 1, 1]), /absolute_x_axis_tolerance: .* must be above 0/],
    [turnedAs(orientation, [1, 1, 1], 2), /unknown parameterization/],
  ])("is refused with its line: %#", async (text, message) => {
    const loading = load(`goal_constraints: [{${text}}]`);
    await expect(loading).rejects.toThrow(message);
    await expect(loading).rejects.toThrow(/^request.yaml:[23]: /);
  });
});

test("a mistake in a constraint has its line", async () => {
  const text = `robot: { type: chain, links: [{ length: 1 }] }
start: [0]
goal: [1]
constraints:
  - { joint: link1, lower: -2, upper: 2 }
  - { link: pam, position: start }
`;
  await expect(loadProblem("p.yaml", { files: { "p.yaml": text } })).rejects.toThrow(
    /^p.yaml:6: constraint 2: unknown link "pam"/,
  );
});
