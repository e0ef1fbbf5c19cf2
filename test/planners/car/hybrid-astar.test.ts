import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Random } from "../../../src/math/random.ts";
import {
  checkPath,
  createChecker,
  createGrid,
  createRobot,
  createWorld,
  loadProblem,
  plan,
} from "../../../src/node/index.ts";
import { gearChangesOf, parkingScene } from "../../support/oracle-car.js";
import { DATA, describeWithData } from "../../support/shared-data.ts";
import { block, FORWARD_VAN, kerb, moved, problemOf, solve, VAN, yard } from "./scenes.ts";

const open = (car, start, goal) => ({ car, obstacles: [], bounds: { min: [-50, -50], max: [50, 50] }, start, goal });
const reversed = ({ arcs }) => arcs.reduce((sum, { length }) => sum + Math.max(-length, 0), 0);

test("it is the default, and parks in a bay that takes many moves", () => {
  const result = solve(kerb(0.7));
  expect(result.planner).toBe("hybrid-astar");
  expect(gearChangesOf(result)).toBeGreaterThan(3);
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
});

test("it leaves one tight bay for another", () => {
  const { obstacles, goal, ...rest } = kerb(1);
  solve({
    ...rest,
    obstacles: [obstacles[0], obstacles[1], block(20, 1, 24, 3), block(30, 1, 35, 3)],
    start: goal,
    goal: [25.5, 2, 0],
  });
});

test.each([VAN, FORWARD_VAN])("it passes a door that leaves 5 cm on each side (reverse: $reverse)", (car) => {
  solve(yard(car, 2.1));
});

test("with no costs and no obstacles, the path is the shortest curve", () => {
  const plannerOptions = { reverseCost: 1, gearChangeCost: 0 };
  expect(solve(open(VAN, [0, 0, 0], [0, 0, Math.PI]), { plannerOptions }).length).toBeCloseTo(4 * Math.PI, 9);
  expect(solve(open(FORWARD_VAN, [0, 0, 0], [0, 8, Math.PI])).length).toBeCloseTo(4 * Math.PI, 9);
});

test("the costs decide between backing up, turning in three moves and driving round", () => {
  const behind = open(VAN, [0, 0, 0], [-12, 0, 0]);
  expect(solve(behind)).toMatchObject({ length: expect.closeTo(12, 9), cost: expect.closeTo(18, 9) });
  expect(reversed(solve(behind, { plannerOptions: { reverseCost: 20 } }))).toBe(0);
  const turn = open(VAN, [0, 0, 0], [0, 1, Math.PI]);
  const [cheap, dear] = [0, 50].map((gearChangeCost) => solve(turn, { plannerOptions: { gearChangeCost } }));
  expect([gearChangesOf(cheap), gearChangesOf(dear)]).toEqual([2, 0]);
});

test.each(["hybrid-astar", "rrt-connect", "prm"])("%s takes a goal with no heading", (planner) => {
  for (const car of [VAN, FORWARD_VAN]) solve({ ...yard(car), goal: [31, 23] }, { planner });
});

test("a free heading is chosen to suit a doorway, or the way there", () => {
  const { waypoints } = solve({ ...yard(VAN, 2.2), goal: [20.5, 14.4] });
  expect(Math.abs(Math.cos(waypoints.at(-1)[2]))).toBeGreaterThan(0.95);
  expect(solve(open(VAN, [0, 0, 0.3], [20 * Math.cos(0.3), 20 * Math.sin(0.3)])).length).toBeCloseTo(20, 9);
  const byName = plan({ ...problemOf(yard(VAN)), goal: { x: 31, y: 23 } });
  expect(byName.waypoints).toEqual(solve({ ...yard(VAN), goal: [31, 23] }).waypoints);
});

test.each(["hybrid-astar", "rrt-connect"])("%s says which of several goals it reached", (planner) => {
  const goal = [
    [20.5, 5, 0],
    [20.5, 6],
    [31, 23, 2],
    [12, 12],
  ];
  const result = plan({ ...problemOf(yard(VAN, 1)), goal }, { planner });
  expect(result).toMatchObject({ status: "solved", goalIndex: 3 });
  expect(result.notes).toEqual([
    expect.stringMatching(/^goal 1: robot touches/),
    expect.stringMatching(/^goal 2: .* no heading/),
  ]);
});

test.each(["hybrid-astar", "rrt-connect"])("%s works near 1e10, with headings of many turns", (planner) => {
  for (const scene of [kerb(planner === "rrt-connect" ? 4 : 1), yard(FORWARD_VAN)]) {
    const wound = {
      ...scene,
      start: scene.start.with(2, scene.start[2] - 6 * Math.PI),
      goal: scene.goal.with(2, scene.goal[2] + 40 * Math.PI),
    };
    solve(moved(wound, 9.7e9, -8.1e9), { planner, smooth: true });
  }
});

test("the arcs of a tiny car near 1e10 pass the check, though rounding blurs its turns", () => {
  const car = { type: "car", polygon: block(-6e-4, -6e-4, 2.5e-3, 6e-4), turningRadius: 2.5e-3 };
  const problem = problemOf(moved(open(car, [0, 0, 1], [0.015, 0.01, 4]), 9e9, -9e9));
  const result = plan(problem, { timeout: 60 });
  expect(checkPath(problem, result).reason).toBeUndefined();
  const wider = result.arcs.map((arc) => ({ ...arc, curvature: 0.98 * arc.curvature }));
  expect(checkPath(problem, { ...result, arcs: wider }).reason).toMatch(/not on arc/);
});

test("an endless step is refused, and not taken for a dead end", () => {
  expect(() => plan(problemOf(yard(VAN)), { plannerOptions: { step: Infinity } })).toThrow(/step must be/);
});

test("it starts a tenth of a millimetre from a wall, and on the bounds", () => {
  solve({ ...yard(VAN), start: [16 - 1e-4, 6, 0] });
  solve({ ...yard(FORWARD_VAN), start: [0, 0, 0] });
});

test("it keeps the world's padding", () => {
  const scene = yard(VAN, 3.2);
  const problem = problemOf(scene, 0.5);
  const bare = createChecker(problemOf(scene));
  expect(Math.min(...solve(scene, {}, problem).waypoints.map(bare.clearance))).toBeGreaterThan(0.5);
  expect(plan(problemOf(scene, 1.2))).toMatchObject({ status: "no-path", reason: expect.stringMatching(/as wide as/) });
});

test("a car that cannot reverse has no way out of a dead end", () => {
  const scene = {
    ...yard(FORWARD_VAN),
    obstacles: [block(5, 3, 15, 4.8), block(5, 7.2, 15, 9), block(14, 3, 15, 9)],
    start: [8, 6, 0],
  };
  expect(plan(problemOf(scene), { timeout: 60 })).toMatchObject({
    status: "no-path",
    reason: expect.stringMatching(/dead end/),
  });
  solve({ ...scene, car: VAN });
});

test("it crosses a turned occupancy map", () => {
  const [random, width, height, resolution, origin, yaw] = [new Random(5), 60, 40, 0.5, [3, -7], 0.4];
  const cells = Array.from({ length: width * height }, (_, i) => {
    const [x, y] = [i % width, Math.floor(i / width)];
    return Number((x === 30 && y > 8) || (x > 12 && x < 48 && random.next() < 0.015));
  });
  const at = (x, y) => [
    origin[0] + resolution * (x * Math.cos(yaw) - y * Math.sin(yaw)),
    origin[1] + resolution * (x * Math.sin(yaw) + y * Math.cos(yaw)),
  ];
  const blocks = cells.flatMap((cell, i) =>
    cell ? [block(i % width, Math.floor(i / width), (i % width) + 1, Math.floor(i / width) + 1)] : [],
  );
  blocks.push(block(-9, -9, 69, 0), block(-9, 40, 69, 49), block(-9, 0, 0, 40), block(60, 0, 69, 40));
  const world = createWorld([], { grid: createGrid(cells, { width, height, resolution, origin, yaw }) });
  for (const reverse of [true, false]) {
    const car = { type: "car", polygon: block(-0.3, -0.4, 1.2, 0.4), turningRadius: 1.2, reverse };
    const ends = { start: [...at(5, 33), 0], goal: [...at(54, 33), 1] };
    const obstacles = blocks.map((ring) => ring.map(([x, y]) => at(x, y)));
    solve({ car, obstacles, bounds: world.bounds, ...ends }, {}, { robot: createRobot(car), world, ...ends });
  }
});

describe("smoothing", () => {
  const jumps = ({ arcs }) =>
    arcs.slice(1).flatMap((arc, i) => (arc.length * arcs[i].length > 0 ? [arc.curvature - arcs[i].curvature] : []));
  const roughness = (result) => Math.hypot(...jumps(result));
  const cusps = ({ arcs, waypoints }) =>
    arcs
      .filter((arc, i) => i > 0 && arc.length * arcs[i - 1].length < 0)
      .flatMap(({ waypoint }) => waypoints[waypoint]);

  test.each([yard(VAN), yard(FORWARD_VAN), kerb(1.5)])("keeps the gear changes where they are (scene %#)", (scene) => {
    const [rough, smooth] = [false, true].map((smooth) => solve(scene, { smooth, shorten: false }));
    expect(cusps(smooth)).toEqual(cusps(rough).map((value) => expect.closeTo(value, 8)));
    expect(roughness(smooth)).toBeLessThan(0.9 * roughness(rough));
  });

  test("turns the wheel in small steps where there is room", () => {
    const scene = open(FORWARD_VAN, [0, 0, 0], [30, 25, 0]);
    const [rough, smooth] = [false, true].map((smooth) => solve(scene, { smooth }));
    expect(Math.max(...jumps(smooth).map(Math.abs))).toBeLessThan(0.3 / scene.car.turningRadius);
    expect(smooth.length).toBeLessThan(1.01 * rough.length);
  });
});

describeWithData("the TPCAP cases", () => {
  const folder = join(DATA, "parking");
  test.each(readdirSync(folder).filter((name) => name.endsWith(".csv")))("%s is solved and smoothed", async (name) => {
    const file = join(folder, name);
    solve(parkingScene(readFileSync(file, "utf8")), { smooth: true }, await loadProblem(file));
  });
});
