import { describe, expect, test } from "vitest";
import { checkPath, createRobot, plan } from "../../../../src/node/index.ts";
import { rectangle } from "../../../support/oracle-outlines.js";
import { clearanceAlong, shortestByBruteForce } from "../../../support/oracle-plane.ts";
import { latticeWorld, movedWorld, problemOf, scatteredWorld } from "../../../support/plane-worlds.ts";

const POINT = createRobot({ type: "point" });
const DISC = createRobot({ type: "disc", radius: 0.25 });
const SEEDS = [...Array(60).keys()];

const solve = (problem, route = "taut", options = {}) =>
  plan(problem, { planner: "trapezoid", plannerOptions: { route }, ...options });

/** A bar that the ends lie above and below, so the path leaves a cell on the side by which it came. */
const HAIRPIN = {
  bounds: { min: [0, 0], max: [6, 5] },
  polygons: [{ points: rectangle(-1, 2, 4, 3), holes: [] }],
  start: [1, 1],
  goal: [1, 4],
};

describe.each([
  ["lattice worlds", latticeWorld, POINT],
  ["lattice worlds in tenths", (seed) => movedWorld(latticeWorld(seed), ([x, y]) => [0.1 * x + 0.3, 0.7 * y]), POINT],
  ["scattered worlds near 1e9", (seed) => movedWorld(scatteredWorld(seed), ([x, y]) => [x + 1e9, y - 1e9]), POINT],
  ["lattice worlds with a disc", latticeWorld, DISC],
])("in %s", (_, worldOf, robot) => {
  test("both routes agree with navmesh on whether there is a path, and none is shorter", () => {
    for (const seed of SEEDS) {
      const problem = problemOf(worldOf(seed), robot);
      const [best, taut, midpoints] = [
        plan(problem, { planner: "navmesh" }),
        solve(problem),
        solve(problem, "midpoints"),
      ];
      expect([taut.status, midpoints.status], `seed ${seed}`).toEqual([best.status, best.status]);
      if (best.status !== "solved") continue;
      expect(taut.length, `seed ${seed}`).toBeGreaterThan(best.length - 1e-5);
      expect(midpoints.length, `seed ${seed}`).toBeGreaterThan(taut.length - 1e-5);
    }
  });
});

test("it finds a path just where brute force does, and the midpoints keep clear of the obstacles", () => {
  const statuses = new Set();
  for (const seed of SEEDS) {
    const world = latticeWorld(seed, 6);
    const result = solve(problemOf(world, POINT), "midpoints");
    statuses.add(result.status);
    expect(result.status, `seed ${seed}`).toBe(shortestByBruteForce(world).status);
    if (
      result.status === "solved" &&
      [world.start, world.goal].every((end) => clearanceAlong([end, end], world.polygons) > 0)
    )
      expect(clearanceAlong(result.waypoints, world.polygons), `seed ${seed}`).toBeGreaterThan(0);
  }
  expect([...statuses]).toEqual(expect.arrayContaining(["solved", "no-path"]));
});

test("the taut path is the shortest where there is only one way round", () => {
  const problem = problemOf(HAIRPIN, POINT);
  const result = solve(problem);
  expect(result).toMatchObject({
    waypoints: [
      [1, 1],
      [4, 2],
      [4, 3],
      [1, 4],
    ],
    certified: true,
    touching: true,
  });
  expect(checkPath(problem, result).valid).toBe(true);
});

test("the midpoints of two portals on one side are joined through the cell's centre", () => {
  const result = solve(problemOf(HAIRPIN, POINT), "midpoints");
  expect(result.waypoints).toEqual([
    [1, 1],
    [4, 1],
    [5, 2.5],
    [4, 4],
    [1, 4],
  ]);
  expect(result.touching).toBeUndefined();
});

test("the trace holds the cells, their neighbours and the channel to the nearer goal", () => {
  const result = solve(
    {
      ...problemOf(HAIRPIN, POINT),
      goal: [
        [1, 4],
        [5, 1],
      ],
    },
    "taut",
    { trace: true },
  );
  expect(result.goalIndex).toBe(1);
  expect(result.trace.regions).toEqual([
    { ring: rectangle(0, 0, 4, 2), kind: "chosen", neighbours: [2] },
    { ring: rectangle(0, 3, 4, 5), kind: "free", neighbours: [2] },
    { ring: rectangle(4, 0, 6, 5), kind: "chosen", neighbours: [0, 1] },
  ]);
});
