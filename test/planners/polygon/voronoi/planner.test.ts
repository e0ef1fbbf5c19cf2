import { expect, test } from "vitest";
import { Random } from "../../../../src/math/random.ts";
import { checkPath, circle, createGrid, createRobot, createWorld, loadMap, plan } from "../../../../src/node/index.ts";
import { rectangle } from "../../../support/oracle-outlines.js";
import { clearanceAlong } from "../../../support/oracle-plane.ts";
import { latticeWorld, movedWorld, problemOf, scatteredWorld } from "../../../support/plane-worlds.ts";
import { DATA, describeWithData } from "../../../support/shared-data.ts";
import { roomAt } from "./support.ts";

const POINT = createRobot({ type: "point" });
const disc = (radius) => createRobot({ type: "disc", radius });
const voronoi = (problem, plannerOptions = {}, trace = false) =>
  plan(problem, { planner: "voronoi", plannerOptions, trace });
const near = (values) => values.map((value) => expect.closeTo(value, 12));
const navmesh = (problem) => plan(problem, { planner: "navmesh" });

/** A wall across x = 10, with a door between each pair of heights. */
function doors(heights, start = [5, 3], goal = [15, 3]) {
  const ends = [0, ...heights, 12];
  const polygons = ends.flatMap((y, i) =>
    i % 2 || y === ends[i + 1] ? [] : [{ points: rectangle(9.5, y, 10.5, ends[i + 1]), holes: [] }],
  );
  return { bounds: { min: [0, 0], max: [20, 12] }, polygons, start, goal };
}

const WORLDS = [
  ["a lattice", 200, latticeWorld, 1e-7],
  ["polygons in general position", 50, (seed) => scatteredWorld(seed, 20), 1e-7],
  ["a lattice near 1e9", 50, (seed) => movedWorld(latticeWorld(seed), ([x, y]) => [x + 1e9, y - 1e9]), 1e-4],
];

test.each(WORLDS)("on %s it agrees with navmesh, and has the clearance that it says", (_, count, make, slack) => {
  const robots = [0, 0.25, 0, 0.5].map((radius) => [radius ? disc(radius) : POINT, radius]);
  const seen = new Set();
  for (let seed = 0; seed < count; seed++) {
    const [world, [robot, radius]] = [make(seed), robots[seed % 4]];
    const problem = problemOf(world, robot);
    const { status } = navmesh(problem);
    seen.add(status);
    for (const route of ["shortest", "widest"]) {
      const result = voronoi(problem, { route });
      expect(result.status, `seed ${seed}`).toBe(status);
      if (status !== "solved") continue;
      const { waypoints, clearance } = result;
      const room = waypoints.map((point) => roomAt(point, world, radius));
      const least = Math.min(clearanceAlong(waypoints, world.polygons) - radius, ...room);
      expect(Math.abs(clearance - least), `seed ${seed}`).toBeLessThan(slack);
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(["solved", "no-path"]));
});

test("no disc that is larger than the widest route's clearance gets through", () => {
  let tried = 0;
  for (let seed = 0; seed < 150; seed++) {
    const world = scatteredWorld(seed, 20);
    const { status, clearance } = voronoi(problemOf(world, POINT), { route: "widest" });
    const radius = 1.01 * clearance;
    if (status !== "solved" || [world.start, world.goal].some((end) => roomAt(end, world, 0) <= radius)) continue;
    const bounds = { min: [radius, radius], max: [10 - radius, 10 - radius] };
    expect(navmesh(problemOf({ ...world, bounds }, disc(radius))).status, `seed ${seed}`).toBe("no-path");
    tried++;
  }
  expect(tried).toBeGreaterThan(10);
});

test("the shortest route takes the near door, and the widest the wide one, even from beside a wall", () => {
  const heightAtWall = ({ waypoints }) => waypoints.find(([x]) => x > 9.5)[1];
  const problem = problemOf(doors([2.5, 3.5, 8, 11]), POINT);
  const [short, wide] = ["shortest", "widest"].map((route) => voronoi(problem, { route }));
  expect([short.clearance, wide.clearance]).toEqual(near([0.5, 1.5]));
  expect([short, wide].map(heightAtWall)).toEqual(near([3, 9.5]));
  expect(heightAtWall(voronoi({ ...problem, start: [0.01, 0.02] }, { route: "widest" }))).toBeCloseTo(9.5, 12);
});

test("a disc passes a door just when it is wider than the disc and its padding", () => {
  const through = (width, padding) => voronoi(problemOf(doors([3, 3 + width]), disc(0.25), { padding }));
  expect([through(0.5, 0).status, through(1, 0.25).status]).toEqual(["no-path", "no-path"]);
  expect(through(0.5 + 1e-9, 0).clearance).toBeCloseTo(0.5e-9, 13);
  expect(through(1.001, 0.25).clearance).toBeCloseTo(0.2505, 12);
});

test("a disc that barely fits between a corner and a wall is led round the parabola", () => {
  const spike = [
    [8, 12],
    [10, 2.0001],
    [12, 12],
  ];
  const polygons = [spike, rectangle(0, 0, 20, 1)].map((points) => ({ points, holes: [] }));
  const problem = problemOf({ ...doors([]), polygons }, disc(0.5));
  const result = voronoi(problem);
  expect(clearanceAlong(result.waypoints, polygons)).toBeCloseTo(0.50005, 12);
  expect(checkPath(problem, result).valid).toBe(true);
});

test("a point passes a hairline gap, but not a pinch", () => {
  const through = (gap) => {
    const polygons = [rectangle(9, 0, 10, 6), rectangle(10 + gap, 6, 11, 12)].map((points) => ({ points, holes: [] }));
    return voronoi(problemOf({ ...doors([]), polygons }, POINT)).status;
  };
  expect([through(1e-10), through(0)]).toEqual(["solved", "no-path"]);
});

test("bounds limit a disc's centre, not its outline", () => {
  const problem = problemOf(doors([0, 1.2], [0, 0], [20, 5]), disc(1));
  const result = voronoi(problem);
  expect(result.waypoints.find(([x]) => x > 9.5)[1]).toBeCloseTo(0.1, 12);
  expect(checkPath(problem, result).valid).toBe(true);
  expect(voronoi(problemOf(doors([0, 1]), disc(1))).status).toBe("no-path");
});

test("it reaches the goal that can be reached, and names what blocks an end", () => {
  const problem = problemOf(doors([]), POINT);
  const goal = [
    [11, 3],
    [2, 10],
  ];
  expect(voronoi({ ...problem, goal })).toMatchObject({ status: "solved", goalIndex: 1 });
  expect(voronoi({ ...problem, goal: [5, 3] })).toMatchObject({ length: 0, clearance: 3 });
  expect(voronoi({ ...problem, start: [10, 3] }).reason).toMatch(/^start: robot touches obstacle 1/);
});

test("an end that is free by less than a distance can show is still joined", () => {
  const problem = problemOf(
    movedWorld(latticeWorld(1030), ([x, y]) => [x * 1.1 + 0.3, y * 0.7]),
    POINT,
  );
  expect(voronoi(problem)).toMatchObject({ status: "solved", clearance: 0 });
});

test("two ends on one arc are joined along it", () => {
  const world = { bounds: { min: [0, 0], max: [20, 2] }, polygons: [], start: [8, 0.5], goal: [11, 1] };
  expect(voronoi(problemOf(world, POINT)).waypoints.flat()).toEqual(near([8, 0.5, 8, 1, 11, 1]));
});

test("paths among circles and cells pass the check", () => {
  const grid = createGrid(Array.from({ length: 8 }, (_, y) => [0, 0, 0, 0, Number(y < 6), 0, 0, 0]));
  const world = createWorld([circle({ position: [2, 3], radius: 1 })], { grid });
  for (const robot of [POINT, disc(0.3)]) {
    const problem = { robot, world, start: [1, 1], goal: [6, 1] };
    expect(checkPath(problem, voronoi(problem))).toMatchObject({ valid: true });
  }
});

test("the trace holds the parts of the diagram that the disc can use", () => {
  const world = doors([2.5, 3.5, 8, 11]);
  const { curves } = voronoi(problemOf(world, disc(0.75)), {}, true).trace;
  const places = curves.flatMap(({ points, clearances }) => points.map((point, i) => [point, clearances[i]]));
  for (const [point, clearance] of places) expect(clearance - 0.75).toBeCloseTo(roomAt(point, world, 0.75), 9);
  expect(Math.min(...places.map(([, clearance]) => clearance))).toBeCloseTo(0.75, 9);
});

test("the sampled diagram gives nearly the same path, and does not take its own misses for proof", () => {
  const problem = problemOf(doors([2.8, 3.2], [1, 1], [19, 11]), POINT);
  const [exact, sampled] = [voronoi(problem), voronoi(problem, { spacing: 0.05 })];
  expect(sampled.length / exact.length).toBeCloseTo(1, 2);
  expect(sampled.clearance).toBeCloseTo(0.2, 2);
  expect(voronoi(problem, { spacing: 1 })).toMatchObject({ status: "stuck", reason: expect.stringMatching(/spacing/) });
  expect(voronoi(problemOf(doors([]), POINT), { spacing: 1 }).status).toBe("no-path");
  expect(() => voronoi(problem, { spacing: 1e-6 })).toThrow(/over a million samples/);
  expect(() => voronoi(problem, { spacing: Infinity })).toThrow(/spacing must be/);
});

describeWithData("public maps", () => {
  test.each(["movingai/Berlin_0_256.map", "geojson/coveragetasks/VM25/03.json"])("%s", async (file) => {
    const { world } = await loadMap(`${DATA}/${file}`);
    const random = new Random(1);
    const end = () => world.bounds.min.map((least, i) => Math.round(random.between(least, world.bounds.max[i])));
    let solved = 0;
    for (let i = 0; i < 30; i++) {
      const problem = { robot: POINT, world, start: end(), goal: end() };
      const [result, best] = [voronoi(problem), navmesh(problem)];
      expect(result.status).toBe(best.status);
      if (result.status !== "solved") continue;
      expect(result.length).toBeGreaterThanOrEqual(best.length - 1e-9);
      solved++;
    }
    expect(solved).toBeGreaterThan(3);
  });
});
