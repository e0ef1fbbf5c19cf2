import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Random } from "../../../../src/math/random.ts";
import { fromPose, transformPoint } from "../../../../src/math/transform.ts";
import {
  box,
  checkPath,
  createChecker,
  createRobot,
  createWorld,
  halfSpace,
  loadProblem,
  mesh,
  plan,
  polygon,
  sphere,
} from "../../../../src/node/index.ts";
import { polyhedraOf } from "../../../../src/planners/polygon/prisms/polyhedra.ts";
import { Prisms } from "../../../../src/planners/polygon/prisms/prisms.ts";
import { blockWorld } from "../../../support/block-worlds.ts";
import { ROOT } from "../../../support/command.ts";
import { mix } from "../../../support/oracle-math.ts";
import { rectangle } from "../../../support/oracle-outlines.js";

const robot = createRobot({ type: "point" });
const bounds = { min: [0, 0, 0], max: [4, 4, 4] };
const solve = (problem, options = {}) => plan({ robot, ...problem }, { planner: "sweep-plane", ...options });
const across = (obstacles, options = {}) =>
  solve({ world: createWorld(obstacles, { bounds, ...options }), start: [0.5, 0.5, 0.5], goal: [3.5, 3.5, 0.5] });

/** A closed ring around z, which is not convex. */
function ring(radius, thickness) {
  const [around, round] = [9, 5];
  const index = (i, j) => (i % around) * round + (j % round);
  const cells = Array.from({ length: around * round }, (_, k) => [Math.floor(k / round), k % round]);
  const vertices = cells.flatMap(([i, j]) => {
    const [a, b] = [(2 * Math.PI * i) / around, (2 * Math.PI * j) / round];
    const reach = radius + thickness * Math.cos(b);
    return [reach * Math.cos(a), reach * Math.sin(a), thickness * Math.sin(b)];
  });
  const triangles = cells.flatMap(([i, j]) =>
    [0, 1, 2, 0, 2, 3].map((k) => index(i + Number(k === 1 || k === 2), j + (k >> 1))),
  );
  return { vertices, triangles };
}

describe.each([
  ["upright", [0, 0, 0], [0, 0, 0, 1]],
  ["near 1e9", [1e9, -1e9, 1e9], [0, 0, 0, 1]],
  ["turned", [0.1, 0.2, 0.3], [0.1, 0.5, 0.7, 0.5]],
  ["turned by a rounded right angle", [0, 0, 0], [0, 0, 1, 1 + 3e-8]],
])("among %s blocks that touch and overlap", (_, position, orientation) => {
  test("it finds a path just where the free voxels are joined", () => {
    const pose = fromPose(position, orientation);
    const around = { min: position.map((at) => at - 7), max: position.map((at) => at + 7) };
    const statuses = [...Array(8).keys()].flatMap((seed) => {
      const { blocks, queries } = blockWorld(seed);
      const placed = blocks.map(({ size, centre }) =>
        box({ size, position: transformPoint(pose, centre), orientation }),
      );
      const world = createWorld(placed, { bounds: around });
      return queries.map(({ start, goal, isJoined }) => {
        const { status } = solve({ world, start: transformPoint(pose, start), goal: transformPoint(pose, goal) });
        expect(status, `seed ${seed}`).toBe(isJoined ? "solved" : "no-path");
        return status;
      });
    });
    expect(new Set(statuses).size).toBe(2);
  });
});

test("the cells hold the free points and no others, among rings and boxes that pass through each other", () => {
  const random = new Random(1);
  const three = (least, most) => [0, 1, 2].map(() => random.between(least, most));
  const pose = () => ({ position: three(0.5, 3.5), orientation: [...three(-1, 1), 1] });
  const obstacles = [0, 1, 2].flatMap(() => [
    mesh({ ...ring(1.2, 0.5), ...pose() }),
    box({ size: three(1, 2), ...pose() }),
  ]);
  const world = createWorld([...obstacles, halfSpace({ position: [0, 0, 0.5], normal: [0.1, 0.2, 1] })], { bounds });
  const prisms = new Prisms(polyhedraOf(world, bounds), 1e-9);
  while (!prisms.sweep.next().done);
  const checker = createChecker({ robot, world });

  const cells = Array.from({ length: prisms.count }, (_, cell) => prisms.cornersOf(cell));
  const within = (c, [u, v, w]) =>
    mix(...[0, 4].map((at) => mix(mix(c[at], c[at + 1], u), mix(c[at + 3], c[at + 2], u), v)), w);
  expect(cells.filter((corners) => !checker.isFree(within(corners, three(0.1, 0.9))))).toEqual([]);

  const sides = (c, axis, pairs) => pairs.map(([from, to]) => c[to][axis] - c[from][axis]);
  const volumeOf = (c) => {
    const [near, far] = sides(c, 1, [
      [0, 3],
      [1, 2],
    ]);
    const [a, b, d, e] = sides(c, 2, [
      [0, 4],
      [1, 5],
      [2, 6],
      [3, 7],
    ]);
    // Simpson's rule is exact for the area of a section, which is quadratic in x.
    return ((c[1][0] - c[0][0]) * (near * (a + e) + (near + far) * (a + b + d + e) + far * (b + d))) / 12;
  };
  const samples = Array.from({ length: 10_000 }, () => checker.isFree(three(0, 4)));
  const share = cells.reduce((sum, corners) => sum + volumeOf(corners), 0) / 64;
  expect(Math.abs(share - samples.filter(Boolean).length / samples.length)).toBeLessThan(0.015);
});

test("a thin wall parts the space, and a slit in it is found", () => {
  const wall = (from, to) => box({ size: [1e-6, to - from, 4], position: [2, (from + to) / 2, 2] });
  expect(across([wall(0, 1), wall(1, 4)]).status).toBe("no-path");
  expect(across([wall(0, 1), wall(1 + 1e-6, 4)]).status).toBe("solved");
});

test("a polygon is a wall of endless height, unless the robot may touch it", () => {
  const fence = [polygon({ name: "fence", points: rectangle(2, -1, 2.1, 5) })];
  expect(across(fence).status).toBe("no-path");
  expect(across(fence, { allowed: [["fence", "robot"]] }).status).toBe("solved");
});

test("the example is solved, also after a query that was stopped before the sweep had ended", async () => {
  const problem = await loadProblem(join(ROOT, "examples/blocks.yaml"));
  const cutShort = plan(problem, { signal: AbortSignal.abort() });
  expect([cutShort.status, cutShort.stats.expanded]).toEqual(["aborted", undefined]);
  const result = plan(problem, { trace: true });
  expect(result).toMatchObject({ planner: "sweep-plane", status: "solved", certified: true });
  expect(checkPath(problem, result).valid).toBe(true);
  const { regions } = result.trace;
  for (const [cell, { neighbours }] of regions.entries())
    for (const other of neighbours) expect(regions[other].neighbours).toContain(cell);
});

test.each([
  [[sphere({ name: "ball", radius: 1 })], {}, "ball is a sphere"],
  [[box({ size: [1, 0, 1] })], {}, "obstacle 1 has no thickness"],
  [[mesh({ ...ring(1, 0.2), hollow: true })], {}, "obstacle 1 is hollow"],
  [[mesh({ vertices: [0, 0, 0, 1, 0, 0, 0, 1, 0], triangles: [0, 1, 2] })], {}, "mesh of obstacle 1 is not closed"],
  [[], { padding: 0.1 }, "padding"],
])("it refuses what is no solid polyhedron (%#)", (obstacles, options, message) => {
  expect(() => across(obstacles, options)).toThrow(message);
});

test("it refuses the plane", () => {
  const world = createWorld([], { bounds: { min: [0, 0], max: [1, 1] } });
  expect(() => solve({ world, start: [0, 0], goal: [1, 1] })).toThrow("trapezoid");
});
