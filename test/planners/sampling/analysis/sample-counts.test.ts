import { expect, test } from "vitest";
import { expansiveSampleCount, prmFailureBound, prmSampleCount } from "../../../../src/api/analysis.ts";
import { circle, createRobot, createWorld, plan } from "../../../../src/node/index.ts";
import { gapTo, pointAmong } from "../samplers/support.ts";

/** The share of runs in which `prm` has no path after `samples` states from `drawFree`. */
function failureRate(problem, drawFree, samples, neighbourRadius, runs) {
  let failures = 0;
  for (let seed = 1; seed <= runs; seed++) {
    const signal = { aborted: false };
    let drawn = 0;
    const sampler = (random) => {
      signal.aborted = drawn++ >= samples;
      return signal.aborted ? undefined : drawFree(random);
    };
    const plannerOptions = { sampler, neighbourRadius, expansion: 0 };
    const { status } = plan(problem, { planner: "prm", plannerOptions, seed, signal, shorten: false });
    expect(["solved", "aborted"]).toContain(status);
    if (status === "aborted") failures++;
  }
  return failures / runs;
}

/** The post blocks 30° on each side. */
const FREE_TURN = (5 * Math.PI) / 3;
const BLOCK = [0.5, 0.5, 2, 2];

// The bound is loose, so failures are seen below it only where the PRM tries no more pairs than the proof needs.
const CASES = [
  {
    name: "as one link turns the long way round a post",
    problem: {
      robot: createRobot({ type: "chain", links: [{ length: 1 }] }),
      world: createWorld([circle({ radius: 0.25, position: [0.5, 0] })]),
      start: [Math.PI / 6 + 0.5],
      goal: [-Math.PI / 6 - 0.5],
    },
    path: { length: FREE_TURN - 1, clearance: 0.5, dimension: 1, freeVolume: FREE_TURN },
    drawFree: (random) => [Math.PI / 6 + FREE_TURN * random()],
    counts: [32, 45],
    leastRate: 0.01,
  },
  {
    name: "as a point rounds a corner",
    problem: { ...pointAmong([BLOCK]), start: [0.25, 0.75], goal: [0.75, 0.25] },
    // Two straight pieces, and a quarter of a circle round the corner.
    path: { length: 0.5 + Math.PI / 8, clearance: 0.25, dimension: 2, freeVolume: 0.75 },
    drawFree(random) {
      for (;;) {
        const state = [random(), random()];
        if (gapTo(BLOCK, state) > 0) return state;
      }
    },
    counts: [32, 64],
    leastRate: 0,
  },
];

test.each(CASES)(
  "prm fails less often than Theorem 7.4.1 allows, $name",
  ({ problem, path, drawFree, counts, leastRate }) => {
    for (const samples of counts) {
      const bound = prmFailureBound(path, samples);
      const rate = failureRate(problem, drawFree, samples, 1.5 * path.clearance, 200);
      expect(bound).toBeLessThan(1);
      expect(rate).toBeGreaterThanOrEqual(leastRate);
      expect(rate).toBeLessThan(bound);
    }
  },
);

test.each([
  [1, 2],
  [2, Math.PI],
  [3, (4 * Math.PI) / 3],
  [6, Math.PI ** 3 / 6],
])("the bound of Theorem 7.4.1 and its count, in %i dimensions", (dimension, unitBall) => {
  const path = { length: 2.1, clearance: 0.25, dimension, freeVolume: 0.8 };
  const count = prmSampleCount(path, 0.01);
  const sigma = unitBall / (2 ** dimension * 0.8);
  expect(prmFailureBound(path, count)).toBeCloseTo(17 * Math.exp(-sigma * 0.25 ** dimension * count), 12);
  expect(prmFailureBound(path, count)).toBeLessThanOrEqual(0.01);
  expect(prmFailureBound(path, count - 1)).toBeGreaterThan(0.01);
  expect(prmFailureBound(path, 0)).toBe(1);
});

test("the count of Theorem 7.4.2", () => {
  // n = ⌈8 ln(16000) / 0.05 + 3 / 0.25⌉ = ⌈1548.86 + 12⌉
  expect(expansiveSampleCount({ epsilon: 0.1, alpha: 0.5, beta: 0.25 }, 0.01)).toBe(2 * 1561 + 2);
});

test("bad input is refused", () => {
  expect(() => prmSampleCount({ length: 1, clearance: 0, dimension: 2, freeVolume: 1 }, 0.1)).toThrow("clearance");
  expect(() => expansiveSampleCount({ epsilon: 2, alpha: 1, beta: 1 }, 0.1)).toThrow("epsilon must be at most 1");
});
