import { expect, test } from "vitest";
import { circle, createWorld, polygon } from "../../src/api/common.ts";
import { flatten } from "../../src/collision/flat-world.ts";
import { PlaneChecker } from "../../src/collision/plane/plane-checker.ts";
import { Grid } from "../../src/geometry/grid/grid.ts";
import { Random } from "../../src/math/random.ts";
import { rectangle } from "../support/oracle-outlines.js";
import { clearanceAlong, clearanceAt } from "../support/oracle-plane.ts";
import { scatteredWorld } from "../support/plane-worlds.ts";

const bounds = { min: [0, 0], max: [10, 10] };
const block = (name, ...sides) => polygon({ name, points: rectangle(...sides) });
const checkerOf = (obstacles, radius = 0, options = { bounds }) =>
  new PlaneChecker(flatten(createWorld(obstacles, options)), radius);
/** From "x,y x,y". */
const pathOf = (text) => text.split(" ").map((point) => point.split(",").map(Number));

// a and b share a side, b and c a corner, and d stands on the bounds. e hangs below the line of the top of a.
const BLOCKS = [
  block("a", 2, 2, 4, 4),
  block("b", 4, 2, 6, 4),
  block("c", 6, 4, 8, 6),
  block("d", 1, 8, 3, 10),
  block("e", 3, 7, 4, 7.5),
  block("f", 5, 6.5, 5.5, 7),
];

test.each([
  ["along a wall and round its corner", "2,5 2,2 7,2"],
  ["past a corner", "1,3 3,5"],
  ["along walls on either hand in turn", "2,7 7,7"],
  ["into a pinch and back out of the same wedge", "5,5 6,4 5.5,5"],
  ["along a wall and back", "2,1 2,3 2,1"],
  ["along the bounds", "0,0 10,0 10,10"],
])("a point may go %s", (_, path) => {
  expect(checkerOf(BLOCKS).pathFault(pathOf(path))).toBeUndefined();
});

test.each([
  ["across a block", "1,3 3,1.5 3,5", /crosses a/],
  ["from corner to corner inside a block", "1,1 2,2 4,4 4,5", /crosses a/],
  ["from a corner into its block", "2,2 3,3", /crosses a/],
  ["from a side into its block", "1,3 2,3 3,3", /crosses a/],
  ["inside a block", "2.5,3 3.5,3", /touches a/],
  ["along a shared side", "4,1 4,5", /seam between [ab] and [ab]/],
  ["within a shared side", "4,2.5 4,3.5", /touches [ab]/],
  ["through a shared corner", "5,5 7,3", /seam between [bc] and [bc]/],
  ["through a shared corner with a bend", "5,5 6,4 6,4 9,3", /seam between [bc] and [bc]/],
  ["through a shared corner along both walls", "5,4 7,4", /seam between [bc] and [bc]/],
  ["between a block and the bounds", "0,10 5,10", /seam between d and the bounds/],
  ["out of the bounds", "1,1 -1,1", /outside the bounds/],
  ["into a block by the last bit", "1,3.9999999999999996 3,4", /crosses a/],
])("a point may not go %s", (_, path, cause) => {
  expect(checkerOf(BLOCKS).pathFault(pathOf(path))?.cause).toMatch(cause);
});

test("a disc may not touch, and nothing passes between tangent circles", () => {
  expect(checkerOf(BLOCKS, 0.5).pathFault(pathOf("1,1.5 7,1.5"))?.cause).toMatch(/touches [ab]/);
  expect(checkerOf(BLOCKS, 0.5).pathFault(pathOf("1,1.499999 7,1.499999"))).toBeUndefined();
  const circles = [4, 6].map((x) => circle({ name: "post", position: [x, 5], radius: 1 }));
  expect(checkerOf(circles).pathFault(pathOf("5,1 5,9"))?.cause).toMatch(/touches post/);
});

test("segments among scattered polygons are judged as by brute force", () => {
  const verdicts = new Set();
  for (let seed = 0; seed < 600; seed++) {
    const { polygons, start, goal } = scatteredWorld(seed, 8);
    const radius = seed % 2 ? 0.2 : 0;
    const isFree = clearanceAt(start, polygons) > 0 && clearanceAlong([start, goal], polygons) > radius;
    expect(!checkerOf(polygons.map(polygon), radius).pathFault([start, goal]), `seed ${seed}`).toBe(isFree);
    verdicts.add(isFree);
  }
  expect(verdicts.size).toBe(2);
});

test("a grid is judged like its cells as polygons", () => {
  let free = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const cells = Uint8Array.from({ length: 100 }, () => Number(random.next() < 0.2));
    const grid = new Grid([10, 10], cells, undefined, { resolution: 1, origin: [0, 0], yaw: 0 });
    const squares = [...cells.keys()]
      .filter((i) => cells[i])
      .map((i) => block("cell", i % 10, Math.floor(i / 10), (i % 10) + 1, Math.floor(i / 10) + 1));
    const [ofGrid, ofSquares] = [checkerOf([], 0, { grid }), checkerOf(squares)];
    for (let i = 0; i < 50; i++) {
      const [x, y] = [random.below(8), random.below(8)];
      const path = [0, 1, 2].map(() => [x + random.below(4), y + random.below(4)]);
      expect(!ofGrid.pathFault(path), `seed ${seed}: ${path}`).toBe(!ofSquares.pathFault(path));
      if (!ofGrid.pathFault(path)) free++;
    }
  }
  expect(free).toBeGreaterThan(500);
});
