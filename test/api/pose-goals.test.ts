import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  box,
  checkPath,
  createChecker,
  createRobot,
  createWorld,
  halfSpace,
  inverseKinematics,
  loadProblem,
  plan,
} from "../../src/node/index.ts";
import { ROOT } from "../support/command.ts";
import { apart, inner, lengthOf, minus, mix, product, turnAbout } from "../support/oracle-math.ts";
import { densely, missesOf, placesIn, worstMisses } from "../support/oracle-targets.ts";

const shelf = await loadProblem(join(ROOT, "examples/shelf.yaml"));
const { robot } = shelf;
const names = robot.groups.arm;
const palmAt = (state) => ({ link: "palm", ...placesIn(robot, names, state)("palm") });
const READY = [0, -0.6, 0, 1.9, 0, 1.2, 0];
const DOWN = [1, 0, 0, 0];
const FAR = { link: "palm", position: [2, 0, 0.3] };
const twoLinks = (limits) => createRobot({ type: "chain", links: [{ length: 1 }, { length: 1, limits }] });
const tipAt = (position) => ({ link: "link2", point: [1, 0], position });

describe("a pose as the goal", () => {
  const problem = { ...shelf, goal: palmAt(shelf.goal) };

  test.each(["rrt-connect", "sbl", "aorrtc", "constrained-rrt"])("%s reaches it within a shelf", (planner) => {
    const result = plan(problem, { planner, maxIterations: planner === "aorrtc" ? 1500 : 1e5, timeout: 50 });
    const [offset, angle] = missesOf(problem.goal, placesIn(robot, names, result.waypoints.at(-1)));
    expect([offset <= 1e-3, angle <= 1e-2]).toEqual([true, true]);
    expect(checkPath(problem, result)).toMatchObject({ valid: true, certified: true });
  });

  test("a path that ends turned away from it is not valid", () => {
    const { reason } = checkPath(
      { ...problem, start: shelf.goal.with(6, 0.02) },
      { waypoints: [shelf.goal.with(6, 0.02)] },
    );
    expect(reason).toMatch(/palm is turned 0.02 radians from its orientation, with a tolerance of 0.01/);
  });

  test("with no group, only the joints that move the link are planned", () => {
    expect(plan({ robot, start: "ready", goal: { link: "elbow", position: [0.39, 0, 0.3] } }).names).toEqual(
      names.slice(0, 4),
    );
  });

  test("in a list, goals keep their numbers and those that cannot be met are left out", () => {
    const free = { robot, group: "arm", start: READY };
    const near = palmAt(READY.with(0, 0.5));
    expect(plan({ ...free, goal: [FAR, READY.with(1, 3), near] })).toMatchObject({
      goalIndex: 2,
      notes: [expect.stringMatching(/^goal 1: .*out of reach/), expect.stringMatching(/^goal 2: lift/)],
    });
    expect(plan({ ...free, goal: [FAR, READY.with(0, 1)] }).goalIndex).toBe(1);
  });

  test("a wide tolerance is used where its middle is blocked", () => {
    const world = createWorld([box({ size: [0.2, 0.2, 0.2], position: [0.5, 0, 0.3] })]);
    const goal = { link: "palm", position: [0.5, 0, 0.3], tolerance: [0.05, 0.05, 0.2] };
    const { waypoints } = plan({ robot, world, group: "arm", start: READY, goal });
    const [x, y, z] = missesOf(goal, placesIn(robot, names, waypoints.at(-1)));
    expect([x <= 0.05, y <= 0.05, z > 0.09 && z <= 0.2]).toEqual([true, true, true]);
  });
});

describe("inverse kinematics", () => {
  test("finds both elbows of two links, and no more", () => {
    const { solutions } = inverseKinematics({ robot: twoLinks(), goal: tipAt([1, 1]) }, { count: 5, tries: 50 });
    const sorted = solutions.map(({ values }) => values).sort((a, b) => a[0] - b[0]);
    const close = (rows) => rows.map((row) => row.map((turns) => expect.closeTo((turns * Math.PI) / 2, 6)));
    expect(sorted).toEqual(
      close([
        [0, 1],
        [1, -1],
      ]),
    );
  });

  test("stays near a start", () => {
    const moved = READY.map((value) => value + 0.05);
    const [{ values }] = inverseKinematics({ robot, group: "arm", start: READY, goal: palmAt(moved) }).solutions;
    expect(Math.hypot(...values.map((value, i) => value - READY[i]))).toBeLessThan(0.15);
  });

  test("five joints meet a position and a direction, but not any orientation", () => {
    const setup = { robot, group: ["pan", "lift", "bend", "tilt", "spin"] };
    const goal = { link: "palm", position: [0.4, 0.2, 0.2], direction: [0, 0, -1] };
    const [{ values }] = inverseKinematics({ ...setup, goal }).solutions;
    expect(Math.max(...missesOf(goal, placesIn(robot, setup.group, values)))).toBeLessThan(1e-6);
    const leaning = { link: "palm", position: [0.4, 0, 0.2], orientation: product(turnAbout([1, 0, 0], 0.4), DOWN) };
    expect(inverseKinematics({ ...setup, goal: leaning }, { tries: 50 }).status).toBe("out-of-reach");
    expect(inverseKinematics({ ...setup, goal: { ...leaning, angleTolerance: 0.45 } }, { tries: 50 }).status).toBe(
      "solved",
    );
  });

  const floor = createWorld([halfSpace({ name: "floor" })]);
  const upright = [{ link: "palm", direction: [0, 0, 1] }];
  test.each([
    ["out-of-reach", { robot, goal: FAR }, /out of reach, by 1.\d+ or more/],
    [
      "out-of-reach",
      { robot, goal: { link: "palm", position: [0.8, 0, 0.3], direction: [-1, 0, 0] } },
      /at the nearest/,
    ],
    [
      "beyond-limit",
      { robot: twoLinks([-1, 1]), goal: tipAt([1, 1]) },
      /link2 is at -?1.57\d*, \w+ its \w+ limit of -?1$/,
    ],
    [
      "in-collision",
      { robot, world: floor, goal: { link: "palm", position: [0.4, 0, 0.1], orientation: DOWN } },
      /finger touches floor/,
    ],
    [
      "in-collision",
      { robot, world: floor, goal: { link: "palm", point: [0, 0, 0.02], position: [0.4, 0, -0.1] } },
      /lies inside floor/,
    ],
    ["breaks-constraint", { robot, constraints: upright, goal: palmAt(READY) }, /palm is tilted by 2.\d+ radians/],
  ])("says when a goal is %s", (status, problem, reason) => {
    expect(inverseKinematics(problem, { tries: 100 })).toMatchObject({ status, reason: expect.stringMatching(reason) });
  });

  test("plan gives the same reasons", () => {
    expect(plan({ robot: twoLinks([-1, 1]), start: [0, 0], goal: tipAt([1, 1]) })).toMatchObject({
      status: "invalid-goal",
      reason: expect.stringMatching(/^goal: it is met only beyond a limit/),
    });
  });

  test.each([
    [{ robot, goal: "ready" }, /needs a goal of targets/],
    [{ robot, goal: { ...FAR, orientation: "start" } }, /goal speaks of the start/],
  ])("refuses a bad problem: %#", (problem, message) => {
    expect(() => inverseKinematics(problem)).toThrow(message);
  });
});

describe("a straight move", () => {
  const from = palmAt(READY);
  const move = (goal, more, plannerOptions) =>
    plan({ robot, group: "arm", start: READY, goal, ...more }, { planner: "straight", plannerOptions });

  test.each([
    [1e-2, 1e-1],
    [1e-3, 1e-2],
    [1e-5, 1e-4],
  ])("strays by less than %d and %d radians", (stray, angleStray) => {
    const [axis, angle, position] = [[1, 2, 3], 0.9, [0.45, 0.3, 0.3]];
    const turnedBy = (share) => product(turnAbout(axis, share * angle), from.orientation);
    const problem = { robot, group: "arm", start: READY, goal: { link: "palm", position, orientation: turnedBy(1) } };
    const result = move(problem.goal, {}, { tolerance: stray, angleTolerance: angleStray });
    expect(checkPath(problem, result).valid).toBe(true);
    const way = minus(position, from.position);
    const shareAt = (state) => inner(minus(palmAt(state).position, from.position), way) / lengthOf(way) ** 2;
    const shares = densely(
      result.waypoints.map((state) => [shareAt(state)]),
      4,
    );
    const misses = densely(result.waypoints, 4).map((state, k) => {
      const [share] = shares[k];
      return missesOf(
        { link: "palm", position: mix(from.position, position, share), orientation: turnedBy(share) },
        placesIn(robot, names, state),
      );
    });
    const worst = (i) => Math.max(...misses.map((miss) => miss[i]));
    expect([worst(0) < stray, worst(1) < angleStray]).toEqual([true, true]);
    expect(worst(0) / stray + worst(1) / angleStray, "the steps are not needlessly short").toBeGreaterThan(0.02);
  });

  test("ends exactly at a configuration", () => {
    const goal = [0.6, 0, 0.3, 1.6, 0.2, 1, 0.4];
    const { waypoints } = move(goal);
    const line = { link: "palm", position: from.position, along: minus(palmAt(goal).position, from.position) };
    expect(waypoints.at(-1)).toEqual(goal);
    expect(worstMisses(line, robot, names, densely(waypoints))[0]).toBeLessThan(1e-3);
  });

  test("does not jump to the other elbow", () => {
    const problem = { robot: twoLinks(), start: [0, Math.PI / 2] };
    const options = { planner: "straight", plannerOptions: { tolerance: 10 } };
    const { waypoints } = plan({ ...problem, goal: tipAt([1, -1]) }, options);
    expect(waypoints.at(-1)).toEqual([expect.closeTo(-Math.PI / 2, 2), expect.closeTo(Math.PI / 2, 2)]);
    const flipped = [0, 0.6, 0, -1.9, 0, -1.2, 0].with(0, 2.8);
    expect(move(flipped).status).toBe("stuck");
  });

  test("leaves the singularity of an arm that is stretched out", () => {
    const { waypoints } = plan({ robot: twoLinks(), start: [0, 0], goal: tipAt([1, 0]) }, { planner: "straight" });
    expect(Math.abs(waypoints.at(-1)[1])).toBeCloseTo((2 * Math.PI) / 3, 6);
    for (const [a, b] of densely(waypoints)) expect(Math.abs(Math.sin(a) + Math.sin(a + b))).toBeLessThan(1e-3);
  });

  test("stops at a contact, and gives the path that far", () => {
    const world = createWorld([halfSpace({ name: "table", position: [0, 0, 0.2] })], {
      allowed: ["base", "turret"].map((link) => [link, "table"]),
    });
    const start = inverseKinematics({
      robot,
      group: "arm",
      start: READY,
      goal: { link: "palm", position: [0.4, 0, 0.5], orientation: DOWN },
    }).solutions[0].values;
    const result = move({ link: "palm", position: [0.4, 0, 0.1], orientation: "start" }, { world, start });
    // The fingers end 0.115 below the palm.
    expect(result).toMatchObject({ status: "stuck", partial: { share: expect.closeTo(0.185 / 0.4, 3) } });
    expect(result.reason).toMatch(/stopped 46.2% of the way: \w+_finger touches table$/);
    expect(apart(palmAt(result.place).position, [0.4, 0, 0.315])).toBeLessThan(2e-4);
    expect(checkPath({ robot, world, group: "arm", start, goal: result.place }, result.partial).valid).toBe(true);
    expect(createChecker({ robot, world, group: "arm" }).isFree(result.place)).toBe(true);
  });

  test.each([
    [undefined, [1, 3], (Math.sqrt(3) - 1) / 2, /edge of their reach/, []],
    [[1, 2], [1, 3], (Math.sqrt(1 + 2 * Math.cos(1)) - 1) / 2, /link2 is at 0.9\d+, below its lower limit of 1/, []],
    [undefined, [1, 1.6], 0.5, /the constraint/, [{ ...tipAt([0, 1]), normal: [0, 1], tolerance: 0.3 }]],
  ])("says where and why it stops: %#", (limits, place, share, reason, constraints) => {
    const result = plan(
      { robot: twoLinks(limits), start: [0, Math.PI / 2], goal: tipAt(place), constraints },
      { planner: "straight" },
    );
    expect(result).toMatchObject({
      reason: expect.stringMatching(reason),
      partial: { share: expect.closeTo(share, 3) },
    });
  });
});
