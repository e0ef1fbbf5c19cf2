import { describe, expect, test } from "vitest";
import { stageSetup } from "../../src/api/staging/stages.ts";
import { Random } from "../../src/math/random.ts";
import { checkPath, InputError, plan, planAsync, planners } from "../../src/node/index.ts";

const SQUARE = ["x", "y"].map((name) => ({ name, lower: 0, upper: 1 }));
/** How deep a point lies in a wall that leaves a gap at the top. */
const depth = ([x, y]) => Math.min(0.1 - Math.abs(x - 0.5), 0.7 - y);
const WALLED = { space: SQUARE, isFree: (q) => depth(q) < 0, start: [0.1, 0.1], goal: [0.9, 0.1] };

const lerp = (a, b, t) => a.map((value, i) => value + t * (b[i] - value));
const arc = (a, b) => 2 * Math.asin(Math.min(1, Math.hypot(...a.map((value, i) => value - b[i])) / 2));
const GLOBE = {
  dimension: 3,
  sample(random) {
    const [z, angle] = [2 * random() - 1, 2 * Math.PI * random()];
    return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
  },
  distance: arc,
  interpolate(a, b, t) {
    const angle = arc(a, b);
    return angle < 1e-9
      ? a
      : a.map((value, i) => (Math.sin((1 - t) * angle) * value + Math.sin(t * angle) * b[i]) / Math.sin(angle));
  },
};
const BELTED = {
  space: GLOBE,
  isFree: ([x, , z]) => Math.abs(z) > 0.2 || x < -0.5,
  start: [0.6, 0, 0.8],
  goal: [0.6, 0, -0.8],
};

const legs = ({ waypoints }) => waypoints.slice(1).map((to, k) => [waypoints[k], to]);
const replay = (result, between = lerp) =>
  legs(result).flatMap(([from, to]) => Array.from({ length: 101 }, (_, i) => between(from, to, i / 100)));
const solve = (problem, options = {}) => {
  const result = plan(problem, options);
  expect(result).toMatchObject({ status: "solved", certified: false });
  return result;
};

describe.each(planners.filter(({ problems }) => problems.includes("custom")))("$name", ({ name, optimality }) => {
  const options = { planner: name, maxIterations: optimality === "none" ? Infinity : 500 };

  test("goes round a wall in a list of axes", () => {
    const result = solve(WALLED, options);
    expect([result.names, result.waypoints[0], result.waypoints.at(-1)]).toEqual([
      ["x", "y"],
      WALLED.start,
      WALLED.goal,
    ]);
    expect(Math.max(...replay(result).map(depth))).toBeLessThan(Math.SQRT2 / 400);
  });

  test("stays on a sphere of the user's own", () => {
    const result = solve({ ...BELTED, resolution: 0.05 }, options);
    for (const state of result.waypoints) expect(Math.hypot(...state)).toBeCloseTo(1, 6);
    expect(replay(result, GLOBE.interpolate).filter(([x, , z]) => Math.abs(z) < 0.17 && x > -0.47)).toEqual([]);
  });

  test("follows a one-way local planner", () => {
    const localPlanner = (from, to) => (to[0] < from[0] ? undefined : [[from[0], to[1]]]);
    const problem = { ...WALLED, localPlanner };
    const result = solve(problem, options);
    for (const [from, to] of legs(result))
      expect(to[0] === from[0] || (to[0] > from[0] && to[1] === from[1])).toBe(true);
    expect(Math.max(...replay(result).map(depth))).toBeLessThan(Math.SQRT2 / 400);
    expect(checkPath(problem, result)).toEqual({
      valid: true,
      certified: false,
      length: expect.closeTo(result.length, 9),
    });
  });
});

test("a local planner that may be run backwards gives one route for both ways", () => {
  const problem = { ...WALLED, isFree: () => true, localPlanner: (from, to) => [[from[0], to[1]]], directed: false };
  const there = solve({ ...problem, goal: [0.9, 0.9] });
  const back = solve({ ...problem, start: [0.9, 0.9], goal: WALLED.start });
  expect(back.waypoints).toEqual(there.waypoints.toReversed());
  expect(there.length).toBeCloseTo(1.6, 12);
});

test("a local planner cannot leave the limits, or change its mind", () => {
  expect(plan({ ...WALLED, localPlanner: () => [[0.5, 2]] }, { maxIterations: 50 }).status).toBe("timeout");
  let calls = 0;
  const localPlanner = () =>
    calls++ === 0
      ? [
          [0.1, 0.9],
          [0.9, 0.9],
        ]
      : [];
  expect(() => plan({ ...WALLED, localPlanner })).toThrow(/must be deterministic/);
});

test.each([
  ["subdivision", [8, 4, 2, 6, 1, 3, 5, 7]],
  ["incremental", [1, 2, 3, 4, 5, 6, 7, 8]],
])("%s tests a motion in its order, and each call has its own copy", (edgeCheck, order) => {
  const seen = [];
  const setup = { space: [{ lower: 0, upper: 8 }], isFree: (q) => seen.push(q) > 0, resolution: 1.1, edgeCheck };
  expect(stageSetup(setup).domain.checker.looksFree(Float64Array.of(0), Float64Array.of(8))).toBe(true);
  expect(seen).toEqual(order.map((x) => [x]));
});

test("an angle crosses its seam, and callbacks see it between its limits", () => {
  const seen = [];
  const isFree = ([angle]) => seen.push(angle) > 0;
  const result = solve({
    space: [{ lower: 0, upper: 2 * Math.PI, wraps: true, weight: 2 }],
    isFree,
    start: [0.5],
    goal: [6],
  });
  expect(result.waypoints).toEqual([[0.5], [expect.closeTo(6 - 2 * Math.PI, 12)]]);
  expect(result.length).toBeCloseTo(2 * (0.5 + 2 * Math.PI - 6), 12);
  expect(seen.filter((angle) => angle < 0 || angle > 2 * Math.PI)).toEqual([]);
});

test("callbacks that spoil their arguments change nothing", () => {
  const spoiling = (callback) => (a, b, t) => {
    const answer = structuredClone(callback(a, b, t));
    for (const list of [a, b]) list?.fill(Number.NaN);
    return answer;
  };
  const space = { ...GLOBE, distance: spoiling(arc), interpolate: spoiling(GLOBE.interpolate) };
  expect(solve({ ...BELTED, space, isFree: spoiling(BELTED.isFree) }).waypoints).toEqual(solve(BELTED).waypoints);
});

test("a space of the user's own gets degrees, an extent, even points and offsets", () => {
  const { space } = stageSetup(BELTED).domain;
  const [state, moved, random] = [space.newState(), space.newState(), new Random(1)];
  expect(space.degrees).toBe(2);
  expect(space.extent).toBeGreaterThan(0.9 * Math.PI);
  space.fromUnit([0.8, 0.25], state);
  expect([...state]).toEqual([0, 0.8, 0.6].map((value) => expect.closeTo(value, 12)));
  const sides = new Set();
  for (let i = 0; i < 50; i++) {
    const step = [random.between(-0.1, 0.1), random.between(-0.1, 0.1)];
    if (space.offset(state, step, moved)) expect(arc([...state], [...moved])).toBeCloseTo(Math.hypot(...step), 9);
    sides.add(`${moved[0] > state[0]} ${moved[2] > state[2]}`);
  }
  expect(sides.size).toBe(4);
});

test("an abort ends a long edge check", async () => {
  const controller = new AbortController();
  let calls = 0;
  const isFree = () => {
    if (++calls === 100) controller.abort();
    return true;
  };
  expect((await planAsync({ ...WALLED, isFree, resolution: 1e-12 }, { signal: controller.signal })).status).toBe(
    "aborted",
  );
  expect(calls).toBeLessThan(120);
});

test.each([
  ["no sampler", undefined],
  ["a sampler that often fails or strays", (random) => (random() < 0.5 ? undefined : [2 * random(), 0.3 * random()])],
])("a region is reached with %s", (_, sample) => {
  const problem = { ...WALLED, goal: { contains: ([x, y]) => x > 0.8 && y < 0.2, sample } };
  const result = solve(problem, { shorten: false });
  const [x, y] = result.waypoints.at(-1);
  expect(x > 0.8 && x <= 1 && y < 0.2).toBe(true);
  expect(checkPath(problem, result).valid).toBe(true);
  expect(checkPath(problem, { waypoints: [WALLED.start] }).reason).toMatch(/outside the region/);
});

test("faults of the ends and of a path are told", () => {
  expect(plan({ ...WALLED, start: [0.5, 0.5] })).toMatchObject({
    status: "invalid-start",
    reason: "start: isFree returns false",
  });
  expect(plan({ ...WALLED, goal: [2, 0] }).reason).toBe("goal: x is at 2, above its upper limit of 1");
  expect(
    solve({
      ...WALLED,
      goal: [
        [0.5, 0.5],
        [0.2, 0.2],
      ],
    }).goalIndex,
  ).toBe(1);
  expect(plan({ ...WALLED, goal: { contains: (q) => depth(q) > 0 } }, { maxIterations: 500 }).status).toBe("timeout");
  expect(checkPath(WALLED, { waypoints: [WALLED.start, WALLED.goal] }).reason).toMatch(/^between waypoints 1 and 2/);
});

test.each([
  [{ isFree: async () => true }, /isFree returned a promise/],
  [{ isFree: () => 1 }, /isFree must return true or false, got 1/],
  [{ isFree: undefined }, /isFree must be a function/],
  [{ resolutoin: 1 }, /Did you mean "resolution"/],
  [{ resolution: 0 }, /resolution must be a number above 0/],
  [{ edgeCheck: "bisect" }, /unknown edgeCheck/],
  [{ directed: "yes" }, /directed must be true or false/],
  [{ start: [0] }, /start must be a list of 2 numbers \(x, y\)/],
  [{ goal: () => true }, /for a region, give/],
  [{ goal: [{ contains: () => true }] }, /a region cannot be one of a list/],
  [{ goal: { sample: () => [1, 1] } }, /goal.contains must be a function/],
  [{ goal: { contains: () => undefined } }, /goal.contains must return true or false/],
  [{ goal: { contains: () => false, sample: () => [1] } }, /what goal.sample returns must be a list of 2/],
  [{ localPlanner: () => true }, /localPlanner must return a list of states/],
  [{ localPlanner: (from) => from }, /localPlanner must return a list of states/],
  [{ localPlanner: async () => [] }, /localPlanner returned a promise/],
  [{ space: [] }, /space must be a list of axes/],
  [{ space: [{ min: 0, max: 1 }] }, /axis 1 of the space: unknown key "min"/],
  [{ space: [{ lower: 1, upper: 0 }] }, /lower limit 1 is above/],
  [{ space: [{ lower: 0, upper: 360, wraps: true }] }, /radians/],
  [{ space: [SQUARE[0], SQUARE[0]] }, /needs a name of its own/],
  [{ space: { ...GLOBE, interpolate: undefined } }, /space.interpolate must be a function/],
  [{ space: { ...GLOBE, sample: () => GLOBE.sample(Math.random) } }, /must draw from the function/],
  [{ space: { ...GLOBE, distance: () => Number.NaN } }, /space.distance returns must be a finite number/],
])("mistake %# gets a clear error", (change, message) => {
  expect(() => plan({ ...WALLED, ...change })).toThrow(InputError);
  expect(() => plan({ ...WALLED, ...change })).toThrow(message);
});

test("a shortened path passes checkPath, though it hugs the wall", () => {
  const problem = { ...WALLED, resolution: 0.05 };
  const seeds = Array.from({ length: 40 }, (_, seed) => seed);
  expect(seeds.filter((seed) => !checkPath(problem, solve(problem, { seed })).valid)).toEqual([]);
});
