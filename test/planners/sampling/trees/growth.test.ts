import { expect, test } from "vitest";
import { Random } from "../../../../src/math/random.ts";
import { DensityGrid } from "../../../../src/planners/sampling/trees/density-grid.ts";
import { NO_NODE } from "../../../../src/planners/sampling/trees/forest.ts";
import { Tree } from "../../../../src/planners/sampling/trees/tree.ts";
import { Walks } from "../../../../src/planners/sampling/trees/walks.ts";
import { lengthOf } from "../../../support/toy-problems.ts";
import { discProblem, mean, motionKey, ONE_DISC, RING, run, state, WALL } from "./support.ts";

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const grown = (name, options, iterations, seed = 1) =>
  run(name, discProblem(RING), options, { iterations, seed }).edges;

test("goal bias leads rrt sooner into a cup that opens away from the start", () => {
  const cup = RING.filter(([x]) => x < 9.5);
  const effort = (goalBias) =>
    mean(SEEDS.map((seed) => run("rrt", discProblem(cup), { goalBias }, { seed }).iterations));
  expect(effort(0.5)).toBeLessThan(effort(0) / 2);
});

test("a fixed step adds one node at most, a greedy step many, and neither exceeds the range", () => {
  const [fixed, greedy] = ["fixed", "greedy"].map((extend) => grown("rrt", { extend, range: 0.1 }, 30));
  expect(fixed.length).toBeLessThan(30);
  expect(greedy.length).toBeGreaterThan(150);
  expect(Math.max(...[...fixed, ...greedy].map(lengthOf))).toBeLessThan(0.1 + 1e-9);
});

test("the grid picks a lone node as often as a whole crowd, and never one that was cut", () => {
  const problem = discProblem([]);
  const tree = new Tree(problem, [state(1, 1)]);
  for (let i = 0; i < 99; i++) tree.add(state(1, 1), 0);
  const lone = tree.add(state(9, 9), 0);
  const grid = new DensityGrid(tree, problem.space, 1, new Random(1));
  const share = () => mean(Array.from({ length: 2000 }, () => Number(grid.pick() === lone)));
  expect(share()).toBeCloseTo(0.5, 1);
  tree.cut(lone);
  expect(share()).toBe(0);
});

test("est grows from the goal only if it is bidirectional", () => {
  const atGoal = (bidirectional) => grown("est", { bidirectional }, 200).filter(([, [x, y]]) => x === 9 && y === 5);
  expect(atGoal(true).length).toBeGreaterThan(0);
  expect(atGoal(false)).toEqual([]);
});

test("the A* weighting keeps est near the line to the goal", () => {
  const detour = (weighting) =>
    mean(
      SEEDS.flatMap((seed) => grown("est", { weighting, bidirectional: false }, 300, seed)).map(
        ([, node]) => lengthOf([[1, 5], node, [9, 5]]) - 8,
      ),
    );
  expect(detour("astar")).toBeLessThan(0.7 * detour("density"));
});

test("sbl tests far fewer motions than est, and none while its trees are apart", () => {
  const motions = (name, seed, iterations) => {
    const problem = discProblem(WALL);
    run(name, problem, { range: 0.5 }, { seed, iterations });
    return problem.log.motions;
  };
  const [lazy, eager] = ["sbl", "est"].map((name) => mean([1, 2, 3].map((seed) => motions(name, seed, 20_000))));
  expect(lazy).toBeLessThan(eager / 3);
  // The one test is of the line from start to goal.
  expect(motions("sbl", 1, 20)).toBe(1);
});

test("a handover keeps every node, reverses the branch, and keeps only proofs that still point the right way", () => {
  const problem = discProblem([]);
  const [out, back] = [new Tree(problem, [state(0, 0)]), new Tree(problem, [state(9, 0)], "inward")];
  const top = out.add(state(1, 0), 0);
  const side = out.add(state(1, 1), top);
  const tip = out.add(state(2, 0), top);
  out.add(state(0, 1), 0);
  expect([out.findFault(tip), out.findFault(side)]).toEqual([NO_NODE, NO_NODE]);
  out.handOver(top, tip, back, back.add(state(2, 0), 0));

  const keys = (tree) => [...tree.edges()].map(([from, to]) => motionKey(from, to));
  expect(keys(out)).toEqual(["0,0 > 0,1"]);
  expect(keys(back)).toEqual(["2,0 > 9,0", "1,0 > 2,0", "1,1 > 1,0"]);
  problem.log.proven.clear();
  back.findFault(back.nearest(state(1, 1)));
  expect([...problem.log.proven]).toEqual(["1,1 > 1,0", "2,0 > 9,0"]);
});

test("srt with trees of one node is a roadmap of its sampler's states", () => {
  const options = { growSteps: 0, mergeSteps: 0, closePairs: 1 };
  const paths = (sampler) =>
    [1, 2].map((seed) => run("srt", discProblem(WALL), { ...options, sampler }, { seed }).path);
  const radicalInverse = (n, base) => (n === 0 ? 0 : ((n % base) + radicalInverse(Math.floor(n / base), base)) / base);
  const halton = Array.from({ length: 500 }, (_, n) => [10 * radicalInverse(n, 2), 10 * radicalInverse(n, 3)]);
  const isHalton = (corner) => halton.some((point) => lengthOf([point, corner]) < 1e-9);
  for (const path of paths("halton")) expect(path.slice(1, -1).map(isHalton)).toEqual(path.slice(2).map(() => true));
  for (const path of paths("uniform")) expect(path.some(isHalton)).toBe(false);
});

test("breeding finds a walk that ends farther from the landmarks than as many random walks do", () => {
  const problem = discProblem([], { start: state(5, 5) });
  const aim = { range: 1, pickLandmark: () => 0, fitness: (end) => lengthOf([[5, 5], end]) };
  const reach = (breeding) =>
    SEEDS.map((seed) => {
      const search = new Walks(problem, new Tree(problem, [problem.start]), new Random(seed), breeding).evolve(aim);
      for (;;) {
        const { done, value } = search.next();
        if (done) return aim.fitness(value.states.at(-1));
      }
    });
  expect(mean(reach({ population: 6, generations: 30 }))).toBeGreaterThan(
    mean(reach({ population: 180, generations: 1 })),
  );
});

test.each([
  ["rrt", { goalBias: 2 }, /goalBias must be from 0 to 1/],
  ["est", { weighting: "a_star" }, /astar/],
  ["rrt-connect", { range: 1e-12 }, /range must be at least a millionth/],
  ["srt", { neighbours: 0 }, /neighbours/],
  ["aorrtc", { cost: () => -1 }, /cost function/],
])("%s refuses %j", (name, options, message) => {
  expect(() => run(name, discProblem(ONE_DISC), options)).toThrow(message);
});
