import { expect, test } from "vitest";
import { createRobot, plan } from "../../../src/api/common.ts";
import { shortestByBruteForce } from "../../support/oracle-plane.ts";
import { latticeWorld, movedWorld, problemOf, scatteredWorld } from "../../support/plane-worlds.ts";

const robot = createRobot({ type: "point" });
const SHORTEST = [
  { planner: "navmesh" },
  { planner: "visibility-graph" },
  { planner: "visibility-graph", plannerOptions: { reduced: false } },
];
const COMPLETE = [...SHORTEST, { planner: "voronoi" }, { planner: "trapezoid" }];

const worldOf = (seed) => (seed % 5 ? latticeWorld(seed, 4 + (seed % 5)) : scatteredWorld(seed, 8));

test("all complete planners agree on thousands of worlds, and the optimal ones on length", () => {
  const counts = { solved: 0, "no-path": 0, "invalid-start": 0, "invalid-goal": 0 };
  for (let seed = 0; seed < 2500; seed++) {
    const problem = problemOf(worldOf(seed), robot);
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
