import { describe, expect, test } from "vitest";
import { circle, createRobot, createWorld, plan, polygon } from "../../../../src/api/common.ts";
import { Random } from "../../../../src/math/random.ts";
import { Incumbent } from "../../../../src/planners/sampling/trees/incumbent.ts";
import { InformedSampler } from "../../../../src/planners/sampling/trees/informed-sampler.ts";
import { lengthCost } from "../../../../src/planning/cost.ts";
import { CoordinateSpace } from "../../../../src/spaces/coordinate-space.ts";
import { distanceTo, lengthOf, rectangle } from "../../../support/toy-problems.ts";
import { clears, discProblem, mean, motionsOf, ONE_DISC, OPTIMUM, run, state } from "./support.ts";

const bounds = { min: [0, 0], max: [10, 10] };
const ends = { start: [1, 5], goal: [9, 5] };
const budget = (maxIterations) => ({ maxIterations, timeout: 60, shorten: false });

describe.each(["rrt-star", "aorrtc"])("%s", (planner) => {
  test.each([1, 2, 3])("nears the way round a disc by free paths that strictly fall, seed %i", (seed) => {
    const { improvements } = run(planner, discProblem(ONE_DISC), {}, { seed, iterations: 3000 });
    expect(improvements.length).toBeGreaterThan(2);
    for (const [i, { path, cost }] of improvements.entries()) {
      expect(cost).toBeCloseTo(lengthOf(path), 9);
      expect(cost).toBeLessThan(improvements[i - 1]?.cost ?? Infinity);
      expect([path[0], path.at(-1)]).toEqual([state(1, 5), state(9, 5)]);
      expect(motionsOf(path).every(([from, to]) => clears(ONE_DISC, from, to))).toBe(true);
    }
    expect(improvements.at(-1).cost).toBeLessThan(1.01 * OPTIMUM);
  });

  test("comes within 1% of the way over the nearer end of a wall", () => {
    const world = createWorld([polygon({ points: rectangle(5, 4.5, 2, 7) })], { bounds });
    const { length } = plan({ robot: createRobot({ type: "point" }), world, ...ends }, { planner, ...budget(5000) });
    const optimum = 2 * Math.hypot(3, 3) + 2;
    expect(length).toBeGreaterThan(optimum);
    expect(length).toBeLessThan(1.01 * optimum);
  });

  test("ends at once when the straight line is free", () => {
    const { ended, iterations, path } = run(planner, discProblem([]));
    expect([ended, path.length]).toEqual([true, 2]);
    expect(iterations).toBeLessThan(5);
  });

  test("leaves a goal in plain sight for a nearer one behind a disc", () => {
    const goals = [state(9.9, 9.9), state(3, 5)];
    const { improvements } = run(planner, discProblem([[2, 5, 0.3]], { goals }), {}, { iterations: 1500 });
    expect([improvements[0].path.at(-1), improvements.at(-1).path.at(-1)]).toEqual(goals);
  });

  test("nears the closest state of a region", () => {
    const region = { contains: ([x]) => x >= 6, draw: () => false };
    const problem = discProblem([], { region, goals: [state(9, 9)] });
    expect(run(planner, problem, {}, { iterations: 3000 }).improvements.at(-1).cost).toBeLessThan(1.03 * 5);
  });

  test("keeps farther from an obstacle under the clearance cost", () => {
    const world = createWorld([circle({ radius: 1, position: [5, 5] })], { bounds });
    const problem = { robot: createRobot({ type: "disc", radius: 0.5 }), world, ...ends };
    const [tight, wary] = ["length", "clearance"].map((cost) => {
      const { waypoints } = plan(problem, { planner, plannerOptions: { cost }, ...budget(600) });
      return distanceTo(waypoints, [5, 5]) - 1.5;
    });
    expect(tight).toBeLessThan(0.1);
    expect(wary).toBeGreaterThan(0.4);
  });

  test("goes round a swamp that a user's cost makes dear", () => {
    const cost = ([x, y]) => (Math.hypot(x - 5, y - 5) < 2 ? 20 : 1);
    const { improvements } = run(planner, discProblem([]), { cost }, { iterations: 2000 });
    expect(improvements[0].cost).toBeGreaterThan(80);
    expect(improvements.at(-1).cost).toBeLessThan(1.05 * OPTIMUM);
    expect(distanceTo(improvements.at(-1).path, [5, 5])).toBeGreaterThan(1.9);
  });
});

test("rrt-star stays inside the first path's ellipse only if it is informed", () => {
  const strays = (informed) => {
    const problem = discProblem([[5, 5, 0.3]], { start: state(4, 5), goals: [state(6, 5)] });
    const { edges, improvements } = run("rrt-star", problem, { informed }, { iterations: 300 });
    return edges.filter(([, node]) => lengthOf([[4, 5], node, [6, 5]]) > improvements[0].cost + 1e-9).length;
  };
  expect(strays(true)).toBe(0);
  expect(strays(false)).toBeGreaterThan(100);
});

test.each([false, true])("informed states are spread like those that rejection keeps (wraps: %s)", (wraps) => {
  const space = new CoordinateSpace([1, 2, 0.5].map((weight) => ({ lower: -Math.PI, upper: Math.PI, weight, wraps })));
  const [start, goals] = [state(-1, 0, 2), [state(1, 0.5, 3), state(0, -1, 1)]];
  const problem = { space, start, goals };
  const best = new Incumbent(problem, lengthCost(problem));
  best.offer([start, state(0.5, -0.5, 2), goals[0]]);
  const helps = (at) => goals.some((goal) => space.distance(start, at) + space.distance(at, goal) < best.cost);
  const random = new Random(1);
  const sampler = new InformedSampler(problem, lengthCost(problem), best, random);
  const gather = (draw) => {
    const kept = [];
    for (const at = space.newState(); kept.length < 4000; ) if (draw(at)) kept.push(at.slice());
    return kept;
  };
  const informed = gather((out) => sampler.draw(out));
  const rejected = gather((out) => space.sample(random, out) ?? helps(out));
  expect(informed.every(helps)).toBe(true);
  for (const moment of [([x]) => x, ([, y]) => y, ([x]) => x * x, ([, y]) => y * y, ([x, y]) => x * y]) {
    expect(Math.abs(mean(informed.map(moment)) - mean(rejected.map(moment)))).toBeLessThan(0.06);
  }
});
