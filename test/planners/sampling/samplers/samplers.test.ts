import { describe, expect, test } from "vitest";
import { dispersion, halton, hammersley } from "../../../../src/api/analysis.ts";
import { circle, createRobot, createWorld, InputError, sphere } from "../../../../src/node/index.ts";
import { SAMPLERS } from "../../../../src/planners/sampling/samplers/catalogue.ts";
import { domainOf, draw, gapTo, pointAmong, shareOf } from "./support.ts";

const WALLS = [
  [0.35, -1, 0.65, 0.49],
  [0.35, 0.51, 0.65, 2],
];
const door = domainOf(pointAmong(WALLS));
const empty = domainOf(pointAmong([]));
const gap = (state) => Math.min(...WALLS.map((wall) => gapTo(wall, state)));
const inPassage = ([x]) => x > 0.35 && x < 0.65;
const PASSAGE_SHARE = 0.006 / 0.706;

const twoLinks = createRobot({ type: "chain", links: [{ length: 1 }, { length: 1 }] });
const tetrahedron = createRobot({
  type: "rigid3d",
  mesh: { vertices: [0, 0, 0, 0.1, 0, 0, 0, 0.1, 0, 0, 0, 0.1], triangles: [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3] },
});
const balls = [0.15, 0.85].map((x) => sphere({ radius: 0.25, position: [x, 0.5, 0.5] }));
const floating = domainOf({
  robot: tetrahedron,
  world: createWorld(balls, { bounds: { min: [0, 0, 0], max: [1, 1, 1] } }),
});

describe.each([...SAMPLERS.keys()].filter((name) => name !== "manipulability"))("%s", (name) => {
  test("gives free states within the limits, the same for the same seed", () => {
    const states = draw(name, door, 15);
    for (const state of states) {
      expect(gap(state)).toBeGreaterThan(0);
      expect(gapTo([0, 0, 1, 1], state)).toBe(0);
    }
    expect(draw(name, door, 15)).toEqual(states);
  });

  test("gives unit quaternions in SE(3)", () => {
    for (const state of draw(name, floating, 3)) expect(Math.hypot(...state.slice(3))).toBeCloseTo(1, 12);
  });

  test("behaves in millimetres as in metres", () => {
    const large = domainOf(
      pointAmong(
        WALLS.map((wall) => wall.map((x) => 1000 * x)),
        1000,
      ),
    );
    const expected = draw(name, door, 5).flat();
    expect(draw(name, large, 5).flat()).toEqual(expected.map((x) => expect.closeTo(1000 * x, 0)));
  });
});

describe("near obstacles", () => {
  test("uniform states fall in the passage as often as its area says", () => {
    expect(shareOf(draw("uniform", door, 10000), inPassage) / PASSAGE_SHARE).toBeCloseTo(1, 0);
  });

  test("obstacle-based states lie on a surface", () => {
    const states = draw("obstacle", door, 300);
    expect(Math.max(...states.map(gap))).toBeLessThan(3e-4);
    expect(shareOf(states, inPassage)).toBeGreaterThan(10 * PASSAGE_SHARE);
  });

  test("Gaussian states lie as far from a flat wall as theory says", () => {
    // A step of normal length σ in a uniform direction crosses by s, and the mean gap is E[s²] / 2E|s|.
    const sigma = 0.02 * Math.SQRT2;
    const expected = sigma ** 2 / 2 / (2 * sigma * Math.sqrt(2 / Math.PI) * (2 / Math.PI));
    const states = draw("gaussian(spread=0.02)", domainOf(pointAmong([[0.5, -1, 2, 2]])), 1000);
    expect(states.reduce((sum, [x]) => sum + 0.5 - x, 0) / 1000 / expected).toBeCloseTo(1, 0.7);
  });

  test.each(["bridge", "bridge(from=halton)", "bridge(from=gaussian)"])("%s finds the passage", (sampler) => {
    expect(shareOf(draw(sampler, door, 100), inPassage)).toBeGreaterThan(0.7);
  });

  test("a bridge may rest on a limit", () => {
    const states = draw("bridge", domainOf(pointAmong([[0.35, -1, 0.65, 0.98]])), 100);
    expect(shareOf(states, inPassage)).toBeGreaterThan(0.6);
  });

  test("dilation widens the passage, by no more than its depth", () => {
    const ratio = shareOf(draw("dilated(depth=0.03)", door, 5000), inPassage) / PASSAGE_SHARE;
    expect(ratio).toBeGreaterThan(2.5);
    expect(ratio).toBeLessThan((0.02 + 2 * 0.03 * Math.SQRT2) / 0.02);
  });
});

describe("far from obstacles", () => {
  test.each(["medial", "voronoi", "medial(from=bridge)"])("%s states are equally far from two walls", (sampler) => {
    const states = draw(sampler, door, 60);
    for (const state of states) expect(Math.abs(gapTo(WALLS[0], state) - gapTo(WALLS[1], state))).toBeLessThan(1e-3);
    expect(shareOf(states, inPassage)).toBeGreaterThan(0.5);
  });

  test("voronoi puts the last link of an arm on the bisector of two circles", () => {
    const world = createWorld([0.6, -0.4].map((y) => circle({ radius: 0.2, position: [1.2, y] })));
    // The tip is the centre of a ball round the link, which is only near its middle.
    for (const [a, b] of draw("voronoi", domainOf({ robot: twoLinks, world }), 20))
      expect(Math.abs(Math.sin(a) + 0.5 * Math.sin(a + b) - 0.1)).toBeLessThan(0.025);
  });

  test.each(["medial", "voronoi", "manipulability"])("%s says that it needs a robot", (name) => {
    const message = `the sampler "${name}" needs a robot's shape, which an isFree function does not give; nor is it for a car`;
    expect(() => draw(name, { ...door, body: undefined }, 1)).toThrow(new InputError(message));
  });
});

describe("manipulability", () => {
  test("keeps a two-link arm's states by the rank of |sin q2|", () => {
    // Keeping rank r with probability 1 - r puts 3/4 of the states in the lower half.
    const states = draw("manipulability", domainOf({ robot: twoLinks }), 2000);
    expect(shareOf(states, ([, elbow]) => Math.abs(Math.sin(elbow)) < Math.SQRT1_2)).toBeCloseTo(0.75, 1);
  });

  test("refuses a robot that has no singularities", () => {
    for (const domain of [door, floating]) expect(() => draw("manipulability", domain, 1)).toThrow("needs an arm");
  });
});

describe("quasirandom", () => {
  test("halton follows its sequence from point 1, or from where it is told", () => {
    expect(draw("halton", empty, 15)).toEqual(halton(16, 2).slice(1));
    expect(draw("halton(skip=10)", empty, 5)).toEqual(halton(16, 2).slice(11));
  });

  test("jitter depends on the seed, and shrinks with the spacing", () => {
    const plain = draw("halton", empty, 400);
    const jittered = draw("halton(jitter=0.5)", empty, 400);
    const moves = jittered.map(
      ([x, y], i) => Math.max(Math.abs(x - plain[i][0]), Math.abs(y - plain[i][1])) * Math.sqrt(i + 1),
    );
    expect(Math.max(...moves)).toBeLessThanOrEqual(0.25);
    expect(Math.max(...moves)).toBeGreaterThan(0.24);
    expect(draw("halton(jitter=0.5)", empty, 400, 2)).not.toEqual(jittered);
  });

  test("hammersley spreads its set from the first, and then goes on with new points", () => {
    const states = draw("hammersley(count=100)", empty, 1000);
    expect(states.slice(0, 100).sort(([a], [b]) => a - b)).toEqual(hammersley(100, 2));
    expect(dispersion(states.slice(0, 25)).upper).toBeLessThan(0.4);
    expect(new Set(states.map(String)).size).toBe(1000);
    expect(dispersion(states).upper).toBeLessThan(0.5 * dispersion(states.slice(0, 100)).lower);
  });

  test("each level of the grid is a whole Sukharev grid, coarse cells first", () => {
    const world = createWorld([], { bounds: { min: [0, 0, 0], max: [1, 1, 1] } });
    const states = draw("grid", domainOf({ robot: createRobot({ type: "point" }), world }), 1 + 8 + 64).slice(9);
    const centres = [1 / 8, 3 / 8, 5 / 8, 7 / 8];
    expect(states.toSorted()).toEqual(centres.flatMap((x) => centres.flatMap((y) => centres.map((z) => [x, y, z]))));
    expect(new Set(states.slice(0, 8).map((state) => String(state.map(Math.round)))).size).toBe(8);
  });
});

describe("mixtures and functions", () => {
  test("weights are shares of the states, however many tries each takes", () => {
    const states = draw(
      { use: "7*left + 3*rare", left: () => [0.1, 0.1], rare: (random) => [random() < 0.02 ? 0.9 : 0.5, 0.1] },
      door,
      2000,
    );
    expect(shareOf(states, ([x]) => x === 0.9)).toBeCloseTo(0.3, 1.3);
  });

  test("a part that finds nothing does not stall the rest", () => {
    expect(draw("halton + bridge", empty, 10)).toEqual(draw("halton", empty, 10));
  });

  test("a function's states are dropped if blocked or beyond the limits, and can feed a filter", () => {
    const line = (random) => (random() < 0.5 ? undefined : [3 * random() - 1, 0.2]);
    for (const [x, y] of draw(line, door, 200))
      expect([x >= 0 && x <= 1, inPassage([x]), y]).toEqual([true, false, 0.2]);
    for (const state of draw({ use: "obstacle(from=line)", line }, door, 20)) expect(gap(state)).toBeLessThan(3e-4);
  });

  test("a function's states are checked, and its quaternions scaled", () => {
    expect(draw(() => [0.5, 0, 0, 0, 0, 3, 4], floating, 1)).toEqual([[0.5, 0, 0, 0, 0, 0.6, 0.8]]);
    expect(() => draw(() => [0.5, 0, 0, 0, 0, 0, 0], floating, 1)).toThrow("zero quaternion");
    expect(() => draw(() => [0.5], door, 1)).toThrow("must be a list of 2 numbers, got a list of 1");
  });
});
