import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { writeCsv } from "../../../src/formats/path-csv.ts";
import { readPath } from "../../../src/formats/result-file.ts";
import { Random } from "../../../src/math/random.ts";
import {
  buildRoadmap,
  checkPath,
  circle,
  createChecker,
  createRobot,
  createWorld,
  loadProblem,
  plan,
  planners,
  polygon,
  rasterize,
} from "../../../src/node/index.ts";
import { renderSvg } from "../../../src/render/render-svg.ts";
import { overlap, shapeAt } from "../../support/oracle-vehicle.js";
import { rectangle } from "../../support/toy-problems.ts";

const BUDGET = { maxIterations: 5000, timeout: 50 };
const bounds = { min: [0, 0], max: [10, 10] };

/** Rows begin with a time. */
function poseAt(rows, time) {
  const next = rows.findIndex(([later]) => later > time);
  if (next <= 0) return rows.at(next).slice(1);
  const [[early, ...a], [late, ...b]] = [rows[next - 1], rows[next]];
  return a.map((value, i) => value + ((b[i] - value) * (time - early)) / (late - early));
}

const touched = (robot, pose, obstacles, time) =>
  obstacles.find((one) =>
    overlap(shapeAt(robot, pose), shapeAt(one, one.trajectory ? poseAt(one.trajectory, time) : [0, 0])),
  );

/** The first obstacle that a dense replay touches. */
function firstTouched(robot, obstacles, { waypoints, times }, step = 0.005) {
  const rows = waypoints.map((row, i) => [times[i], ...row]);
  for (let time = 0; time <= times.at(-1); time += step) {
    const met = touched(robot, poseAt(rows, time), obstacles, time);
    if (met) return met;
  }
  return undefined;
}

const speedsOf = ({ waypoints, times }) =>
  waypoints
    .slice(1)
    .map(([x, y], i) => Math.hypot(x - waypoints[i][0], y - waypoints[i][1]) / (times[i + 1] - times[i]));

const worldOf = (obstacles) =>
  createWorld(
    obstacles.map(({ polygon: points, ...rest }) => (points ? polygon({ points, ...rest }) : circle(rest))),
    { bounds },
  );

function randomTraffic(random, count) {
  return Array.from({ length: count }, (_, i) => ({
    ...(i % 2 ? { radius: 0.5 } : { polygon: rectangle(0.4, 0, 2, 0.3) }),
    trajectory: [0, 4, 9, 15].map((time) => [
      time + random.next(),
      random.between(2.5, 7.5),
      random.between(0, 10),
      random.between(-4, 4),
    ]),
  }));
}

const ROBOTS = [
  { type: "point" },
  { type: "disc", radius: 0.3 },
  { type: "rigid2d", polygon: rectangle(0.1, 0, 0.7, 0.4) },
];
const at = (robot, x, y, heading) => (robot.polygon ? [x, y, heading] : [x, y]);

describe.each(ROBOTS)("a $type", (robot) => {
  test("crosses random traffic within the speed limit", () => {
    const random = new Random(3);
    for (let seed = 1; seed <= 4; seed++) {
      const obstacles = [...randomTraffic(random, 8), { polygon: rectangle(5, 5, 0.2, 4) }];
      const ends = { start: at(robot, 0.1, 5, 1.5), goal: at(robot, 9.9, 5, -1.5) };
      const problem = { robot: createRobot(robot), world: worldOf(obstacles), maxSpeed: 0.8, ...ends };
      const result = plan(problem, { ...BUDGET, seed, shorten: seed % 2 === 0 });
      expect(result).toMatchObject({ status: "solved", planner: "space-time-rrt", certified: true });
      expect(firstTouched(robot, obstacles, result)).toBeUndefined();
      expect(Math.max(...speedsOf(result))).toBeLessThan(0.8 + 1e-9);
      expect(checkPath(problem, readPath(writeCsv(result), "a.csv")).valid).toBe(true);
    }
  });

  test("is judged as a dense replay judges it", () => {
    const random = new Random(4);
    const compiled = createRobot(robot);
    const verdicts = Array.from({ length: 40 }, (_, trial) => {
      const obstacles = randomTraffic(random, 3);
      const waypoints = [0.2, 9.8].map((x) => at(robot, x, random.between(0, 10), random.between(-1.5, 1.5)));
      const path = { waypoints, times: [0, random.between(4, 16)] };
      const { valid } = checkPath(
        { robot: compiled, world: worldOf(obstacles), maxSpeed: 5, start: waypoints[0], goal: waypoints[1] },
        path,
      );
      expect(valid, `trial ${trial}`).toBe(firstTouched(robot, obstacles, path) === undefined);
      return valid;
    });
    expect(new Set(verdicts).size).toBe(2);
  });
});

describe("the crossing", async () => {
  const file = "examples/crossing.yaml";
  const { robot, world } = parse(readFileSync(file, "utf8"));
  const problem = await loadProblem(file);

  test("cannot be made without idling: the only way out is shut for far longer than it takes to get there", () => {
    const across = Array.from({ length: 121 }, (_, i) => [-6 + 0.1 * i, 2]);
    for (let time = 0; time < 3.4; time += 0.1)
      expect(across.filter((place) => !touched(robot, place, world.obstacles, time))).toEqual([]);
    expect((2 - problem.start[1]) / robot.maxSpeed).toBeLessThan(1.1);
  });

  test("cannot be made by going slowly either, since the gate closes", () => {
    const met = new Set();
    for (let speed = 0.05; speed <= robot.maxSpeed; speed += 0.01) {
      const path = { waypoints: [problem.start, [0, 9]], times: [0, 8.5 / speed] };
      met.add(firstTouched(robot, world.obstacles, path, 0.05)?.name);
    }
    expect([...met]).toEqual(["gate", "eastbound train"]);
  });

  test.each([1, 2, 3])("is made by waiting (seed %i)", (seed) => {
    const result = plan(problem, { ...BUDGET, seed });
    expect(firstTouched(robot, world.obstacles, result)).toBeUndefined();
    expect(speedsOf(result)).toContain(0);
    expect(checkPath(problem, result).valid).toBe(true);
    expect(renderSvg(problem, result)).toMatch(/<title>gate<\/title>.*waits \d/s);

    const { waypoints } = result;
    const times = [0];
    for (const [i, speed] of speedsOf(result).entries())
      times.push(times[i] + (speed > 0 ? result.times[i + 1] - result.times[i] : 0));
    expect(checkPath(problem, { waypoints, times }).reason).toMatch(/robot touches eastbound train at/);
    expect(checkPath(problem, { waypoints }).reason).toMatch(/no times/);
    expect(checkPath({ ...problem, maxSpeed: 1.4 }, result).reason).toMatch(/at the speed limit/);
  });

  test("is refused by all that knows nothing of time", () => {
    const others = planners.filter(({ name, problems }) => name !== "space-time-rrt" && problems.includes("disc"));
    expect(others.length).toBeGreaterThan(20);
    for (const { name } of others) {
      const plannerOptions = name === "coverage" ? { width: 1 } : {};
      expect(() => plan(problem, { planner: name, plannerOptions }), name).toThrow(/moving obstacles/);
    }
    const car = createRobot({ type: "vehicle", model: "integrator", limits: { speed: 1 } });
    const { maxSpeed: _, ...untimed } = problem;
    for (const use of [
      createChecker,
      buildRoadmap,
      () => rasterize(problem.world),
      () => plan({ ...untimed, robot: car }),
    ])
      expect(() => use(problem)).toThrow(/moving obstacles/);
  });
});

describe("a point at 1 m/s", () => {
  const problemIn = (...obstacles) => ({
    robot: createRobot({ type: "point" }),
    world: worldOf(obstacles),
    maxSpeed: 1,
    start: [1, 5],
    goal: [9, 5],
  });

  test("is hit by a bullet that no sampling would see", () => {
    const bullet = (time) => ({
      radius: 1e-4,
      trajectory: [
        [time - 1e-3, 5, -5],
        [time + 1e-3, 5, 15],
      ],
    });
    const path = {
      waypoints: [
        [1, 5],
        [9, 5],
      ],
      times: [0, 8],
    };
    expect([4, 4.001].map((time) => checkPath(problemIn(bullet(time)), path).valid)).toEqual([false, true]);
  });

  test("waits for its goal to clear, and arrives soon after", () => {
    const { times } = plan(
      problemIn({
        radius: 0.5,
        trajectory: [
          [100, 9, 5],
          [101, 9, 6],
        ],
      }),
      BUDGET,
    );
    expect(times.at(-1)).toBeGreaterThan(100.5);
    expect(times.at(-1)).toBeLessThan(101.5);
  });

  test("goes the long way at once, if the goal is soon covered", () => {
    const lid = (time) => ({
      radius: 0.5,
      trajectory: [
        [time - 1, 9, 12],
        [time, 9, 5],
      ],
    });
    const wall = { polygon: rectangle(5, 5, 0.2, 6) };
    expect(plan(problemIn(wall, lid(11.5)), BUDGET).times.at(-1)).toBeLessThan(11.5);
    expect(plan(problemIn(wall, lid(9.5)), { maxIterations: 300 }).status).toBe("timeout");
  });

  test("cannot start inside what moves, or with no speed limit", () => {
    const problem = problemIn({
      name: "bus",
      radius: 1,
      trajectory: [
        [0, 1, 5],
        [1, 5, 5],
      ],
    });
    expect(plan(problem)).toMatchObject({ status: "invalid-start", reason: "start: robot touches bus at 0 s" });
    expect(() => plan({ ...problem, maxSpeed: undefined })).toThrow(/maxSpeed is needed/);
    expect(() =>
      circle({
        radius: 1,
        trajectory: [
          [1, 0, 0],
          [1, 2, 0],
        ],
      }),
    ).toThrow(/row 2 .* later time/);
  });
});
