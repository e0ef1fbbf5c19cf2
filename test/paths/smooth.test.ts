import { expect, test } from "vitest";
import { createRobot, createWorld, plan, sphere } from "../../src/node/index.ts";
import { smooth } from "../../src/paths/smooth.ts";
import { domainOf, gapTo, pointAmong } from "../planners/sampling/samplers/support.ts";

const WALLS = [
  [0.25, -1, 0.35, 0.7],
  [0.65, 0.3, 0.75, 2],
];
const slalom = { ...pointAmong(WALLS), start: [0.1, 0.1], goal: [0.9, 0.9] };

const legsOf = (path) => path.slice(1).map((state, k) => Array.from(state, (x, i) => x - path[k][i]));
const angle = (a, b) =>
  Math.acos(Math.min(1, a.reduce((sum, x, i) => sum + x * b[i], 0) / Math.hypot(...a) / Math.hypot(...b)));
const sharpest = (legs) => Math.max(...legs.slice(1).map((leg, k) => angle(legs[k], leg)));
const replay = (path) =>
  legsOf(path).flatMap((leg, k) =>
    Array.from({ length: 201 }, (_, step) => leg.map((x, i) => path[k][i] + (x * step) / 200)),
  );
const leastGap = (walls, path) =>
  replay(path).reduce((least, state) => Math.min(least, ...walls.map((wall) => gapTo(wall, state))), Infinity);

function smoothed(domain, waypoints, atEachYield = () => {}) {
  const path = waypoints.map((state) => Float64Array.from(state));
  for (const _ of smooth(domain, path)) atEachYield(path);
  return path.map((state) => [...state]);
}

test.each([true, false])(
  "corners get rounder, and the path stays free and within its limits (shorten: %s)",
  (shorten) => {
    for (let seed = 1; seed <= 10; seed++) {
      const plain = plan(slalom, { planner: "rrt-connect", seed, shorten });
      const { waypoints, length, certified } = plan(slalom, { seed, shorten, smooth: true });
      expect([waypoints[0], waypoints.at(-1), certified]).toEqual([slalom.start, slalom.goal, true]);
      expect(sharpest(legsOf(waypoints)), `seed ${seed}`).toBeLessThan(
        sharpest(legsOf(plain.waypoints)) / (shorten ? 4 : 1),
      );
      expect(length).toBeLessThan(plain.length);
      expect(leastGap(WALLS, waypoints), `seed ${seed}`).toBeGreaterThan(0);
      expect(waypoints.flat().every((x) => x >= 0 && x <= 1)).toBe(true);
    }
  },
);

test("in the open, a right angle becomes the parabola √x + √y = 1, even if it is given twice", () => {
  const path = smoothed(domainOf(pointAmong([])), [
    [1, 0],
    [0, 0],
    [0, 0],
    [0, 1],
  ]);
  expect(path).toHaveLength(17);
  for (const [x, y] of path) expect(Math.sqrt(x) + Math.sqrt(y)).toBeCloseTo(1, 9);
});

test("a curve tightens only where it does not fit, and the path is whole and free at every yield", () => {
  const walls = [[0.11, 0.11, 0.3, 0.3]];
  const corners = [
    [0.9, 0.1],
    [0.1, 0.1],
    [0.1, 0.9],
    [0.9, 0.9],
  ];
  const path = smoothed(domainOf(pointAmong(walls)), corners, (sofar) => {
    expect([[...sofar[0]], [...sofar.at(-1)]]).toEqual([corners[0], corners[3]]);
    expect(leastGap(walls, sofar)).toBeGreaterThan(0);
  });
  const missed = ([x, y]) => Math.min(...path.map(([a, b]) => Math.hypot(a - x, b - y)));
  expect(missed(corners[1])).toBeLessThan(0.01 * Math.SQRT2);
  expect(missed(corners[2])).toBeGreaterThan(0.15);
  expect(sharpest(legsOf(path))).toBeLessThan(0.15);
});

test("each motion is proven in the direction of travel, so a wire between two waypoints is not missed", () => {
  const domain = domainOf(pointAmong([[0.13, 0.13, 0.9, 0.1301]]));
  const proven = new Set();
  const checker = {
    isFree: () => true,
    certify: (from, to) => domain.checker.certify(from, to) && Boolean(proven.add(`${from} ${to}`)),
  };
  const path = smoothed({ ...domain, checker }, [
    [0.9, 0.1],
    [0.1, 0.1],
    [0.1, 0.9],
  ]);
  expect(path.length).toBeGreaterThan(3);
  for (let k = 1; k < path.length; k++) expect(proven).toContain(`${path[k - 1]} ${path[k]}`);
  expect(Math.min(...path.map(([x, y]) => Math.hypot(x - 0.1, y - 0.1)))).toBeLessThan(0.03 * Math.SQRT2);
});

test("on SO(3), the axis of turning changes gradually", () => {
  const mesh = { vertices: [0, 0, 0, 1, 0, 0, 0, 1, 0], triangles: [0, 1, 2] };
  const world = createWorld([sphere({ radius: 1, position: [9, 9, 9] })], {
    bounds: { min: [0, 0, 0], max: [9, 9, 9] },
  });
  const [s, c] = [Math.sin(0.5), Math.cos(0.5)];
  const corners = [
    [s, 0, 0, c],
    [0, 0, 0, 1],
    [0, s, 0, c],
  ].map((quaternion) => [1, 1, 1, ...quaternion]);
  const path = smoothed(domainOf({ robot: createRobot({ type: "rigid3d", mesh }), world }), corners);
  for (const state of path) expect(Math.hypot(...state.slice(3))).toBeCloseTo(1, 12);
  expect(sharpest(legsOf(path))).toBeLessThan(sharpest(legsOf(corners)) / 8);
});

test("straight paths, and those of a user's local planner, are left alone", () => {
  const domain = domainOf(pointAmong([]));
  const [line, bent] = [0.5, 0.9].map((y) => [
    [0, 0],
    [0.5, y],
    [1, 1],
  ]);
  expect(smoothed(domain, line)).toEqual(line);
  expect(smoothed({ ...domain, straight: false }, bent)).toEqual(bent);
  expect(() => plan(slalom, { smooth: "yes" })).toThrow('smooth must be true or false, got "yes"');
});
