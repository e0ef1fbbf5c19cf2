import { describe, expect, test } from "vitest";
import { buildRoadmap } from "../../../../src/api/roadmap.ts";
import { stageSetup } from "../../../../src/api/staging/stages.ts";
import { Random } from "../../../../src/math/random.ts";
import { plan } from "../../../../src/node/index.ts";
import { ROADMAP_PLANNERS } from "../../../../src/planners/sampling/roadmap-planners.ts";
import { componentCount, crossings, gap, ONE_WAY, walled } from "./support.ts";

const WALL = walled(-1, 8);
const SHUT = walled(-1, 11);
const built = ({ nodes = 120, ...options }, problem = WALL) =>
  JSON.parse(buildRoadmap(problem, { nodes, plannerOptions: options }).save());

/** Runs a planner, and lists the motions that it tested and those that it proved. */
function watch(planner, seed, options = {}) {
  const { domain } = stageSetup(WALL);
  const [tested, proven] = [[], []];
  const checker = {
    isFree: (state) => domain.checker.isFree(state),
    looksFree: (from, to) => tested.push(from) && domain.checker.looksFree(from, to),
    certify: (from, to) => domain.checker.certify(from, to) && proven.push(`${from} ${to}`) > 0,
  };
  const problem = { ...domain, checker, start: Float64Array.from(WALL.start), goals: [Float64Array.from(WALL.goal)] };
  const search = ROADMAP_PLANNERS.find(({ info }) => info.name === planner)
    .configure(options)
    .search(problem, { random: new Random(seed), show() {} });
  for (;;) {
    const { value } = search.next();
    if (value) return { path: value.path ?? value, tested, proven };
  }
}

describe.each(["prm", "lazy-prm", "visibility-prm", "prm-star"])("%s", (planner) => {
  test("proves each motion of its path, in the direction of travel", () => {
    for (let seed = 1; seed <= 5; seed++) {
      const { path, proven } = watch(planner, seed);
      for (let i = 1; i < path.length; i++) expect(proven).toContain(`${path[i - 1]} ${path[i]}`);
      expect(Math.min(...crossings(path))).toBeGreaterThan(8);
    }
  });

  test("respects one-way motions", () => {
    const options = { planner, maxIterations: 400, shorten: false };
    const xs = plan(ONE_WAY, options).waypoints.map(([x]) => x);
    expect(xs).toEqual(xs.toSorted((a, b) => a - b));
    expect(plan({ ...ONE_WAY, start: ONE_WAY.goal, goal: ONE_WAY.start }, options).status).toBe("timeout");
  });

  test("ends in a goal region", () => {
    const result = plan({ ...WALL, goal: { contains: ([x, y]) => x > 8 && y < 2 } }, { planner, maxIterations: 1500 });
    const [x, y] = result.waypoints.at(-1);
    expect([x > 8, y < 2]).toEqual([true, true]);
  });
});

describe("the options of prm", () => {
  test("a forest has no cycles, and useful cycles lie between it and the full graph", () => {
    const [forest, cycles, full] = ["forest", "cycles", "full"].map((edges) => built({ edges, expansion: 0 }));
    expect(forest.edges.length).toBe(forest.states.length - componentCount(forest));
    expect(componentCount(forest)).toBe(componentCount(full));
    expect(cycles.edges.length).toBeGreaterThan(forest.edges.length);
    expect(cycles.edges.length).toBeLessThan(full.edges.length / 2);
  });

  test("useful cycles leave no edge of the full graph a detour above the stretch", () => {
    const [{ states, edges }, full] = ["cycles", "full"].map((edges) => built({ edges, stretch: 1.5, expansion: 0 }));
    const way = states.map((_, a) => states.map((_, b) => (a === b ? 0 : Infinity)));
    for (const [a, b] of edges) way[a][b] = way[b][a] = gap(states[a], states[b]);
    for (const via of way.keys()) {
      for (const row of way) for (let b = 0; b < row.length; b++) row[b] = Math.min(row[b], row[via] + way[via][b]);
    }
    expect(Math.max(...full.edges.map(([a, b]) => way[a][b] / gap(states[a], states[b])))).toBeLessThan(1.5);
  });

  test.each([{ neighbourRadius: 2 }, { neighbours: 3 }, { neighbours: 3, neighbourRadius: 1 }])(
    "%j picks the neighbours",
    (options) => {
      const { states, edges } = built({ ...options, expansion: 0 });
      const expected = states.flatMap((state, node) =>
        [...states.slice(0, node).keys()]
          .sort((a, b) => gap(states[a], state) - gap(states[b], state))
          .slice(0, options.neighbours)
          .filter((other) => gap(states[other], state) <= (options.neighbourRadius ?? Infinity))
          .filter((other) => crossings([states[other], state]).every((y) => y > 8))
          .map((other) => `${other},${node}`),
      );
      expect(edges.map(String).sort()).toEqual(expected.sort());
    },
  );

  test("walks find the way out of a bent tube sooner than uniform samples", () => {
    const problem = {
      space: Array(6).fill({ lower: 0, upper: 1 }),
      isFree: ([x, y, ...rest]) =>
        x > 0.3 || (rest.every((value) => Math.abs(value - 0.5) < 0.1) && y < 0.4 && (x < 0.15 || y > 0.25)),
      start: Array(6).fill(0.9),
      goal: [0.02, 0.05, 0.5, 0.5, 0.5, 0.5],
    };
    const solved = (expansion) =>
      [1, 2, 3, 4, 5].filter(
        (seed) => plan(problem, { planner: "prm", plannerOptions: { expansion }, seed, maxIterations: 1500 }).waypoints,
      ).length;
    expect(solved(0.5)).toBeGreaterThan(solved(0) + 2);
  });

  test("a tree planner joins what no short edge can", () => {
    const plannerOptions = { neighbourRadius: 0.01, expansion: 0 };
    const status = (joinSteps) =>
      plan(WALL, { planner: "prm", plannerOptions: { ...plannerOptions, joinSteps }, maxIterations: 2000 }).status;
    expect([status(0), status(500)]).toEqual(["timeout", "solved"]);
    const [apart, joined] = [0, 500].map((joinSteps) => built({ ...plannerOptions, nodes: 400, joinSteps }));
    expect(componentCount(joined)).toBeLessThan(componentCount(apart));
  });

  test("a directed roadmap holds only the motions that can be made", () => {
    const { directed, states, edges } = built({}, ONE_WAY);
    expect([directed, edges.length > 120]).toEqual([true, true]);
    expect(edges.filter(([from, to]) => states[to][0] < states[from][0])).toEqual([]);
  });

  test.each([{ neighbours: 0 }, { stretch: 0.5 }, { edges: "tree" }, { roadmap: "a.json" }])("refuses %j", (given) => {
    expect(() => plan(WALL, { planner: "prm", plannerOptions: given })).toThrow(Object.keys(given)[0]);
  });
});

test("lazy-prm tests fewer edges than prm, where a path needs many nodes", () => {
  const tests = (planner) =>
    [1, 2, 3, 4, 5, 6].flatMap((seed) => watch(planner, seed, { expansion: 0, neighbourRadius: 1 }).tested).length;
  expect(tests("lazy-prm")).toBeLessThan(tests("prm"));
});

test("a visibility roadmap stays small", () => {
  const edges = (planner) => plan(SHUT, { planner, maxIterations: 500, trace: true }).trace.edges.length;
  expect(edges("visibility-prm")).toBeLessThan(10);
  expect(edges("prm")).toBeGreaterThan(1000);
});

describe("prm-star", () => {
  test("comes within 1% of the shortest path, by ever better ones", () => {
    const shortest = 2 * Math.hypot(3.999, 3) + 0.002;
    for (const seed of [1, 2, 3]) {
      const costs = [];
      const onPath = ({ cost }) => costs.push(cost);
      const { length } = plan(walled(-1, 4), {
        planner: "prm-star",
        seed,
        shorten: false,
        maxIterations: 4000,
        onPath,
      });
      expect(length).toBeGreaterThan(shortest);
      expect(length).toBeLessThan(1.01 * shortest);
      expect(costs).toEqual([...new Set(costs)].sort((a, b) => b - a));
      expect(costs.at(-1)).toBeCloseTo(length, 9);
    }
  });

  test("stops at a straight line", () => {
    const { length, stats } = plan(walled(3, 8), { planner: "prm-star" });
    expect([length, stats.iterations < 10]).toEqual([8, true]);
  });

  test("leaves the straight line for a cheaper way", () => {
    const cost = ([x, y]) => (Math.abs(x - 5) < 2 && y < 3 ? 50 : 1);
    const { waypoints } = plan(walled(8, 9), { planner: "prm-star", plannerOptions: { cost }, maxIterations: 600 });
    expect(crossings(waypoints)[0]).toBeGreaterThan(2.9);
  });
});
