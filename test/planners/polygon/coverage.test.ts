import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readVectorMap } from "../../../src/formats/vector/read-vector-map.ts";
import { checkPath, createGrid, createRobot, createWorld, loadMap, plan } from "../../../src/node/index.ts";
import { poseAfter, poseGap } from "../../support/oracle-car.js";
import { rectangle } from "../../support/oracle-outlines.js";
import { isInside } from "../../support/oracle-plane.ts";
import { latticeWorld, movedWorld, problemOf, scatteredWorld } from "../../support/plane-worlds.ts";
import { DATA, describeWithData } from "../../support/shared-data.ts";
import { leastClearance, sampleCoverage } from "./coverage-oracle.ts";

const point = createRobot({ type: "point" });
const disc = (radius) => createRobot({ type: "disc", radius });
const cover = (problem, plannerOptions, options = {}) =>
  plan({ robot: point, ...problem }, { planner: "coverage", plannerOptions, timeout: 60, ...options });
const block = (...sides) => ({ points: rectangle(...sides), holes: [] });
const sceneOf = (width, height, ...polygons) => ({ bounds: { min: [0, 0], max: [width, height] }, polygons });
const worldOf = (scene, options?) => problemOf(scene, point, options).world;

function expectCovered(scene, world, result, samples, label) {
  expect(result.reason, label).toBeUndefined();
  const { width, covered } = result.coverage;
  expect(leastClearance(scene, result.waypoints), label).toBeGreaterThanOrEqual(width / 2);
  expect(sampleCoverage(scene, world, result.waypoints, width, samples).share, label).toBeGreaterThanOrEqual(0.99);
  expect(covered, label).toBeGreaterThan(0.995);
}

describe("a rectangle", () => {
  const field = sceneOf(40, 10);
  const world = worldOf(field);

  test("is swept along its length, with the figures that geometry gives", () => {
    const { coverage, length, waypoints } = cover({ world }, { width: 2 });
    expect(coverage).toMatchObject({ width: 2, angle: 0, area: 400, covered: expect.closeTo(1, 3) });
    // A round tool misses the four corners.
    expect(coverage.reachableArea).toBeCloseTo(400 - (4 - Math.PI), 1);
    // One pass of 92, three lanes of 36, two turns of 2, and a step of 1 from the pass to a lane.
    expect(length).toBeCloseTo(205, 1);
    expect(coverage.overlap).toBeCloseTo((2 * 205 + Math.PI) / (396 + Math.PI) - 1, 2);
    expect(leastClearance(field, waypoints)).toBeGreaterThanOrEqual(1);
  });

  test("is swept along its length however it is turned", () => {
    const turned = block(0, 0, 40, 10).points.map(([x, y]) => `${0.6 * x - 0.8 * y} ${0.8 * x + 0.6 * y}`);
    const result = cover(readVectorMap(`POLYGON((${turned}))`, "map"), { width: 2 });
    expect(result.coverage.angle).toBeCloseTo(Math.atan2(0.8, 0.6), 6);
    expect(result.length).toBeLessThan(205.1);
  });

  test("is swept at a given angle", () => {
    const result = cover({ world }, { width: 1, angle: 1 });
    const { waypoints, length } = result;
    const along = waypoints.slice(1).reduce((sum, [x, y], i) => {
      const [dx, dy] = [x - waypoints[i][0], y - waypoints[i][1]];
      return Math.abs(Math.sin(Math.atan2(dy, dx) - 1)) < 1e-9 ? sum + Math.hypot(dx, dy) : sum;
    }, 0);
    expect(along / length).toBeGreaterThan(0.65);
    expectCovered(field, world, result, 1000, "");
  });

  test("with no passes has lanes alone, and the report shows what they miss", () => {
    const { waypoints, coverage } = cover({ world }, { width: 4, passes: 0, angle: Math.PI / 2 });
    expect(waypoints).toHaveLength(20);
    const { share } = sampleCoverage(field, world, waypoints, 4, 8000);
    expect(share).toBeLessThan(0.99);
    expect(Math.abs(coverage.covered - share)).toBeLessThan(0.006);
  });

  test("is covered by a disc's own width, or by a narrower tool that it carries", () => {
    expect(cover({ world, robot: disc(0.75) }).coverage.width).toBe(1.5);
    const yard = sceneOf(20, 10, block(8, 4, 12, 6));
    const { waypoints } = cover({ world: worldOf(yard, { padding: 0.25 }), robot: disc(1) }, { width: 0.5 });
    expect(leastClearance({ ...yard, bounds: { min: [-9, -9], max: [99, 99] } }, waypoints)).toBeCloseTo(1.25, 3);
  });
});

describe("the ends", () => {
  const rooms = sceneOf(30, 10, block(10, -1, 11, 9));
  const world = worldOf(rooms);

  test("are kept, and the path passes the general check", () => {
    const problem = {
      robot: disc(0.4),
      world,
      start: [1, 1],
      goal: [
        [10.5, 5],
        [25, 5],
      ],
    };
    const result = cover(problem);
    expect([result.waypoints[0], result.waypoints.at(-1), result.goalIndex]).toEqual([[1, 1], [25, 5], 1]);
    expect(result.notes).toEqual(["goal 1: robot touches obstacle 1 (polygon), so it was left out"]);
    expect(checkPath(problem, result)).toMatchObject({ valid: true, length: expect.closeTo(result.length, 6) });
  });

  test("may be one place, as near to the edge as the tool allows", () => {
    const result = cover({ world, start: [0.25, 0.25], goal: [0.25, 0.25] }, { width: 0.5 });
    expect([result.waypoints[0], result.waypoints.at(-1)]).toEqual([
      [0.25, 0.25],
      [0.25, 0.25],
    ]);
    expectCovered(rooms, world, result, 500, "");
  });

  test("choose the part where a door is too narrow", () => {
    const areaFrom = (ends) => cover({ world, ...ends }, { width: 2 }).coverage.reachableArea;
    expect([{}, { start: [5, 5] }, { goal: [5, 5] }].map(areaFrom).map(Math.round)).toEqual([189, 99, 99]);
    expect(cover({ world }, { width: 2 }).notes[0]).toMatch(/2 parts of the region, so all but the largest/);
    expect(cover({ world, start: [5, 5], goal: [20, 5] }, { width: 2 }).status).toBe("no-path");
  });

  test.each([
    [{ start: [10.5, 5] }, "invalid-start", /^start: robot touches obstacle 1/],
    [{ start: [9.5, 5] }, "invalid-start", /^start: the tool, which is 2 wide, touches obstacle 1/],
    [{ goal: [0.5, 5] }, "invalid-goal", /^goal: the tool, which is 2 wide, reaches beyond the bounds/],
  ])("%j is refused", (ends, status, reason) => {
    expect(cover({ world, ...ends }, { width: 2 })).toMatchObject({ status, reason: expect.stringMatching(reason) });
  });

  test("a tool that is too wide, too narrow or missing is refused", () => {
    expect(cover({ world }, { width: 11 })).toMatchObject({
      status: "no-path",
      reason: expect.stringMatching(/no room/),
    });
    expect(() => cover({ world }, { width: 1e-5 })).toThrow(/over 100000 lanes/);
    expect(() => cover({ world })).toThrow(/needs the width of the tool/);
  });
});

test("an obstacle makes four cells in a ring, which do not overlap", () => {
  const world = worldOf(sceneOf(30, 30, block(10, 10, 20, 20)));
  const { regions } = cover({ world }, { width: 1, angle: 0 }, { trace: true }).trace;
  expect(regions.map(({ neighbours }) => neighbours)).toEqual([
    [1, 2],
    [0, 3],
    [0, 3],
    [1, 2],
  ]);
  const holders = (place) => regions.flatMap(({ ring }, i) => (isInside(place, [ring]) ? [i] : []));
  expect(
    [
      [15, 5],
      [5, 15],
      [25, 15],
      [15, 25],
      [15, 15],
    ].map(holders),
  ).toEqual([[0], [1], [2], [3], []]);
});

test("random worlds are covered, with any number of passes and far from the origin", { timeout: 60_000 }, () => {
  for (let seed = 1; seed <= 18; seed++) {
    const near = seed % 2 ? latticeWorld(seed) : scatteredWorld(seed);
    const scene = seed % 5 ? near : movedWorld(near, ([x, y]) => [x + 1e9, y - 1e9]);
    const world = worldOf(scene);
    const result = cover({ world }, { width: [0.3, 0.5, 1][seed % 3], passes: seed > 12 ? 3 : 1 });
    expectCovered(scene, world, result, 600, `seed ${seed}`);
  }
});

test("a grid's free cells are covered", () => {
  const rows = ["..........", "..##......", "..##...#..", ".......#..", ".......#.."];
  const grid = createGrid(
    rows.map((row) => [...row].map((cell) => +(cell === "#"))),
    { resolution: 0.5 },
  );
  const cells = rows.flatMap((row, y) => [...row].map((_, x) => [x, y]));
  const blocked = cells.filter((cell) => grid.stateOf(cell) !== "free");
  const scene = sceneOf(5, 2.5, ...blocked.map(([x, y]) => block(x / 2, y / 2, x / 2 + 0.5, y / 2 + 0.5)));
  const result = cover({ world: createWorld([], { grid }), robot: disc(0.15) });
  expect(blocked).toHaveLength(7);
  expectCovered(scene, worldOf(scene), result, 1000, "");
});

test("a map in degrees gives a path in degrees, and figures in metres", async () => {
  const problem = { robot: disc(2), ...(await loadMap("examples/orchard.geojson")), start: [11.2432, 46.3713] };
  const result = cover(problem);
  expect(result.waypoints[0]).toEqual(problem.start);
  const [outline] = JSON.parse(readFileSync("examples/orchard.geojson", "utf8")).features;
  expect(result.waypoints.every((place) => isInside(place, outline.geometry.coordinates))).toBe(true);
  expect(result.length * 4).toBeGreaterThan(result.coverage.reachableArea);
  expect(checkPath(problem, result).valid).toBe(true);
});

describeWithData("public fields and floor plans", () => {
  test("are covered to 99%, and the tool stays inside", { timeout: 120_000 }, () => {
    const files = readdirSync(`${DATA}/geojson`, { recursive: true }).filter((name) => name.endsWith(".json"));
    expect(files.length).toBeGreaterThan(6);
    for (const file of files) {
      const { obstacles, bounds } = readVectorMap(readFileSync(`${DATA}/geojson/${file}`, "utf8"), file).world;
      const world = createWorld(obstacles, { bounds });
      const scene = {
        bounds,
        polygons: obstacles.map(({ shape: { rings } }) => ({ points: rings[0], holes: rings.slice(1) })),
      };
      for (const width of file.includes("ring") ? [0.1, 0.3, 0.9] : [1, 2.5, 6])
        expectCovered(scene, world, cover({ world }, { width }), 700, `${file} at ${width}`);
    }
  });
});

describe("with a turning radius", () => {
  const field = sceneOf(60, 40, block(24, 15, 33, 22), block(48, 30, 61, 41));

  /** The arcs follow on from each other with no kink, none is too tight or in reverse, and the waypoints lie on them. */
  function expectDrivable({ arcs, waypoints, length }, radius) {
    let pose = [...waypoints[0], arcs[0].heading];
    for (const [i, arc] of arcs.entries()) {
      const pieces = (arcs[i + 1]?.waypoint ?? waypoints.length - 1) - arc.waypoint;
      expect(arc.length > 0 && Math.abs(arc.curvature) <= 1 / radius, `arc ${i}`).toBe(true);
      const gaps = Array.from({ length: pieces }, (_, k) =>
        poseGap(poseAfter(pose, arc.curvature, (arc.length * (k + 1)) / pieces), waypoints[arc.waypoint + k + 1]),
      );
      expect(Math.max(...gaps)).toBeLessThan(1e-6);
      pose = poseAfter(pose, arc.curvature, arc.length);
    }
    expect(arcs.reduce((sum, arc) => sum + arc.length, 0)).toBeCloseTo(length, 6);
  }

  test.each([
    [0.8, 0.985],
    [2.5, 0.96],
  ])("of %d, the turns stay inside the field and the tool sweeps %d of it", (turningRadius, share) => {
    const world = worldOf(field);
    const result = cover({ world }, { width: 2, turningRadius });
    expectDrivable(result, turningRadius);
    expect(leastClearance(field, result.waypoints)).toBeGreaterThanOrEqual(1);
    const sampled = sampleCoverage(field, world, result.waypoints, 2, 1500).share;
    expect(sampled).toBeGreaterThan(share);
    expect(result.coverage.covered).toBeCloseTo(sampled, 1.5);
    expect(checkPath({ robot: point, world }, result).valid).toBe(true);
  });

  test("lanes are cut short where there is no headland, and the ends are kept", () => {
    const [start, goal] = [
      [6, 6],
      [40, 6],
    ];
    const result = cover({ world: worldOf(field), start, goal }, { width: 2, turningRadius: 2, passes: 0 });
    expectDrivable(result, 2);
    expect([result.waypoints[0], result.waypoints.at(-1)]).toEqual([start, goal]);
    expect(leastClearance(field, result.waypoints)).toBeGreaterThanOrEqual(1);
    expect(result.coverage.covered).toBeGreaterThan(0.85);
  });

  test("a field with no room to turn gets a note", () => {
    const result = cover({ world: worldOf(sceneOf(40, 10)) }, { width: 2, turningRadius: 30 });
    expect(result.coverage.covered).toBeLessThan(0.5);
    expect(result.notes).toEqual([expect.stringMatching(/leave \d+.* unswept/)]);
  });
});
