import { expect, test } from "vitest";
import { createRobot, createWorld, plan } from "../../../src/api/common.ts";
import { createGrid } from "../../../src/api/grid.ts";
import { flatten } from "../../../src/collision/flat-world.ts";
import { freeSpaceOf } from "../../../src/collision/plane/free-space-of.ts";
import { Random } from "../../../src/math/random.ts";
import { Trapezoids } from "../../../src/planners/polygon/cells/trapezoids.ts";
import { placeOn } from "../../../src/planners/polygon/voronoi/arc.ts";
import { Diagrams } from "../../../src/planners/polygon/voronoi/diagrams.ts";
import { areaOf } from "../../geometry/plane/support.ts";
import { freeAreaByBruteForce, shortestByBruteForce } from "../../support/oracle-plane.ts";
import { latticeWorld, movedWorld, problemOf, scatteredWorld } from "../../support/plane-worlds.ts";
import { judge } from "./voronoi/support.ts";

const robot = createRobot({ type: "point" });
const SHORTEST = [
  { planner: "navmesh" },
  { planner: "visibility-graph" },
  { planner: "visibility-graph", plannerOptions: { reduced: false } },
];
const COMPLETE = [...SHORTEST, { planner: "voronoi" }, { planner: "trapezoid" }];

const worldOf = (seed) => (seed % 5 ? latticeWorld(seed, 4 + (seed % 5)) : scatteredWorld(seed, 8));
const WORLDS = Array.from({ length: 2500 }, (_, seed) => {
  const world = worldOf(seed);
  const problem = problemOf(world, robot);
  return { seed, world, problem, free: freeSpaceOf(flatten(problem.world), 0) };
});

test("all complete planners agree on thousands of worlds, and the optimal ones on length", () => {
  const counts = { solved: 0, "no-path": 0, "invalid-start": 0, "invalid-goal": 0 };
  for (const { seed, problem } of WORLDS) {
    const [{ status, length = 0 }, ...others] = COMPLETE.map((options) => plan(problem, options));
    counts[status]++;
    const differs = (other, i) => {
      const excess = (other.length ?? 0) - length;
      return other.status !== status || excess < -1e-9 || (i + 1 < SHORTEST.length && excess > 1e-9);
    };
    expect(others.filter(differs), `seed ${seed}`).toEqual([]);
  }
  expect(Object.keys(counts)).toHaveLength(4);
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(100);
}, 120_000);

test("in each of them, the trapezoids add up to the free area", () => {
  const wrong = WORLDS.filter(({ world, free }) => {
    const cells = new Trapezoids(free);
    let area = 0;
    for (let cell = 0; cell < cells.count; cell++) area += Math.abs(areaOf([cells.cornersOf(cell)]));
    return !(Math.abs(area - freeAreaByBruteForce(world)) < 1e-9);
  });
  expect(wrong.map(({ seed }) => seed)).toEqual([]);
}, 60_000);

test("in each of them, every arc of the Voronoi diagram is as far from two sides, and no nearer to any", () => {
  let tested = 0;
  for (const { seed, free } of WORLDS.filter(({ free }) => free.rings.length > 0)) {
    const { roadmap } = Diagrams.of(free).exact();
    let worst = 0;
    for (let link = 0; link < roadmap.linkCount; link++, tested++) {
      // The two ends, and a place between them.
      for (const share of [0, 0.4, 1]) {
        const { point, clearance } = placeOn(roadmap.arcOf(link), share);
        worst = Math.max(worst, judge(point, clearance, free.rings, 1e-11).miss);
      }
    }
    expect(worst, `seed ${seed}`).toBeLessThanOrEqual(1e-11);
  }
  expect(tested).toBeGreaterThan(20 * WORLDS.length);
}, 60_000);

test("on traced grids they agree too, and take whole numbers for the same corners", () => {
  let solved = 0;
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const rows = Array.from({ length: 8 }, () => Array.from({ length: 8 }, () => Number(random.next() < 0.3)));
    const [start, goal] = [0, 1].map(() => [random.below(9), random.below(9)]);
    const problem = { robot, world: createWorld([], { grid: createGrid(rows) }), start, goal };
    const results = COMPLETE.map((options) => plan(problem, options));
    const [{ status, length }] = results;
    for (const result of results) {
      expect(result.status, `${result.planner}, seed ${seed}`).toBe(status);
      if (status === "solved") expect(result.length, `${result.planner}, seed ${seed}`).toBeGreaterThan(length - 1e-9);
    }
    if (status === "solved") solved++;
  }
  expect(solved).toBeGreaterThan(100);
}, 60_000);

test.each([
  ["whole numbers", 1, 0],
  ["tenths", 0.1, 0.7],
  ["whole numbers near 1e9", 1, 1e9],
  ["tenths near 1e9", 0.1, 1e9],
])(
  "they agree with brute force on %s",
  (_, scale, shift) => {
    for (let seed = 0; seed < 150; seed++) {
      const world = worldOf(seed);
      const expected = shortestByBruteForce(world);
      const moved = movedWorld(world, ([x, y]) => [scale * x + shift, scale * y - shift]);
      const problem = problemOf(moved, robot);
      for (const options of COMPLETE) {
        const { status, length } = plan(problem, options);
        // Rounding decides whether an end on a wall is in it.
        if (scale !== 1 && [status, expected.status].some((word) => word.startsWith("invalid"))) continue;
        expect(status, `${options.planner}, seed ${seed}`).toBe(expected.status);
        if (length && SHORTEST.includes(options)) expect(length / scale).toBeCloseTo(expected.length, 3);
      }
    }
  },
  60_000,
);
