import { describe, expect, test } from "vitest";
import { writeCsv } from "../../../src/formats/path-csv.ts";
import { readPath } from "../../../src/formats/result-file.ts";
import { Random } from "../../../src/math/random.ts";
import { checkPath, createRobot, plan } from "../../../src/node/index.ts";
import { RungeKutta } from "../../../src/robots/vehicles/runge-kutta.ts";
import { vehicleFault } from "../../support/oracle-vehicle.js";
import { rectangle } from "../../support/toy-problems.ts";
import { problemOf, TASKS } from "./support.ts";

const ANYWHERE = { contains: () => true };

/** One control, with waypoints at its ends alone, so that only a proof can see what lies between. */
function oneLeg(problem, control, duration) {
  const { dynamics } = problem.robot.compiled.model.vehicle;
  const from = Float64Array.from(problem.start);
  const end = new RungeKutta(dynamics).advance(from, Float64Array.from(control), duration, 16, from.slice());
  return { waypoints: [problem.start, [...end]], controls: [control], durations: [duration] };
}

const judge = (problem, path) => checkPath({ ...problem, goal: ANYWHERE }, path);

test.each(Object.entries(TASKS))(
  "%s: verdicts on random controls among specks agree with a dense replay",
  (_, given) => {
    const random = new Random(5);
    const counts = { free: 0, blocked: 0 };
    for (let trial = 0; trial < 30; trial++) {
      const obstacles = Array.from({ length: 5 }, (_, i) => {
        const [x, y] = [random.between(-1.5, 0), random.between(-0.7, 0.7)];
        return i % 2 ? { points: [[x, y]], radius: 0.01 } : { points: rectangle(x, y, 0.01, 0.3) };
      });
      const task = { ...given, obstacles, goal: [] };
      const problem = problemOf(task);
      const control = problem.robot.compiled.model.vehicle.dynamics.control.map(({ lower, upper }) =>
        random.between(lower, upper),
      );
      const path = oneLeg(problem, control, random.between(0.05, 1.2));
      const fault = vehicleFault(task, path, 2e-4);
      const isFree = fault === undefined || /longer than/.test(fault);
      expect(judge(problem, path).valid, `trial ${trial}: ${fault}`).toBe(isFree);
      counts[isFree ? "free" : "blocked"]++;
    }
    expect(Math.min(counts.free, counts.blocked)).toBeGreaterThan(0);
  },
);

describe("between two free waypoints", () => {
  test("a corner that turns on the spot meets a speck", () => {
    const reach = Math.hypot(0.3, 0.1);
    const verdictAt = (distance) => {
      const task = {
        ...TASKS["a differential drive"],
        obstacles: [{ points: [[-1.2, distance + 1e-5]], radius: 1e-5 }],
      };
      return judge(problemOf(task), oneLeg(problemOf(task), [-0.1, 0.1], 3));
    };
    expect(verdictAt(reach - 1e-5).reason).toMatch(/robot touches obstacle 1 \(circle\) at 1\.2/);
    expect(verdictAt(reach + 1e-4).valid).toBe(true);
  });

  test("a throw rises out of the bounds", () => {
    // It rises by v² / 2a = 1.
    const verdictFrom = (y) => {
      const problem = problemOf({ ...TASKS["a double integrator"], start: [-1.2, y, 0, 1] });
      return judge(problem, oneLeg(problem, [0, -0.5], 3.9));
    };
    expect(verdictFrom(1.001).reason).toMatch(/outside the bounds/);
    expect(verdictFrom(0.999).valid).toBe(true);
  });
});

describe("a result", () => {
  const problem = problemOf(TASKS["a second-order car"]);
  const result = plan(problem, { maxIterations: 50_000, timeout: 50, shorten: false });
  const changed = (list, at, value) => list.map((old, i) => (i === at ? value : old));
  const count = result.controls.length;

  test.each([
    [
      "a control beyond its limits",
      { controls: changed(result.controls, 2, [1.1, 0]) },
      /3 and 4: acceleration is 1.1/,
    ],
    [
      "a waypoint off the motion",
      { waypoints: changed(result.waypoints, 3, [1, 1, 0, 0, 0]) },
      /do not lead to waypoint 4/,
    ],
    ["another start", { waypoints: changed(result.waypoints, 0, [1, 1, 0, 0, 0]) }, /does not begin at the start/],
    [
      "no end",
      {
        waypoints: result.waypoints.slice(0, 4),
        controls: result.controls.slice(0, 3),
        durations: result.durations.slice(0, 3),
        times: undefined,
      },
      /does not end at a goal: x is .* not within 0.01 of 1.4/,
    ],
  ])("with %s is not valid", (_, change, reason) => {
    expect(checkPath(problem, { ...result, ...change }).reason).toMatch(reason);
  });

  test.each([
    [{ controls: undefined }, `needs controls: ${count} rows`],
    [{ times: undefined, durations: undefined }, "need durations or times"],
    [{ durations: changed(result.durations, 1, 9) }, "duration 2 does not agree"],
    [{ controlNames: ["speed", "steering"] }, "the vehicle's are acceleration, steeringRate"],
  ])("that is malformed is refused (%#)", (change, message) => {
    expect(() => checkPath(problem, { ...result, ...change })).toThrow(message);
  });

  test("keeps its times and controls in CSV and in JSON", () => {
    const { names, waypoints, times, controls, controlNames } = result;
    for (const path of [readPath(writeCsv(result), "a.csv"), readPath(JSON.stringify(result), "a.json")]) {
      expect(path).toMatchObject({ names, waypoints, times, controls, controlNames });
      expect(checkPath(problem, path).valid).toBe(true);
    }
  });

  test("is judged by the problem's tolerance", () => {
    const moved = { ...problem, goal: [1.45, 0, 0, 0, 0] };
    expect(
      [undefined, { x: 0.06 }, { y: 0.06 }, 0.06].map((tolerance) => checkPath({ ...moved, tolerance }, result).valid),
    ).toEqual([false, true, false, true]);
  });
});

test.each([
  [{ model: "unicyle" }, /Did you mean "unicycle"/],
  [{ model: "unicycle", limits: { speed: 1 } }, /limits: turnRate is missing/],
  [{ model: "unicycle", limits: { speed: 1, turnRate: 1, acceleration: 1 } }, /acceleration needs order: 2/],
  [{ model: "unicycle", wheelbase: 2 }, /the unicycle model: unknown key "wheelbase"/],
  [{ model: "car", wheelbase: 2, limits: { speed: 1, steering: 35 } }, /steering is in radians/],
  [{ model: "integrator", limits: { speed: [1, -1] } }, /lower limit 1 is above/],
  [{ model: { state: [{ name: "a" }], control: [], f: () => [] } }, /the limits of "a"/],
])("the description %j is refused", (description, message) => {
  expect(() => createRobot({ type: "vehicle", ...description })).toThrow(message);
});
