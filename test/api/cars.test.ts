import { describe, expect, test } from "vitest";
import { writeCsv } from "../../src/formats/path-csv.ts";
import { readPath } from "../../src/formats/result-file.ts";
import {
  box,
  buildRoadmap,
  checkPath,
  createChecker,
  createRobot,
  createWorld,
  loadProblem,
  loadRoadmap,
  plan,
} from "../../src/node/index.ts";
import { renderSvg } from "../../src/render/render-svg.ts";
import { block, FORWARD_VAN, kerb, moved, problemOf, solve, VAN, yard } from "../planners/car/scenes.ts";
import { gearChangesOf, poseAfter } from "../support/oracle-car.js";

/** Poses at even steps along some arcs, which fall where they fall, as another planner would write them. */
function sampled(start, arcs, count) {
  const whole = arcs.reduce((sum, [, length]) => sum + Math.abs(length), 0);
  return Array.from({ length: count + 1 }, (_, i) => {
    let [pose, left] = [start, (i * whole) / count];
    for (const [curvature, length] of arcs) {
      pose = poseAfter(pose, curvature, Math.sign(length) * Math.min(left, Math.abs(length)));
      left = Math.max(left - Math.abs(length), 0);
    }
    return pose;
  });
}

function verdictOn(car, waypoints, obstacles = []) {
  const scene = { car, obstacles, bounds: { min: [-9, -9], max: [9, 9] }, start: waypoints[0], goal: waypoints.at(-1) };
  return checkPath(problemOf(scene), { waypoints });
}

describe("checkPath", () => {
  const WINDING = [
    [0.25, 2.03],
    [0, 1.11],
    [-0.25, 1.57],
    [0.1, 2],
  ];

  test("accepts another planner's path, also when it is rounded", () => {
    for (const [car, arcs] of [
      [FORWARD_VAN, WINDING],
      [VAN, [...WINDING, [-0.25, -2.04]]],
    ]) {
      const waypoints = sampled([0, 0, 3], arcs, 90);
      expect(verdictOn(car, waypoints)).toMatchObject({ valid: true, certified: true });
      expect(
        verdictOn(
          car,
          waypoints.map((row) => row.map((value) => Number(value.toFixed(5)))),
        ),
      ).toMatchObject({ valid: true });
    }
  });

  test.each([
    [VAN, sampled([0, 0, 0], [[0.26, 3]], 30), /radius of 3.846, below its least of 4/],
    [
      VAN,
      [
        [0, 0, 0],
        [0, 0, 0.05],
      ],
      /radius of 0/,
    ],
    [
      VAN,
      [
        [0, 0, 0],
        [0.05, 0.05, 0],
      ],
      /slides sideways by 0.05/,
    ],
    [FORWARD_VAN, sampled([0, 0, 0], [[0, -1]], 10), /no reverse gear/],
    [VAN, [[8, 0, 0], poseAfter([8, 0, 0], 0.25, 0.99 * Math.PI * 4)], /leaves the bounds/],
  ])("refuses what a car cannot drive (%#)", (car, waypoints, reason) => {
    expect(verdictOn(car, waypoints)).toEqual({ valid: false, reason: expect.stringMatching(reason) });
  });

  test("finds a pin that only a corner sweeps, between two waypoints", () => {
    const waypoints = sampled([0, 0, 0], [[0.25, 1]], 10);
    const [x, y, heading] = poseAfter([0, 0, 0], 0.25, 0.55);
    const pinAt = (ahead, right) => {
      const [u, v] = [
        x + ahead * Math.cos(heading) + right * Math.sin(heading),
        y + ahead * Math.sin(heading) - right * Math.cos(heading),
      ];
      return [block(u - 1e-5, v - 1e-5, u + 1e-5, v + 1e-5)];
    };
    expect(verdictOn(VAN, waypoints, pinAt(3.999, 0.999)).reason).toMatch(/^between waypoints 6 and 7: robot touches/);
    expect(verdictOn(VAN, waypoints, pinAt(4.001, 1.001)).valid).toBe(true);
  });

  test.each([0, 9e9])("reads a result back from JSON and from CSV, at x = %d", (x) => {
    const scene = moved(kerb(1.2), x, 0);
    const result = solve(scene);
    for (const [file, text] of [
      ["a.json", JSON.stringify(result)],
      ["a.csv", writeCsv(result)],
    ])
      expect(checkPath(problemOf(scene), readPath(text, file))).toMatchObject({ valid: true });
  });

  test("refuses arcs that are not those of the waypoints", () => {
    const result = solve(yard(VAN));
    const [first, ...rest] = result.arcs;
    for (const arcs of [
      [],
      rest,
      [{ ...first, curvature: first.curvature + 0.01 }, ...rest],
      [{ ...first, length: 2 * first.length }, ...rest],
    ])
      expect(checkPath(problemOf(yard(VAN)), { ...result, arcs }).reason).toMatch(/arc/);
  });
});

test("a checker knows the footprint and the curves", () => {
  const checker = createChecker(problemOf(yard(FORWARD_VAN)));
  expect(checker.clearance([10, 5, 0])).toBeCloseTo(6, 12);
  expect(checker.contact([17, 5, 0])).toEqual(["robot", "obstacle 1 (polygon)"]);
  expect(checker.isMotionFree([10, 16, 0], [22, 16, 0])).toBe(true);
  expect(checker.isMotionFree([22, 16, 0], [10, 16, 0])).toBe(false);
});

test("a saved roadmap of one-way curves serves a query and its return", () => {
  const scene = yard(FORWARD_VAN);
  const problem = problemOf(scene);
  const roadmap = loadRoadmap(problem, buildRoadmap(problem, { nodes: 300 }).save());
  const options = { planner: "prm", plannerOptions: { roadmap }, shorten: false };
  solve(scene, options);
  solve({ ...scene, start: scene.goal, goal: scene.start }, options);
  expect(() => loadRoadmap(problemOf(yard({ ...FORWARD_VAN, turningRadius: 5 })), roadmap.save())).toThrow(
    /another robot/,
  );
});

test.each(["rrt-star", "aorrtc", "prm-star"])("%s improves its one-way paths towards the best", (planner) => {
  const costs = [];
  const scene = yard(FORWARD_VAN);
  const onPath = ({ cost, length }) => costs.push(cost) && expect(length).toBeCloseTo(cost, 6);
  const { length } = solve(scene, { planner, maxIterations: 3000, shorten: false, onPath });
  expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  expect(length).toBeLessThan(1.1 * solve(scene).length);
});

test("a goal region goes to a sampling planner", () => {
  const result = plan({ ...problemOf(yard(VAN)), goal: { contains: ([x]) => x > 30 } });
  expect(result).toMatchObject({ status: "solved", planner: "rrt-connect" });
  expect(result.waypoints.at(-1)[0]).toBeGreaterThan(30);
});

test("a picture shows the footprint along the path, and where it reverses", () => {
  const scene = kerb(1.2);
  const result = solve(scene);
  const svg = renderSvg(problemOf({ ...scene, goal: scene.goal.slice(0, 2) }), result);
  const outlines = /class="footprints".*?<\/g>/s.exec(svg)[0].match(/<path/g);
  expect(outlines.length).toBeGreaterThan(40 + gearChangesOf(result));
  expect(svg).toContain('class="reverse"');
  expect(svg).not.toMatch(/NaN|undefined/);
});

test.each([
  [() => createRobot({ ...VAN, turningRadius: 0 }), /turningRadius must be/],
  [() => createRobot({ ...VAN, reverse: "no" }), /reverse must be true or false/],
  [() => createRobot({ type: "team", members: [{ name: "a", robot: VAN }] }), /cannot be a member/],
  [() => plan({ ...problemOf(yard(VAN)), start: [8, 6] }), /start/],
  [() => plan({ ...problemOf(yard(VAN)), weights: [1, 1, 1] }), /weights is not for a car/],
  [() => plan(problemOf(yard(VAN)), { plannerOptions: { reverseCost: 0.5 } }), /1 or more/],
  [
    () =>
      plan({ ...problemOf(yard(VAN)), world: createWorld([box({ size: [1, 1, 1] })], { bounds: yard(VAN).bounds }) }),
    /flat world/,
  ],
])("bad input is refused (%#)", (attempt, message) => {
  expect(attempt).toThrow(message);
});

describe("files", () => {
  const load = (name, text) => loadProblem(name, { files: { [name]: text } });
  const CASE = "0,0,0,9,4,7.5,2,3,5,20,0,21,0,20,1,5,-9,6,-9,6,-9,6,-8,5,-8";

  test("the example needs its reverse gear", async () => {
    expect(gearChangesOf(plan(await loadProblem("examples/parking.yaml")))).toBeGreaterThan(1);
  });

  test("a mistake in a car has its line", async () => {
    const text =
      "robot:\n  type: car\n  polygon: [[0, 0], [1, 0], [0, 1]]\n  turningRadius: -1\nstart: [0, 0, 0]\ngoal: [1, 1]";
    await expect(load("a.yaml", text)).rejects.toThrow(/^a.yaml:4.*turningRadius/);
  });

  test.each([`${CASE}\r\n`, `\ufeff${CASE},,`, CASE.replaceAll(",", "\n"), CASE.replaceAll(",", "; ")])(
    "a TPCAP case is read (%#)",
    async (text) => {
      const { robot, world, start, goal } = await load("a.csv", text);
      expect([robot.type, start, goal, world.bounds]).toEqual([
        "car",
        [0, 0, 0],
        [9, 4, 7.5],
        { min: [-12, -12], max: [21, 16] },
      ]);
      expect(world.obstacles.map(({ shape }) => shape.rings[0].length)).toEqual([3, 4]);
    },
  );

  test.each([
    ["", /has 0 numbers/],
    [CASE.slice(0, -3), /call for 25 numbers, and it has 24/],
    [CASE.replace("2,3,5", "2,3,2"), /value 9 must count/],
    ["x,y,heading\n0,0,0", /^a.csv:1: value 1 .* got "x"/],
  ])("a broken one is refused (%#)", async (text, message) => {
    await expect(load("a.csv", text)).rejects.toThrow(message);
  });
});
