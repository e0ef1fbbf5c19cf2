import { expect, test } from "vitest";
import { createRangeFinder } from "../../../src/api/control.ts";
import { Random } from "../../../src/math/random.ts";
import { box, createGrid, createWorld } from "../../../src/node/index.ts";
import { crate, drum, gapTo } from "./drive.js";
import { worldOf } from "./scenes.ts";

const pointAt = (scan, [x, y, heading], beam, range) => {
  const angle = heading + scan.angle_min + beam * scan.angle_increment;
  return [x + range * Math.cos(angle), y + range * Math.sin(angle)];
};

/** Each beam is free up to its range, and blocked just beyond it. */
function expectRanges(scan, pose, isBlocked) {
  expect(scan.ranges.filter(Number.isFinite).length).toBeGreaterThan(10);
  for (const [beam, range] of scan.ranges.entries()) {
    const free = Math.min(range, scan.range_max) - 1e-7;
    const shares = Array.from({ length: 100 }, (_, i) => (i + 1) / 100);
    expect(shares.some((share) => isBlocked(pointAt(scan, pose, beam, share * free)))).toBe(false);
    if (range < Infinity) expect(isBlocked(pointAt(scan, pose, beam, range + 1e-7))).toBe(true);
  }
}

test("beams end on polygons and circles", () => {
  const things = [crate(3, 0, 0.5, 1), drum(0, 2, 0.7), drum(1.5, 0.4, 0.2), crate(-2, -2, 9, 0.1), drum(9, 9, 1)];
  const pose = [0.2, 0.1, 2];
  const scan = createRangeFinder({ beams: 200, maxRange: 4, fieldOfView: 5.5 }).scan(worldOf(things), pose);
  expect(scan.angle_min + 199 * scan.angle_increment).toBeCloseTo(2.75, 12);
  expect(scan.ranges).toContain(Infinity);
  expectRanges(scan, pose, (point) => gapTo(things, point) <= 0);
});

test("beams end on the cells and the edge of a turned grid", () => {
  const random = new Random(1);
  const cells = Array.from({ length: 20 }, (_, y) => Array.from({ length: 30 }, () => y !== 9 && random.next() < 0.05));
  const grid = createGrid(cells, { resolution: 0.25, origin: [3, -1], yaw: 0.7 });
  const pose = [...grid.centreOf([12, 9]), 0.31];
  const scan = createRangeFinder({ beams: 200 }).scan(createWorld([], { grid }), pose);
  expectRanges(scan, pose, (point) => grid.stateOf(grid.cellAt(point)) !== "free");
});

test("what is too near reads as -Infinity, and noise is bounded and seeded", () => {
  const rangesOf = (options) =>
    createRangeFinder({ beams: 4, ...options }).scan(worldOf([drum(2, 0, 1)]), [0, 0, 0]).ranges;
  expect(rangesOf({})).toEqual([Infinity, Infinity, 1, Infinity]);
  expect(rangesOf({ minRange: 1.5 })[2]).toBe(-Infinity);
  const [first, again, other] = [1, 1, 2].map((seed) => rangesOf({ noise: 0.1, seed })[2]);
  expect([first === again, first === other, Math.abs(first - 1) <= 0.1]).toEqual([true, false, true]);
});

test("it refuses degrees, and a world in space", () => {
  expect(() => createRangeFinder({ fieldOfView: 270 })).toThrow("radians");
  expect(() => createRangeFinder().scan(createWorld([box({ size: [1, 1, 1] })]), [0, 0, 0])).toThrow("flat world");
});
