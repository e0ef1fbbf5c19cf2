import { describe, expect, test } from "vitest";
import { cObstacles, growPolygons, minkowskiSum, sampleCSpace, traceGrid } from "../../src/api/polygons.ts";
import { Random } from "../../src/math/random.ts";
import { circle, createChecker, createGrid, createRobot, createWorld, polygon, sphere } from "../../src/node/index.ts";
import { FlatOracle } from "../support/oracle-flat.ts";
import { isInside } from "../support/oracle-plane.ts";
import { latticeWorld, scatteredWorld } from "../support/plane-worlds.ts";

const square = (least, most) => [
  [least, least],
  [most, least],
  [most, most],
  [least, most],
];
const HOOK = [
  [0.2, -0.3],
  [1.2, -0.3],
  [1.2, 0],
  [0.5, 0],
  [0.5, 0.9],
  [0.2, 0.9],
];

const holds = (polygons, point) => polygons.some(({ points, holes }) => isInside(point, [points, ...holes]));
const ringArea = (ring) =>
  ring.reduce((sum, [x, y], i) => sum + (ring.at(i - 1)[0] * y - ring.at(i - 1)[1] * x) / 2, 0);
const areaOf = (polygons) =>
  polygons.flatMap(({ points, holes }) => [points, ...holes]).reduce((sum, ring) => sum + ringArea(ring), 0);

function randomGrid(seed, frame) {
  const random = new Random(seed);
  return createGrid(
    Array.from({ length: 9 }, () => Array.from({ length: 12 }, () => random.next() < 0.1 * seed)),
    frame,
  );
}

describe("minkowskiSum", () => {
  test("narrows a hole, and closes one that is too small", () => {
    const frame = { points: square(0, 5), holes: [square(1, 4)] };
    expect(areaOf(minkowskiSum(frame, square(0, 1)))).toBe(36 - 4);
    expect(minkowskiSum(frame, square(0, 3))).toMatchObject([{ holes: [] }]);
  });

  test("does not depend on the order", () => {
    for (let seed = 0; seed < 4; seed++) {
      const [a, b] = [latticeWorld(seed).polygons, scatteredWorld(seed, 2).polygons];
      expect(areaOf(minkowskiSum(a, b)), `seed ${seed}`).toBeCloseTo(areaOf(minkowskiSum(b, a)), 8);
    }
  });

  test("of nothing is nothing", () => {
    expect([minkowskiSum([], HOOK), minkowskiSum(HOOK, [])]).toEqual([[], []]);
  });
});

test("growPolygons adds a little more than Steiner's formula says, and with no radius gives the union", () => {
  const excess = areaOf(growPolygons(square(0, 2), 1)) - (4 + 8 + Math.PI);
  expect(excess).toBeGreaterThan(0);
  expect(excess).toBeLessThan(0.003);
  expect(areaOf(growPolygons([square(0, 2), square(1, 3)], 0))).toBe(7);
});

describe("cObstacles", () => {
  test.each([
    [{ type: "point" }, 0],
    [{ type: "disc", radius: 0.3 }, 0.1],
    [{ type: "rigid2d", polygon: HOOK }, 0],
    [{ type: "rigid2d", polygon: square(-1, 1), holes: [square(-0.8, 0.8)] }, 0.05],
  ])("hold every place of contact, and no place that is clear (%#)", (robot, padding) => {
    for (let seed = 0; seed < 6; seed++) {
      const random = new Random(seed);
      const { polygons } = seed % 2 ? latticeWorld(seed) : scatteredWorld(seed, 6);
      const post = { radius: 0.2, position: [3, 7] };
      const world = createWorld([...polygons.map(polygon), circle(post)], { padding });
      const heading = seed < 2 ? 0 : random.between(-4, 4);
      const found = cObstacles({ robot: createRobot(robot), world }, { heading });
      expect(() => found.map(polygon)).not.toThrow();
      const oracle = new FlatOracle({ robot, obstacles: [...polygons, post], padding });
      for (let i = 0; i < 150; i++) {
        const point = [random.between(-1, 10), random.between(-1, 10)];
        const gap = oracle.gap([...point, heading]);
        if ((gap <= 0 || gap > 1e-3) && holds(found, point) !== gap <= 0) expect.fail(`seed ${seed}: ${point}`);
      }
    }
  });

  test("count a turned grid's cells and all that lies around it", () => {
    const world = createWorld([], { grid: randomGrid(1, { resolution: 0.8, origin: [1, 2], yaw: 0.5 }) });
    const setup = { robot: createRobot({ type: "rigid2d", polygon: HOOK }), world };
    const [found, checker, random] = [cObstacles(setup, { heading: 1 }), createChecker(setup), new Random(1)];
    const points = Array.from({ length: 400 }, () =>
      [0, 1].map((i) => random.between(world.bounds.min[i], world.bounds.max[i])),
    );
    expect(points.map((point) => holds(found, point))).toEqual(points.map((point) => !checker.isFree([...point, 1])));
  });
});

test.each([undefined, { resolution: 0.3, origin: [1, 2], yaw: 0.5 }])(
  "traceGrid outlines the blocked cells (%#)",
  (frame) => {
    for (let seed = 0; seed <= 10; seed++) {
      const grid = randomGrid(seed, frame);
      const traced = traceGrid(grid);
      const cells = Array.from({ length: 12 * 9 }, (_, i) => [i % 12, Math.floor(i / 12)]);
      const blocked = cells.map((cell) => grid.stateOf(cell) === "occupied");
      expect(cells.map((cell) => holds(traced, grid.centreOf(cell)))).toEqual(blocked);
      expect(areaOf(traced)).toBeCloseTo(blocked.filter(Boolean).length * grid.resolution ** 2, 9);
      expect(() => traced.map(polygon)).not.toThrow();
    }
  },
);

test("sampleCSpace gives the rows of an arm's cylinder", () => {
  const links = [
    { name: "a", parent: "base", length: 1, radius: 0.05 },
    { name: "b", parent: "a", length: 1, limits: [-2, 2] },
  ];
  const post = { radius: 0.3, position: [0.4, 1.1] };
  const setup = { robot: createRobot({ type: "chain", links }), world: createWorld([circle(post)]) };
  const { blocked, ...space } = sampleCSpace(setup, { cells: 20 });
  expect(space).toEqual({ names: ["a", "b"], min: [-Math.PI, -2], max: [Math.PI, 2], wraps: [true, false] });
  const oracle = new FlatOracle({ robot: { type: "chain", links }, obstacles: [post] });
  const shares = Array.from({ length: 20 }, (_, i) => (i + 0.5) / 10 - 1);
  expect(blocked).toEqual(shares.map((b) => shares.map((a) => oracle.gap([Math.PI * a, 2 * b]) <= 0)));
});

test("bad input is named", () => {
  const arm = createRobot({ type: "chain", links: [{ length: 1 }] });
  const bowTie = [
    [0, 0],
    [2, 2],
    [2, 0],
    [0, 2],
  ];
  expect(() => minkowskiSum(HOOK, [HOOK, bowTie])).toThrow("polygon 2 of b crosses itself at [1, 1]");
  expect(() => growPolygons(HOOK, -1)).toThrow("radius must not be negative");
  expect(() => cObstacles({ robot: arm })).toThrow("not a chain");
  expect(() =>
    cObstacles({ robot: createRobot({ type: "point" }), world: createWorld([sphere({ radius: 1 })]) }),
  ).toThrow("flat world");
  expect(() => sampleCSpace({ robot: arm })).toThrow("two coordinates, got 1");
  expect(() => traceGrid([[0, 1]])).toThrow("createGrid");
});
