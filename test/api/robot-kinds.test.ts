import { describe, expect, test } from "vitest";
import { stageSetup } from "../../src/api/staging/stages.ts";
import { Random } from "../../src/math/random.ts";
import { box, checkPath, circle, createRobot, createWorld, plan, polygon } from "../../src/node/index.ts";
import { robotOf } from "../support/random-robots-load.ts";
import { gantry } from "../support/toy-problems.ts";

const WEDGE = { vertices: [0, 0, 0, 0.9, 0, 0, 0, 0.5, 0, 0, 0, 0.3], triangles: [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3] };

/** One problem for each kind, with `unit` lengths to the metre. */
function problemsIn(unit) {
  const at = (...lengths) => lengths.map((length) => unit * length);
  const ring = (...corners) => corners.map((corner) => at(...corner));
  const wall = polygon({ points: ring([-0.3, -5], [0.3, -5], [0.3, 2.5], [-0.3, 2.5]) });
  const flat = createWorld([wall, circle({ radius: unit, position: at(2, 2) })], {
    bounds: { min: at(-5, -5), max: at(5, 5) },
  });
  const solid = createWorld([box({ size: at(0.5, 12, 8), position: at(0, 0, -1.5) })], {
    bounds: { min: at(-5, -5, -5), max: at(5, 5, 5) },
  });
  const across = (description, world, rest = []) => ({
    robot: createRobot(description),
    world,
    start: [...at(-3, -2), ...rest],
    goal: [...at(3, -2), ...rest],
  });
  const links = [
    { length: unit, radius: 0.05 * unit },
    { length: 0.5 * unit, joint: "prismatic", limits: at(0, 0.5) },
    { length: unit, limits: [-2.8, 2.8] },
  ];
  const chain = createRobot({ type: "chain", links });
  const posts = createWorld([1, -1].map((side) => circle({ radius: 0.3 * unit, position: at(0, 2.3 * side) })));
  return {
    point: across({ type: "point" }, flat),
    disc: across({ type: "disc", radius: 0.4 * unit }, flat),
    sphere: across({ type: "sphere", radius: 0.4 * unit }, solid, [0]),
    rigid2d: across({ type: "rigid2d", polygon: ring([0, 0], [1, 0], [1, 0.2], [0.2, 0.2], [0, 1]) }, flat, [1]),
    rigid3d: across({ type: "rigid3d", mesh: { ...WEDGE, vertices: at(...WEDGE.vertices) } }, solid, [0, 0, 0, 0, 1]),
    chain: { robot: chain, world: posts, start: [0, 0.1 * unit, 0], goal: [3, 0.4 * unit, 0] },
    "mobile chain": { ...across({ type: "chain", links }, flat, [1.5, 0, 0, 0]), mobile: "planar" },
  };
}
const [METRES, MILLIMETRES, BINARY] = [1, 1000, 1024].map(problemsIn);

describe.each(Object.keys(METRES))("%s", (kind) => {
  test.each(["weighted", "displacement", "embedding"])("by the %s metric, millimetres plan as metres do", (metric) => {
    // The guide steers by contacts in float32, which round alike only where the unit is a power of two.
    for (const [seed, scaled, guided] of [
      [1, MILLIMETRES, false],
      [2, MILLIMETRES, false],
      [1, BINARY, true],
      [2, BINARY, true],
    ]) {
      const [coarse, fine] = [METRES, scaled].map((problems) =>
        plan({ ...problems[kind], metric }, { seed, shorten: false, plannerOptions: { guided } }),
      );
      expect([coarse.status, fine.status]).toEqual(["solved", "solved"]);
      expect(coarse.waypoints.length).toBeGreaterThan(2);
      expect(fine.stats.iterations).toBe(coarse.stats.iterations);
      expect(checkPath(METRES[kind], coarse)).toEqual({
        valid: true,
        certified: true,
        length: expect.closeTo(coarse.length, 9),
      });
    }
  });
});

describe.each([
  ["displacement", (moves) => Math.max(...moves)],
  ["embedding", (moves) => Math.hypot(...moves) / Math.sqrt(moves.length)],
])("the %s metric", (metric, combine) => {
  const corners = [
    [0, 0],
    [2, 0],
    [2, 1],
    [0, 1],
  ];
  const robot = createRobot({ type: "rigid2d", polygon: corners });
  const { space } = stageSetup({ robot, world: METRES.point.world, metric }).domain;
  const random = new Random(1);
  const [query, ...states] = Array.from({ length: 300 }, () => space.newState());
  for (const state of [query, ...states]) space.sample(random, state);
  const place = ([x, y, angle], [u, v]) => [
    x + u * Math.cos(angle) - v * Math.sin(angle),
    y + u * Math.sin(angle) + v * Math.cos(angle),
  ];
  const distances = states.map((state) =>
    combine(
      corners.map((corner) => Math.hypot(...place(state, corner).map((value, i) => value - place(query, corner)[i]))),
    ),
  );

  test("measures how a rectangle's corners move, and its index agrees", () => {
    const index = space.newIndex();
    for (const state of states) expect(space.distance(state, query)).toBeCloseTo(distances[index.add(state)], 9);
    expect(index.near(query, 5, Infinity)).toEqual(
      [...distances.keys()].sort((a, b) => distances[a] - distances[b]).slice(0, 5),
    );
  });

  test("has offsets in its own units", () => {
    const [from, moved] = [Float64Array.of(0, 0, 1), space.newState()];
    for (const step of [
      [0.1, 0, 0],
      [0, 0, 0.1],
      [0.06, 0, -0.08],
    ]) {
      space.offset(from, step, moved);
      expect(space.distance(from, moved)).toBeCloseTo(0.1, 2);
    }
  });
});

test("weights set the length, with one for a whole rotation", () => {
  const open = createWorld([], { bounds: { min: [0, 0, 0], max: [9, 9, 9] } });
  const turn = [0, 0, Math.sin(0.5), Math.cos(0.5)];
  const problem = { ...METRES.rigid3d, world: open, start: [0, 0, 0, 0, 0, 0, 2], goal: [0, 1, 0, ...turn] };
  expect(plan({ ...problem, weights: [1, 3, 1, 4] }).length).toBeCloseTo(5, 12);
});

test.each([
  ["planar", ["base_x", "base_y", "base_heading"], [0]],
  ["floating", ["base_x", "base_y", "base_z", "base_qx", "base_qy", "base_qz", "base_qw"], [0, 0, 0, 0, 1]],
])("a %s base comes first in a state, and can be named", async (mobile, names, rest) => {
  const robot = await robotOf(gantry().robot, "simd");
  const start = [-3, 0, ...rest, 0, 0];
  const result = plan({
    robot,
    world: METRES.sphere.world,
    mobile,
    group: ["x", "y"],
    start,
    goal: { base_x: -2, y: 1 },
  });
  expect(result).toMatchObject({ names: [...names, "x", "y"], waypoints: [start, [-2, 0, ...rest, 0, 1]] });
});

test("an arm's tip reaches a region", () => {
  const tip = ([shoulder, slide, wrist]) => (1.5 + slide) * Math.cos(shoulder) + Math.cos(shoulder + wrist);
  const problem = { ...METRES.chain, goal: { contains: (state) => tip(state) < -2.7 } };
  const result = plan(problem);
  expect(tip(result.waypoints.at(-1))).toBeLessThan(-2.7);
  expect(checkPath(problem, result)).toMatchObject({ valid: true, certified: true });
});

test.each([
  ["point", { world: undefined }, /needs the world's bounds/],
  ["disc", { world: METRES.sphere.world }, /bounds with 2 numbers/],
  ["disc", { mobile: "planar" }, /always moves/],
  ["disc", { base: { position: [1, 0, 0] } }, /the start places/],
  ["chain", { mobile: true }, /mobile must be "planar" or "floating"/],
  ["chain", { metric: "euclidean" }, /unknown metric "euclidean"/],
  ["rigid2d", { weights: [1, 1, 0] }, /weights: heading must be a number above 0/],
  ["rigid3d", { weights: Array(7).fill(1) }, /list of 4 numbers \(x, y, z, rotation\)/],
  ["rigid3d", { start: Array(7).fill(0) }, /zero quaternion/],
])("a %s with mistake %# gets a clear error", (kind, change, message) => {
  expect(() => plan({ ...METRES[kind], ...change })).toThrow(message);
});

test("a shortened path keeps its quaternions of unit length", () => {
  for (let seed = 0; seed < 20; seed++) {
    const { waypoints } = plan({ ...METRES.rigid3d, weights: [1, 1, 1, 4] }, { seed });
    for (const state of waypoints) expect(Math.hypot(...state.slice(3))).toBeCloseTo(1, 9);
  }
});
