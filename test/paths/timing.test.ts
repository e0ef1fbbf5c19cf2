import { describe, expect, test } from "vitest";
import { Random } from "../../src/math/random.ts";
import {
  checkPath,
  circle,
  createRobot,
  createWorld,
  loadProblem,
  loadRequest,
  loadRobot,
  plan,
  pointCloud,
  polygon,
  sphere,
  timePath,
} from "../../src/node/index.ts";
import { joint, links, near, refusal, robot, solid } from "../formats/robot/support.ts";

const open = (obstacles = []) => createWorld(obstacles, { bounds: { min: [-20, -20], max: [20, 20] } });
const PLANE = { robot: createRobot({ type: "point" }), world: open() };
const EVEN = { maxVelocity: 1, maxAcceleration: 2 };
const timed = (waypoints, options = EVEN, setup = PLANE) => timePath(setup, { waypoints }, options);
const gap = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));
const named = (names, values) => Object.fromEntries(names.map((name, i) => [name, values[i]]));
const nearest = (trajectory, place) =>
  Math.min(...trajectory.sample(2000).map(({ positions }) => gap(positions, place)));

test.each([
  ["a trapezoid", [3, 1], 3 / 1 + 1 / 2],
  ["a triangle", [0.1, -0.32], 2 * Math.sqrt(0.32 / 2)],
])("a straight move takes as long as %s of speed", (_, to, seconds) => {
  expect(timed([[0, 0], to]).duration).toBeCloseTo(seconds, 12);
});

test("repeated waypoints, and those on a line, cost no time", () => {
  expect(
    timed([
      [0, 0],
      [0, 0],
      [1, 0],
      [1, 1e-12],
      [2, 0],
      [3, 0],
      [3, 0],
    ]).duration,
  ).toBeCloseTo(3.5, 9);
  const still = timed([
    [1, 2],
    [1, 2],
  ]);
  expect(still.sample()).toEqual([{ time: 0, positions: [1, 2], velocities: [0, 0], accelerations: [0, 0] }]);
});

test("a reversal is reached, and at rest", () => {
  const trajectory = timed([
    [0, 0],
    [3, 0],
    [1, 0],
  ]);
  expect(trajectory.duration).toBeCloseTo(3.5 + 2.5, 12);
  expect(gap(trajectory.at(3.5).positions, [3, 0]) + gap(trajectory.at(3.5).velocities, [0, 0])).toBeLessThan(1e-9);
});

test("a corner is passed within the blend's distance, and a wide right angle at full speed", () => {
  const corner = [
    [0, 0],
    [4, 0],
    [4, 4],
  ];
  expect(timed(corner, { ...EVEN, blend: 0 }).duration).toBeCloseTo(9, 12);
  expect(nearest(timed(corner, { ...EVEN, blend: 0.05 }), [4, 0])).toBeCloseTo(0.05, 5);
  // With no bound on acceleration the quicker axis is always at its limit: each half of the parabola takes 3/4 of its reach.
  expect(timed(corner, { maxVelocity: 1, maxAcceleration: 1e6, blend: 9 }).duration).toBeCloseTo(2 + 1.5 + 1.5 + 2, 2);
});

test("samples run from the start to the very end, and rest beyond both", () => {
  const trajectory = timed(
    [
      [0.1, 0.7],
      [3.1, 0.3],
    ],
    { ...EVEN, rate: 1 },
  );
  expect(trajectory.sample().map(({ time }) => time)).toEqual([0, 1, 2, 3, trajectory.duration]);
  expect(trajectory.sample(2)).toHaveLength(8);
  expect([-1, 99].map((time) => trajectory.at(time).positions)).toEqual([
    [0.1, 0.7],
    [3.1, 0.3],
  ]);
});

test("on random paths the limits hold, one is nearly always reached, and the rates are those of the positions", () => {
  const chain = createRobot({ type: "chain", links: Array(3).fill({ length: 1, radius: 0.01, limits: [-1, 1] }) });
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const draw = (least, most) => [0, 1, 2].map(() => least + (most - least) * random.next());
    const size = 10 ** (-2 * random.next());
    const waypoints = Array.from({ length: 3 + random.below(6) }, () => draw(-size, size));
    if (seed % 3 === 0) for (const waypoint of waypoints.slice(0, 3)) waypoint[1] = 0;
    const [maxVelocity, maxAcceleration] = [draw(0.2, 2), draw(0.5, 10)];
    const trajectory = timed(waypoints, { maxVelocity, maxAcceleration }, { robot: chain });
    const step = trajectory.duration / 1500;
    const points = trajectory.sample(1 / step);
    let [usage, slack, mismatch] = [0, 0, 0];
    for (let k = 1; k < points.length - 1; k++) {
      const [before, now, after] = [-1, 0, 1].map((offset) => points[k + offset].positions);
      const shares = now.flatMap((value, i) => {
        const velocity = (after[i] - before[i]) / (2 * step);
        const acceleration = (after[i] - 2 * value + before[i]) / step ** 2;
        mismatch = Math.max(mismatch, Math.abs(velocity - points[k].velocities[i]) / (maxAcceleration[i] * step));
        if (Math.abs(acceleration - points[k].accelerations[i]) > 0.1 * maxAcceleration[i]) slack++;
        return [Math.abs(velocity) / maxVelocity[i], Math.abs(acceleration) / maxAcceleration[i]];
      });
      usage = Math.max(usage, ...shares);
      if (Math.max(...shares) < 0.9) slack++;
    }
    expect(usage, `seed ${seed}`).toBeLessThan(1 + 1e-6);
    expect(mismatch, `seed ${seed}`).toBeLessThan(0.51);
    expect(slack / points.length, `seed ${seed}`).toBeLessThan(0.15);
    expect(trajectory.duration).toBeLessThan(
      timed(waypoints, { maxVelocity, maxAcceleration, blend: 0 }, { robot: chain }).duration + 1e-9,
    );
  }
});

const limit = (velocity) => `<axis xyz="0 0 1"/><limit lower="-3" upper="3" velocity="${velocity}"/>`;
/** Two unit links in the plane, with nothing to them but a speck at the tip. */
const ARM = robot(
  links("base", "upper", "lower", "gear"),
  solid("tip", '<sphere radius="0.00002"/>'),
  joint("a", "continuous", "base", "upper", limit(2)),
  joint("b", "revolute", "upper", "lower", `<origin xyz="1 0 0"/>${limit(4)}`),
  joint("c", "revolute", "lower", "gear", `${limit(3)}<mimic joint="b" multiplier="-3"/>`),
  joint("d", "fixed", "lower", "tip", '<origin xyz="1 0 0"/>'),
);
const loadArm = (limits = undefined, engine = "simd") =>
  loadRobot("arm.urdf", {
    files: { "arm.urdf": ARM, "limits.yaml": limits },
    jointLimits: limits && "limits.yaml",
    engine,
  });

describe("blends are proven on the curve itself", () => {
  const ball = (position) => sphere({ radius: 2e-5, position });
  const cloud = (position) => pointCloud({ radius: 2e-5, points: [position, [0, 0, 0.5], [1, 1, -0.5]] });

  test.each([
    ["ball", "simd", ball],
    ["ball", "plain", ball],
    ["point of a cloud", "simd", cloud],
  ])("a tiny %s anywhere on an arm's blend turns it aside, with the %s engine", async (_, engine, speck) => {
    const arm = await loadArm(undefined, engine);
    const waypoints = [
      [0, 0.5],
      [1, 0.5],
      [1, 1.5],
    ];
    const wide = timed(waypoints, {}, { robot: arm });
    const onBlend = wide.sample(60).filter(({ positions: [a, b] }) => a < 0.99 && b > 0.51);
    expect(onBlend.length).toBeGreaterThan(20);
    for (const { positions } of onBlend) {
      const [a, b] = positions;
      const position = [Math.cos(a) + Math.cos(a + b), Math.sin(a) + Math.sin(a + b), 0];
      const world = createWorld([speck(position)]);
      expect(nearest(timed(waypoints, {}, { robot: arm, world }), positions)).toBeGreaterThan(1e-3);
    }
  });

  test("a blend shrinks to pass inside a near obstacle, and still saves time", () => {
    const corner = [
      [0, 0],
      [4, 0],
      [4, 4],
    ];
    const trajectory = timed(corner, EVEN, {
      ...PLANE,
      world: open([circle({ radius: 1, position: [2.99, 1.01] }), circle({ radius: 0.02, position: [3.95, 0.05] })]),
    });
    expect(nearest(trajectory, [3.95, 0.05])).toBeGreaterThan(0.02);
    expect(trajectory.duration).toBeLessThan(9 - 0.1);
  });

  test("a path that touches its corners stops at them", () => {
    const problem = {
      ...PLANE,
      world: open([
        polygon({
          points: [
            [1, -9],
            [2, -9],
            [2, 1],
            [1, 1],
          ],
        }),
      ]),
      start: [0, 0],
      goal: [3, 0],
    };
    const trajectory = timePath(problem, plan(problem, { planner: "visibility-graph" }), EVEN);
    expect(trajectory.sample(0.25).map(({ time }) => time)).toEqual(near([0, 1.5, 3, 4, 4.5]));
  });

  test.each([0.01, 0.3, 1, 7])("straight lines between samples at %s Hz miss what the curve misses", (rate) => {
    const world = open([circle({ radius: 1, position: [2.9999, 1.0001] })]);
    const problem = { ...PLANE, world, start: [0, 0], goal: [4, 4] };
    const points = timed(
      [
        [0, 0],
        [4, 0],
        [4, 4],
      ],
      { ...EVEN, blend: 0.3 },
      problem,
    ).sample(rate);
    expect(checkPath(problem, { waypoints: points.map(({ positions }) => positions) }).valid).toBe(true);
    expect(points.length).toBeLessThan(9 * rate + 12);
  });

  test("a path that collides is refused", async () => {
    const setup = { ...PLANE, world: open([circle({ name: "post", radius: 1, position: [3, 0] })]) };
    expect(
      await refusal(() =>
        timed(
          [
            [0, 5],
            [0, 0],
            [0, 0],
            [6, 0],
          ],
          EVEN,
          setup,
        ),
      ),
    ).toMatch(/between waypoints 2 and 4: .* touches post/);
  });
});

describe("limits", () => {
  const peak = (trajectory, key, i) => Math.max(...trajectory.sample(50).map((point) => Math.abs(point[key][i])));
  const LIMITS = `default_velocity_scaling_factor: 0.5
joint_limits:
  a: {has_velocity_limits: true, max_velocity: !degrees 180, has_acceleration_limits: true, max_acceleration: 8}
  b: {has_acceleration_limits: false, max_acceleration: 0, has_position_limits: true, min_position: -9, max_position: 2}`;

  test("come from the URDF and its mimic joints, and a continuous joint turns as far as is written", async () => {
    const setup = { robot: await loadArm() };
    const turning = timed(
      [
        [0, 0],
        [20, 0],
      ],
      {},
      setup,
    );
    expect(turning.duration).toBeCloseTo(20 / 2 + 2 / 1, 9);
    expect(turning.notes).toEqual([
      expect.stringContaining("no acceleration limit is known for any joint, so 1 is assumed"),
    ]);
    expect(
      peak(
        timed(
          [
            [0, -2],
            [0, 2],
          ],
          { maxVelocity: 9 },
          setup,
        ),
        "velocities",
        1,
      ),
    ).toBeCloseTo(1, 9);
  });

  test("joint_limits.yaml replaces rates, narrows ranges, and gives a default scale", async () => {
    const arm = await loadArm(LIMITS);
    const move = (options) =>
      timed(
        [
          [0, 0],
          [20, 0],
        ],
        options,
        { robot: arm },
      );
    expect(arm.joints[1]).toMatchObject({ lower: -3, upper: 2 });
    expect(peak(move({}), "velocities", 0)).toBeCloseTo(Math.PI / 2, 9);
    expect(peak(move({ velocityScale: 1 }), "velocities", 0)).toBeCloseTo(Math.PI, 9);
    expect(peak(move({ accelerationScale: 0.25 }), "accelerations", 0)).toBeCloseTo(2, 9);
    expect(peak(move({ maxAcceleration: { a: 3 } }), "accelerations", 0)).toBeCloseTo(3, 9);
  });

  test("a request's scaling factors apply, and 0 is none", async () => {
    const request = `start_state: {joint_state: {name: [a, b], position: [0, 0]}}
goal_constraints: [{joint_constraints: [{joint_name: a, position: 3}]}]
max_velocity_scaling_factor: 0.1
max_acceleration_scaling_factor: 0`;
    const files = { "request.yaml": request, "scene.yaml": "world: {collision_objects: []}" };
    const problem = await loadRequest(await loadArm(LIMITS), "request.yaml", { scene: "scene.yaml", files });
    expect(timePath(problem, plan(problem)).duration).toBeCloseTo(3 / (Math.PI / 10) + Math.PI / 10 / 8, 9);
  });

  test.each([
    ["joint_limits: {a: {max_velocty: 1}}", 'limits.yaml:1: joint_limits.a: unknown key "max_velocty". Did you mean'],
    [
      "joint_limits:\n  a: {has_velocity_limits: true, max_velocity: -1}",
      "limits.yaml:2: joint_limits.a.max_velocity: it must be above 0",
    ],
    ["joint_limits: {z: {max_velocity: 1}}", 'these are all joints that the robot does not have: "z"'],
    ["limits: {}", '"joint_limits" is missing'],
  ])("the file %j is refused", async (text, message) => {
    expect(await refusal(() => loadArm(text))).toContain(message);
  });

  test.each([
    ["{velocityScale: 50}", "velocityScale is a share of the limit, so it must be 1 or less, got 50"],
    ["{maxVelocity: [1]}", "maxVelocity needs a number for each of a, b"],
    ["{maxAcceleration: {z: 1}}", 'maxAcceleration: unknown joint "z"'],
    ["{blend: -1}", "blend must not be negative"],
    ["{rate: 0}", "rate must be a number above 0"],
  ])("a problem file's timing %s is refused", async (timing, message) => {
    const text = `robot: {type: urdf, urdf: arm.urdf}\nstart: [0, 0]\ngoal: [1, 1]\ntiming: ${timing}`;
    expect(await refusal(() => loadProblem("p.yaml", { files: { "p.yaml": text, "arm.urdf": ARM } }))).toContain(
      `p.yaml:4: ${message}`,
    );
  });
});

describe("the tool along a trajectory", () => {
  test("a carried cup stays upright through the blends", async () => {
    const problem = await loadProblem("examples/upright-cup.yaml");
    const [{ link, angleTolerance }] = problem.constraints;
    const result = plan(problem);
    const trajectory = timePath(problem, result, { maxAcceleration: 5 });
    const tilts = trajectory.sample(500).map(({ positions }) => {
      const [x, y] = problem.robot.linkPose(link, named(result.names, positions)).orientation;
      return 2 * Math.asin(Math.hypot(x, y));
    });
    expect(Math.max(...tilts)).toBeLessThanOrEqual(angleTolerance);
    expect(trajectory.duration).toBeLessThan(
      0.8 * timePath(problem, result, { maxAcceleration: 5, blend: 0 }).duration,
    );
  });

  test("a blend that would break a constraint shrinks", () => {
    const outsideDisc = {
      error: ([x, y]) => Math.max(0, 0.04 - Math.hypot(x - 3.93, y - 0.07)),
      tolerance: 1e-3,
      slope: 1,
    };
    const corner = [
      [0, 0],
      [4, 0],
      [4, 4],
    ];
    expect(nearest(timed(corner), [3.93, 0.07])).toBeLessThan(0.01);
    expect(nearest(timed(corner, EVEN, { ...PLANE, constraints: [outsideDisc] }), [3.93, 0.07])).toBeGreaterThan(0.039);
  });

  test("a straight move keeps to its line, and does not stop on the way", async () => {
    const robot = await loadRobot("examples/heron/heron.urdf", { srdf: "examples/heron/heron.srdf" });
    const goal = { link: "palm", position: [0.4, 0.3, 0.3], orientation: "start" };
    const problem = { robot, group: "arm", start: "ready", goal };
    const result = plan(problem, { planner: "straight", plannerOptions: { tolerance: 2e-4 } });
    const points = timePath(problem, result, { maxAcceleration: 5 }).sample(500);
    const places = points.map(({ positions }) => robot.linkPose("palm", named(result.names, positions)).position);
    const [from, to] = [places[0], goal.position];
    const off = (place) => {
      const along = (gap(place, from) ** 2 - gap(place, to) ** 2 + gap(from, to) ** 2) / (2 * gap(from, to));
      return Math.sqrt(Math.max(0, gap(place, from) ** 2 - along ** 2));
    };
    expect(Math.max(...places.map(off))).toBeLessThan(2e-4);
    expect(Math.min(...points.slice(50, -50).map(({ velocities }) => Math.hypot(...velocities)))).toBeGreaterThan(0.3);
  });
});
