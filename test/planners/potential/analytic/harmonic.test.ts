import { expect, test } from "vitest";
import { Random } from "../../../../src/math/random.ts";
import * as cfree from "../../../../src/node/index.ts";
import { DATA, describeWithData } from "../../../support/shared-data.ts";
import { flatSpecimen, replay } from "../../../support/specimens.ts";
import { rectangle } from "../../../support/toy-problems.ts";

const { checkPath, createGrid, createRobot, createWorld, plan } = cfree;
const options = { planner: "harmonic", shorten: false, timeout: 50 };
const point = createRobot({ type: "point" });
const SIDES = [1, 0, -1, 0].map((dx, i, all) => [dx, all.at(i - 1)]);
const cellsOf = (width, height, isBlocked) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => isBlocked(x, y)));
const onGrid = (cells, start, goal) => ({
  robot: point,
  world: createWorld([], { grid: createGrid(cells) }),
  start,
  goal,
});

function isConnected(cells, start, goal) {
  const seen = new Map([[`${start}`, start]]);
  for (const [x, y] of seen.values())
    for (const [dx, dy] of SIDES)
      if (cells[y + dy]?.[x + dx] === false) seen.set(`${[x + dx, y + dy]}`, [x + dx, y + dy]);
  return seen.has(`${goal}`);
}

/** Away from the goal, u = exp(-potential) is the mean of its four neighbours, and 0 on the walls. */
function expectHarmonic({ values, width, height }, goal) {
  const at = (x, y) => (x >= 0 && x < width && y >= 0 && y < height ? values[y * width + x] : null) ?? Infinity;
  const errors = values.flatMap((value, cell) => {
    const [x, y] = [cell % width, Math.floor(cell / width)];
    if (value === null || (x === goal[0] && y === goal[1])) return [];
    return Math.abs(SIDES.reduce((sum, [dx, dy]) => sum + Math.exp(value - at(x + dx, y + dy)), 0) / 4 - 1);
  });
  expect(errors.length).toBeGreaterThan(100);
  expect(Math.max(...errors)).toBeLessThan(1e-9);
}

test.each([40_000, 100, 7])("with %d nodes, it solves a random map exactly when a flood does", (nodes) => {
  const random = new Random(nodes);
  const seen = new Set();
  for (let trial = 0; trial < 25; trial++) {
    const [start, goal] = [0, 1].map((end) => [random.below(10) + 25 * end, random.below(30)]);
    const isEnd = (x, y) => [start, goal].some((end) => end[0] === x && end[1] === y);
    const cells = cellsOf(35, 30, (x, y) => !isEnd(x, y) && random.next() < 0.33);
    const problem = onGrid(cells, start, goal);
    const result = plan(problem, { ...options, trace: true, plannerOptions: { maxCells: nodes } });
    seen.add(result.status);
    expect(result.status).toBe(isConnected(cells, start, goal) ? "solved" : "no-path");
    if (result.status !== "solved") continue;
    const judge = {
      gap: ([x, y]) => (cells[Math.round(y)]?.[Math.round(x)] === false ? 1 : 0),
      between: (a, b, share) => a.map((at, i) => at + share * (b[i] - at)),
    };
    expect(replay(judge, result.waypoints, 20)).toBeUndefined();
    if (nodes > 1000) expectHarmonic(result.trace.field, goal);
  }
  expect(seen.size).toBe(2);
});

test("the field does not underflow along a corridor", () => {
  const cells = cellsOf(3000, 3, () => false);
  const { status, trace } = plan(onGrid(cells, [2990, 0], [5, 1]), { ...options, trace: true });
  expect(status).toBe("solved");
  expectHarmonic(trace.field, [5, 1]);
  // The slowest mode of a channel three cells wide.
  const perCell = Math.acosh(2 - Math.cos(Math.PI / 4));
  expect(trace.field.values[3000 + 2900] - trace.field.values[3000 + 100]).toBeCloseTo(2800 * perCell, 6);
});

test("a disc keeps to the middle of a door, unless padding closes it", async () => {
  const obstacles = [2, 8].map((y) => ({ points: rectangle(5, y, 0.2, 5) }));
  const bounds = { min: [0, 0], max: [10, 10] };
  const through = async (padding) => {
    const { judge, load } = flatSpecimen({ robot: { type: "disc", radius: 0.2 }, obstacles, padding }, bounds);
    const problem = { ...(await load()), start: [0, 0], goal: [5.31 + padding, 1] };
    return { judge, ...plan(problem, { ...options, plannerOptions: { resolution: 0.1 } }) };
  };
  const { status, waypoints, judge } = await through(0);
  expect(status).toBe("solved");
  expect(replay(judge, waypoints, 5)).toBeUndefined();
  const inDoor = waypoints.filter(([x]) => Math.abs(x - 5) < 0.1).map(([, y]) => Math.abs(y - 5));
  expect(inDoor).not.toEqual([]);
  expect(Math.max(...inDoor)).toBeLessThan(0.12);
  expect((await through(0.35)).status).toBe("no-path");
});

test("of several goals, it goes to one that can be reached", () => {
  const cells = cellsOf(20, 5, (x) => x === 5);
  const goals = [4, 18].map((x) => [x, 2]);
  expect(plan(onGrid(cells, [6, 2], goals), options)).toMatchObject({ status: "solved", goalIndex: 1 });
});

test("a goal region is not called out of reach because the states drawn from it are", () => {
  const cells = cellsOf(60, 5, (x) => x === 5);
  const { status, reason } = plan(onGrid(cells, [1, 2], { contains: ([x]) => x > 4.49 }), options);
  expect(status).toBe("stuck");
  expect(reason).toContain("drawn from the goal");
});

test("it refuses a world in space", () => {
  const world = createWorld([], { bounds: { min: [0, 0, 0], max: [1, 1, 1] } });
  expect(() => plan({ robot: point, world, start: [0, 0, 0], goal: [1, 1, 1] }, options)).toThrow("needs a flat world");
});

describeWithData("on a real map", () => {
  test("a disc crosses the depot", async () => {
    const world = createWorld([], { grid: await cfree.loadGrid(`${DATA}/rosmaps/nav2/depot.yaml`) });
    const problem = { robot: createRobot({ type: "disc", radius: 0.3 }), world, start: [2, 13], goal: [28.5, 1.5] };
    for (const shorten of [false, true])
      expect(checkPath(problem, plan(problem, { ...options, shorten }))).toMatchObject({ valid: true });
  });
});
