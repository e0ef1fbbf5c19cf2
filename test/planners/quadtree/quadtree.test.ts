import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { stageSetup } from "../../../src/api/staging/stages.ts";
import { Random } from "../../../src/math/random.ts";
import {
  box,
  checkPath,
  circle,
  createChecker,
  createRobot,
  createWorld,
  halfSpace,
  loadProblem,
  mesh,
  plan,
  polygon,
} from "../../../src/node/index.ts";
import { BoxTree } from "../../../src/planners/quadtree/box-tree.ts";
import { blockWorld } from "../../support/block-worlds.ts";
import { ROOT } from "../../support/command.ts";
import { FlatOracle } from "../../support/oracle-flat.ts";
import { latticeWorld, problemOf, scatteredWorld } from "../../support/plane-worlds.ts";

const POINT = createRobot({ type: "point" });
const ELL = [
  [-0.3, -0.3],
  [0.9, -0.3],
  [0.9, 0],
  [0, 0],
  [0, 0.9],
  [-0.3, 0.9],
];
const SQUARE = { min: [0, 0], max: [10, 10] };

const solve = (problem, plannerOptions = {}, options = {}) =>
  plan(problem, { planner: "quadtree", timeout: 50, plannerOptions, ...options });
const example = (name) => loadProblem(join(ROOT, "examples", `${name}.yaml`));

/** Walks down the tree at random, and asks `isFree` at the corners and inside of the labelled boxes that it meets. */
function expectTrueLabels(setup, isFree) {
  const tree = new BoxTree(stageSetup(setup).checker.scene);
  const random = new Random(1);
  const seen = { free: 0, blocked: 0 };
  for (let walk = 0; walk < 150; walk++) {
    for (let mixed = [tree.root]; mixed.length > 0 && mixed[0].depth < 8; ) {
      const children = tree.childrenOf(mixed[random.below(mixed.length)]);
      const { label, centre, depth } = children[random.below(children.length)];
      mixed = children.filter((child) => typeof child.label !== "string");
      if (typeof label !== "string") continue;
      seen[label]++;
      for (const offset of [
        () => 2 * random.below(2) - 1,
        () => 2 * random.below(2) - 1,
        () => random.between(-1, 1),
      ]) {
        const state = [...tree.stateAt(centre.map((at, axis) => at + offset() * tree.levels[depth].halves[axis]))];
        if (isFree(state) !== (label === "free")) expect.fail(`a ${label} box holds ${state}`);
      }
    }
  }
  expect(Math.min(seen.free, seen.blocked)).toBeGreaterThan(10);
}

describe("labels are true", () => {
  const links = [
    { name: "a", parent: "base", length: 1.5, radius: 0.1 },
    { name: "b", parent: "a", length: 1, joint: "prismatic", limits: [0, 1] },
    { name: "c", parent: "b", length: 0.9, polygon: ELL },
    { name: "d", parent: "c", length: 1.5, limits: [-3, 3] },
  ];
  test.each([
    [{ type: "point" }, 0],
    [{ type: "disc", radius: 0.3 }, 0.1],
    [{ type: "rigid2d", polygon: ELL }, 0],
    [{ type: "rigid2d", polygon: ELL }, 0.2],
    [{ type: "chain", links, origin: [5, 5] }, 0],
  ])("in the plane (%#)", (description, padding) => {
    const obstacles = [
      ...scatteredWorld(3).polygons.filter(({ points }) => Math.hypot(points[0][0] - 5, points[0][1] - 5) > 3),
      { radius: 0.7, position: [6.5, 3] },
    ];
    const world = createWorld(
      obstacles.map((given) => ("radius" in given ? circle(given) : polygon(given))),
      { bounds: SQUARE, padding },
    );
    const robot = createRobot(description);
    const oracle = new FlatOracle(
      { robot: description, obstacles, padding },
      robot.exemptions.map((pair) => pair.links),
    );
    expectTrueLabels({ robot, world }, (state) => oracle.gap(state) > 1e-12);
  });

  test.each([{ type: "point" }, { type: "sphere", radius: 0.3 }])("in space, for a $type", (description) => {
    const pyramid = { vertices: [0, 0, 0, 4, 0, 0, 0, 4, 0, 0, 0, 4], triangles: [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3] };
    const obstacles = [
      mesh({ ...pyramid, position: [0.5, 0.5, 1] }),
      box({ size: [1, 2, 3], position: [3, 3, 3], orientation: [1, 2, 3, 4] }),
      halfSpace({ position: [0, 0, 0.7], normal: [0.1, 0, 1] }),
    ];
    const setup = {
      robot: createRobot(description),
      world: createWorld(obstacles, { bounds: { min: [0, 0, 0], max: [4, 4, 4] } }),
    };
    expectTrueLabels(setup, createChecker(setup).isFree);
  });

  test("for four joints of a URDF", async () => {
    const { robot, world } = await example("shelf");
    const setup = { robot, world, group: robot.joints.slice(0, 4).map(({ name }) => name) };
    expectTrueLabels(setup, createChecker(setup).isFree);
  });
});

test("it agrees with navmesh on lattice worlds, whose passages are wide", () => {
  const statuses = new Set();
  for (let seed = 0; seed < 60; seed++) {
    const problem = problemOf(latticeWorld(seed), POINT);
    const { status } = solve(problem, { resolution: 0.02 });
    statuses.add(status);
    if (!status.startsWith("invalid"))
      expect(status, `seed ${seed}`).toBe(plan(problem, { planner: "navmesh" }).status);
  }
  expect([...statuses]).toEqual(expect.arrayContaining(["solved", "no-path"]));
});

test("as an octree, it finds a path just where the free voxels are joined", () => {
  const robot = createRobot({ type: "sphere", radius: 0.2 });
  for (let seed = 0; seed < 8; seed++) {
    const { blocks, queries } = blockWorld(seed);
    const obstacles = blocks.map(({ size, centre }) => box({ size, position: centre }));
    const world = createWorld(obstacles, { bounds: { min: [0, 0, 0], max: [4, 4, 4] } });
    for (const { start, goal, isJoined } of queries)
      expect(solve({ robot, world, start, goal }).status, `seed ${seed}`).toBe(isJoined ? "solved" : "no-path");
  }
});

test.each(["two-link-arm", "sofa"])("%s is solved, with or without shortening", async (name) => {
  const problem = await example(name);
  for (const shorten of [true, false]) expect(checkPath(problem, solve(problem, {}, { shorten })).valid).toBe(true);
});

test("an angle passes through its limits, unless they are real", () => {
  const world = createWorld([circle({ radius: 0.2, position: [0.8, 0] })]);
  const swing = (link) =>
    solve({ robot: createRobot({ type: "chain", links: [link] }), world, start: [1], goal: [-1] });
  expect(swing({ length: 1 }).length).toBeCloseTo(2 * Math.PI - 2);
  expect(swing({ length: 1, limits: [-3, 3] })).toMatchObject({
    status: "no-path",
    reason: expect.stringContaining("any resolution"),
  });
});

describe("a door", () => {
  const wall = (from, to) =>
    polygon({
      points: [
        [4.8, from],
        [5.1, from],
        [5.1, to],
        [4.8, to],
      ],
    });
  const problemWith = (width) => ({
    robot: POINT,
    world: createWorld([wall(-1, 6.1), wall(6.1 + width, 11)], { bounds: SQUARE }),
    start: [1, 1],
    goal: [9, 1],
  });

  test("is found once the resolution allows it, by splitting few of the cells", () => {
    expect(solve(problemWith(0.01), { resolution: 0.1 })).toMatchObject({
      status: "no-path",
      reason: expect.stringContaining("0.1"),
    });
    const { status, trace } = solve(problemWith(0.01), {}, { trace: true });
    expect(status).toBe("solved");
    const areas = trace.regions.map(({ ring: [low, , high] }) => (high[0] - low[0]) * (high[1] - low[1]));
    expect(areas.reduce((a, b) => a + b)).toBeCloseTo(100);
    // Cells of the door's width along both faces of the wall would number 4,000.
    expect(areas.length).toBeLessThan(1000);
  });

  test("is reached from a start that is nearer to the wall than the resolution", () => {
    expect(solve({ ...problemWith(1), start: [4.8 - 1e-6, 1] }, { resolution: 0.2 }).status).toBe("solved");
  });

  test("is not said to be shut to a start too near the wall for any cell to be free", () => {
    const problem = { ...problemWith(1), robot: createRobot({ type: "disc", radius: 0.2 }), start: [4.6 - 5e-7, 1] };
    expect(plan(problem).status).toBe("solved");
    expect(solve(problem)).toMatchObject({ status: "stuck", reason: expect.stringContaining("the start") });
  });

  test("gives the same result whatever was asked before", () => {
    const [fresh, used] = [problemWith(0.1), problemWith(0.1)];
    solve({
      ...used,
      start: [9, 9],
      goal: [
        [4.7, 0.1],
        [1, 9],
      ],
    });
    const [one, other] = [fresh, used].map((problem) => ({ ...solve(problem, {}, { trace: true }), stats: 0 }));
    expect(other).toEqual(one);
  });

  test("is given up when the cells run out", () => {
    expect(solve(problemWith(0.01), { maxCells: 50 })).toMatchObject({
      status: "stuck",
      reason: expect.stringContaining("maxCells"),
    });
  });
});

test("it refuses more than four coordinates", async () => {
  const problem = await example("ten-joint-arm");
  expect(() => solve(problem)).toThrow("at most 4 coordinates, and this problem has 10");
});
