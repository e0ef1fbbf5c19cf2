import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { planeQuery } from "../../../src/api/plane/plane-query.ts";
import { Grid } from "../../../src/geometry/grid/grid.ts";
import { toDegrees, toMetres } from "../../../src/geometry/projection.ts";
import { Random } from "../../../src/math/random.ts";
import { box, checkPath, circle, createRobot, createWorld, loadGrid, plan, polygon } from "../../../src/node/index.ts";
import { areaOf, scribble, windingAt } from "../../geometry/plane/support.ts";
import { rectangle } from "../../support/oracle-outlines.js";
import { clearanceAlong } from "../../support/oracle-plane.ts";
import { latticeWorld, movedWorld, problemOf, scatteredWorld } from "../../support/plane-worlds.ts";
import { DATA, describeWithData } from "../../support/shared-data.ts";

const point = createRobot({ type: "point" });
const disc = createRobot({ type: "disc", radius: 0.5 });
const bounds = { min: [0, 0], max: [10, 10] };
const block = (name, ...sides) => polygon({ name, points: rectangle(...sides) });
const across = (obstacles, changes = {}, options = {}) => ({
  robot: point,
  world: createWorld(obstacles, { bounds, ...options }),
  start: [1, 5],
  goal: [9, 5],
  ...changes,
});
/** From "x,y x,y". */
const pointsOf = (text) => text.split(" ").map((pair) => pair.split(",").map(Number));
const PILLAR = block("pillar", 4, 3, 6, 8);

/** From (1, 5) to (9, 5) round a circle at (5, 5). */
const roundCircle = (radius) => 2 * Math.sqrt(16 - radius ** 2) + 2 * radius * Math.asin(radius / 4);

describe.each(["navmesh", "visibility-graph"])("%s", (planner) => {
  const solve = (problem, options = {}) => plan(problem, { planner, ...options });

  test("bends at corners, and says that it touches them", () => {
    const result = solve(across([PILLAR]));
    expect(result).toMatchObject({ waypoints: pointsOf("1,5 4,3 6,3 9,5"), certified: true, touching: true });
    expect(result.length).toBeCloseTo(2 + 2 * Math.sqrt(13), 12);
  });

  test("goes to the goal that is nearest by path, and leaves out one that is blocked", () => {
    const result = solve(across([PILLAR], { start: [3, 5], goal: pointsOf("5,5 6.5,5 0,1") }));
    expect(result).toMatchObject({ goalIndex: 2, length: 5 });
    expect(result.notes).toEqual(["goal 1: robot touches pillar, so it was left out"]);
  });

  test("stays put when the start is a goal", () => {
    expect(solve(across([PILLAR], { goal: [1, 5] }))).toMatchObject({ length: 0, waypoints: pointsOf("1,5 1,5") });
  });

  test.each([
    ["a circle", across([circle({ position: [5, 5], radius: 2 })]), 2],
    ["a disc", across([circle({ position: [5, 5], radius: 2 })], { robot: disc }), 2.5],
    ["padding", across([circle({ position: [5, 5], radius: 2 })], { robot: disc }, { padding: 0.25 }), 2.75],
  ])("rounds %s closely, and never cuts it", (_, problem, radius) => {
    const { length, waypoints } = solve(problem);
    expect(length).toBeGreaterThan(roundCircle(radius));
    expect(length).toBeLessThan(roundCircle(1.0013 * radius));
    expect(checkPath(problem, { waypoints }).valid).toBe(true);
  });

  test("takes a disc through a door that is barely wider, and not through one of its own width", () => {
    const door = (width) => across([block("a", 4, 0, 5, 2), block("b", 4, 2 + width, 5, 10)], { robot: disc });
    expect(solve(door(1.0001)).status).toBe("solved");
    expect(solve(door(1)).status).toBe("no-path");
  });

  test("starts a disc between the true and the grown outline", () => {
    for (let angle = 3.2; angle < 4.7; angle += 0.07) {
      const start = [4 + 0.5000001 * Math.cos(angle), 3 + 0.5000001 * Math.sin(angle)];
      const { waypoints } = solve(across([PILLAR], { robot: disc, start, goal: [7, 9] }));
      expect(waypoints[0]).toEqual(start);
      expect(clearanceAlong(waypoints, [{ points: rectangle(4, 3, 6, 8), holes: [] }])).toBeGreaterThan(0.5);
    }
  });

  test("finds no way through a seam that only rounding has opened, and does not search for one", () => {
    const result = solve(across([block("a", 4, 0, 5, 0.3), block("b", 4, 0.1 + 0.2, 5, 10)]));
    expect(result.status).toBe("no-path");
    expect(result.stats.expanded).toBeUndefined();
  });

  test("goes round a spike of no thickness", () => {
    const spiked = polygon({ points: pointsOf("4,0 6,0 6,1 5,1 5,8 5,1 4,1") });
    expect(solve(across([spiked])).length).toBeCloseTo(10, 9);
  });

  test("names what an end touches", () => {
    const corner = [PILLAR, block("crate", 6, 2, 7, 3)];
    expect(solve(across(corner, { start: [5, 5] })).reason).toBe("start: robot touches pillar");
    expect(solve(across(corner, { goal: [6, 3] })).reason).toMatch(/^goal: robot is in the seam between \w+ and \w+$/);
    expect(solve(across(corner, { goal: [11, 3] })).reason).toMatch(/above its upper limit of 10/);
    expect(solve(across(corner, { start: [3.8, 5] }, { padding: 0.3 })).reason).toMatch(/pillar, or comes within/);
  });

  test("refuses what it cannot take", () => {
    expect(() => solve(across([box({ size: [1, 1, 1] })]))).toThrow(/needs a flat world/);
    expect(() => solve(across([], { goal: { contains: () => true } }))).toThrow(/not a region/);
    expect(() => solve(across([], { weights: [1, 2] }))).toThrow(/takes no weights/);
  });

  test("reads whole numbers as corners on a grid of cells, and gives a pinch to its own cell", () => {
    const cells = Uint8Array.from("0000" + "0010" + "0100" + "0000", Number);
    const world = createWorld([], { grid: new Grid([4, 4], cells, undefined, undefined) });
    const between = (start, goal) => solve({ robot: point, world, start, goal });
    expect(between([2, 2], [4, 4])).toMatchObject({ waypoints: pointsOf("2,2 4,4"), onCorners: true });
    expect(between([2, 2], [1, 1]).length).toBe(4);
    expect(between([1, 1], [2, 2]).length).toBe(4);
    const shortcut = { waypoints: pointsOf("2,2 1,1"), touching: true, onCorners: true };
    expect(checkPath({ robot: point, world, start: [2, 2], goal: [1, 1] }, shortcut).reason).toMatch(/seam/);
  });

  test("finds the same length on a grid in metres, however it is placed", () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = new Random(seed);
      const cells = Uint8Array.from({ length: 144 }, (_, i) => Number(i % 143 > 0 && random.next() < 0.25));
      const [plain, placed] = [
        { resolution: 1, origin: [0, 0], yaw: 0 },
        { resolution: 0.05, origin: [-7.3, 11.1], yaw: seed },
      ].map((frame) => {
        const grid = new Grid([12, 12], cells, undefined, frame);
        const [start, goal] = [grid.centreOf([0, 0]), grid.centreOf([11, 11])];
        const { status, length = 0 } = solve({ robot: point, world: createWorld([], { grid }), start, goal });
        return { status, cells: (length / frame.resolution).toFixed(8) };
      });
      expect(placed, `seed ${seed}`).toEqual(plain);
    }
  });
});

test("a disc's paths keep its radius, and pass the general checker", () => {
  const robot = createRobot({ type: "disc", radius: 0.15 });
  let solved = 0;
  for (let seed = 0; seed < 60; seed++) {
    const world = seed % 2 ? scatteredWorld(seed) : latticeWorld(seed);
    const problem = problemOf(world, robot);
    const { status, waypoints, length } = plan(problem);
    if (status !== "solved") continue;
    solved++;
    expect(clearanceAlong(waypoints, world.polygons), `seed ${seed}`).toBeGreaterThan(0.15);
    expect(checkPath(problem, { waypoints }).valid, `seed ${seed}`).toBe(true);
    expect(plan(problem, { planner: "visibility-graph" }).length).toBeCloseTo(length, 9);
  }
  expect(solved).toBeGreaterThan(20);
});

test("in degrees, seams stay shut and results pass checkPath", () => {
  const geoOrigin = [121.3, 47.7];
  for (let seed = 0; seed < 150; seed++) {
    const world = latticeWorld(seed);
    const expected = plan(problemOf(world, point));
    // The corners carry the rounding of a longitude, as those of a map's file do.
    const rounded = (corner) => toMetres(geoOrigin, toDegrees(geoOrigin, corner));
    const [start, goal] = [world.start, world.goal].map((end) => toDegrees(geoOrigin, end));
    const problem = { ...problemOf(movedWorld(world, rounded), point, { geoOrigin }), start, goal };
    const result = plan(problem);
    if ([expected, result].some(({ status }) => status.startsWith("invalid"))) continue;
    expect(result.length ?? -1, `seed ${seed}`).toBeCloseTo(expected.length ?? -1, 5);
    if (result.status === "solved") expect(checkPath(problem, result), `seed ${seed}`).toMatchObject({ valid: true });
  }
});

test("navmesh is the default only where it fits", () => {
  expect(plan(across([PILLAR])).planner).toBe("navmesh");
  expect(plan(across([PILLAR], { robot: disc })).planner).toBe("navmesh");
  expect(plan(across([PILLAR]), { plannerOptions: { range: 1 } }).planner).toBe("rrt-connect");
  expect(plan(across([box({ size: [1, 1, 1] })])).planner).toBe("rrt-connect");
  expect(plan(across([], { goal: { contains: ([x]) => x > 8 } })).planner).toBe("rrt-connect");
  expect(plan(across([], {}, { bounds: { min: [0, 5], max: [10, 5] } })).planner).toBe("rrt-connect");
});

test("a route that fails its proof is never solved", () => {
  const { search } = planeQuery(across([PILLAR]), { name: "reckless" }, function* ({ start, goals }) {
    yield;
    return { points: [start, goals[0]] };
  });
  search.next();
  expect(search.next().value).toMatchObject({ status: "stuck", reason: expect.stringMatching(/crosses pillar/) });
});

test("the trace of navmesh tiles the free space, and neighbours know each other", () => {
  const { regions } = plan(across([PILLAR, block("ledge", 5, 7, 12, 9)]), { trace: true }).trace;
  expect(areaOf(regions.map(({ ring }) => ring))).toBe(100 - 10 - 10 + 1);
  for (const [i, { neighbours }] of regions.entries())
    for (const other of neighbours) expect(regions[other].neighbours).toContain(i);
});

test("the reduced graph keeps the sides and tangents of the full one", () => {
  const count = (reduced) =>
    plan(across([PILLAR]), { planner: "visibility-graph", plannerOptions: { reduced }, trace: true }).trace.edges
      .length;
  // Each end sees two corners of the pillar and two of the bounds, and each of the latter sees three of the pillar.
  expect(count(true)).toBe(4 + 2 * 2);
  expect(count(false)).toBe(4 + 4 + 2 * 4 + 4 * 3);
});

test("a polygon that crosses itself is refused with the place, however many corners it has", () => {
  expect(() => polygon({ points: pointsOf("0,0 2,2 2,0 0,2") })).toThrow("crosses itself at [1, 1]");
  for (const throughCorner of ["0,0 2,2 2,0 1,1 0,2", "0,0 1,1 3,3 3,-1 1,1 0,2"])
    expect(() => polygon({ points: pointsOf(throughCorner) })).toThrow("crosses itself at [1, 1]");
  const points = Array.from({ length: 1000 }, (_, i) => [i, i % 2]);
  expect(() => polygon({ points: [...points, [999, -1], [0, -1]] })).not.toThrow();
  expect(() => polygon({ points: [...points, [999, -1], [0, -1]], holes: [rectangle(0, 5, 1, 6)] })).toThrow(/holes/);
  expect(() => polygon({ points: [...points, [999, -1], [0.5, -1], [0.5, 3]] })).toThrow("at [0.5, 0.5]");
});

test.each([0, 1e9])("holes may touch each other and the outline, in a turned polygon near %d", (shift) => {
  for (let seed = 0; seed < 100; seed++) {
    const [cos, sin] = [Math.cos(seed), Math.sin(seed)];
    const place = ([x, y]) => [shift + cos * x - sin * y, shift + sin * x + cos * y];
    const rings = ["0,0 2,0 4,0 4,1 4,4 0,4", "1,1 2,1 2,2 1,2", "2,2 3,2 4,3"].map((ring) =>
      pointsOf(ring).map(place),
    );
    const { vertices, triangles } = polygon({ points: rings[0], holes: rings.slice(1) }).shape.mesh;
    const corners = Array.from(triangles, (at) => [vertices[3 * at], vertices[3 * at + 1]]);
    const areas = corners.flatMap((_, i) => (i % 3 ? [] : Math.abs(areaOf([corners.slice(i, i + 3)]))));
    expect(areas.reduce((a, b) => a + b)).toBeCloseTo(16 - 1 - 0.5, 4);
  }
});

test("a scribble on a small lattice is accepted only if it winds round nothing backwards or twice", () => {
  const probes = Array.from({ length: 196 }, (_, i) => [0.0131 + 0.21 * (i % 14), 0.0473 + 0.23 * Math.floor(i / 14)]);
  let accepted = 0;
  for (let seed = 0; seed < 3000; seed++) {
    const [points] = scribble(seed, 4);
    try {
      polygon({ points });
    } catch (error) {
      expect(error.message).toMatch(/crosses itself at \[|has no area|three distinct corners/);
      continue;
    }
    accepted++;
    const windings = probes.map((probe) => Math.sign(areaOf([points])) * windingAt(probe, [points]));
    expect(
      windings.filter((winding) => winding < 0 || winding > 1),
      `seed ${seed}`,
    ).toEqual([]);
  }
  expect(accepted).toBeGreaterThan(1000);
});

describeWithData("the any-angle benchmark", () => {
  test.each(["navmesh", "visibility-graph"])("%s matches every published length", async (planner) => {
    const map = `${DATA}/anyangle/AcrosstheCape.map`;
    const world = createWorld([], { grid: await loadGrid(map) });
    for (const line of readFileSync(`${map}.scen`, "utf8").trim().split("\n").slice(1)) {
      const [x, y, goalX, goalY, length] = line.split(/\s+/).slice(4).map(Number);
      const result = plan({ robot: point, world, start: [x, y], goal: [goalX, goalY] }, { planner });
      expect(result.length, line).toBeCloseTo(length, 7);
    }
  });
});
