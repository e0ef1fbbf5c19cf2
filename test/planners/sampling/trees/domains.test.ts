import { describe, expect, test } from "vitest";
import { TREE_PLANNERS } from "../../../../src/planners/sampling/tree-planners.ts";
import { clears, discProblem, motionKey, motionsOf, ONE_DISC, RING, run, state, WALL } from "./support.ts";

const VARIANTS = [
  ...TREE_PLANNERS.map(({ info }) => [info.name, {}]),
  ["rrt", { extend: "greedy" }],
  ["est", { bidirectional: false }],
  ["est", { weighting: "astar", neighbours: 3 }],
  ["srt", { growSteps: 0, mergeSteps: 0, closePairs: 1 }],
];

describe.each(VARIANTS)("%s %j", (name, options) => {
  const iterations = name === "rrt-star" || name === "aorrtc" ? 400 : 50_000;
  const solve = (problem, seed) => {
    const outcome = run(name, problem, options, { seed, iterations });
    expect(outcome.path?.[0]).toEqual(problem.start);
    for (const [from, to] of motionsOf(outcome.path)) expect(problem.log.proven).toContain(motionKey(from, to));
    expect(problem.log.blockedStarts).toBe(0);
    return outcome;
  };

  test("proves each motion in the direction of travel, though the sparse test misses walls", () => {
    for (let seed = 1; seed <= 4; seed++) {
      const { path } = solve(discProblem(WALL, { careless: true, straight: false }), seed);
      expect(path.at(-1)).toEqual(state(9, 5));
    }
  });

  test("never moves left where motions are one-way, and draws its edges that way", () => {
    for (let seed = 1; seed <= 3; seed++) {
      const allows = (from, to) => to[0] >= from[0];
      const { path, edges } = solve(discProblem(ONE_DISC, { allows, directed: true, straight: false }), seed);
      expect(path.at(-1)).toEqual(state(9, 5));
      if (name !== "sbl") expect(edges.filter(([from, to]) => !allows(from, to))).toEqual([]);
    }
  });

  test("stops on entering a region whose drawn states are all walled off", () => {
    const region = { contains: ([x]) => x > 7, draw: () => false };
    const { path } = solve(discProblem([...WALL, ...RING], { region, straight: false }), 1);
    expect(path.map(region.contains).indexOf(true)).toBe(path.length - 1);
  });

  test("draws more goals from a region that it could never hit by chance", () => {
    const open = state(9, 1);
    const region = {
      contains: ([x, y]) => x === 9 && (y === 1 || y === 5),
      draw: (_, out) => out.set(open) === undefined,
    };
    expect(solve(discProblem([...ONE_DISC, ...RING], { region, straight: false }), 1).path.at(-1)).toEqual(open);
  });

  test("shows what it has grown, and finds no way into a ring", () => {
    const { path, edges } = run(name, discProblem(RING), options, { iterations: 400 });
    expect(path).toBeUndefined();
    expect(edges.length).toBeGreaterThan(0);
    if (name !== "sbl") expect(edges.every(([from, to]) => clears(RING, from, to))).toBe(true);
  });
});

test("rrt-connect gives a local planner the whole gap, whose pieces it may refuse", () => {
  const isLong = (from, to) => Math.hypot(to[0] - from[0], to[1] - from[1]) > 2;
  const allows = (from, to) => (from[0] < 5 === to[0] < 5 ? true : isLong(from, to) && from[1] !== to[1]);
  const problem = (straight) => discProblem([], { allows, straight });
  expect(run("rrt-connect", problem(false), { range: 1 }, { iterations: 100 }).path).toBeDefined();
  expect(run("rrt-connect", problem(true), { range: 1 }, { iterations: 100 }).path).toBeUndefined();
});
