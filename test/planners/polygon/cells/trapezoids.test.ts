import { describe, expect, test } from "vitest";
import { Random } from "../../../../src/math/random.ts";
import { Trapezoids } from "../../../../src/planners/polygon/cells/trapezoids.ts";
import { UnionFind } from "../../../../src/structures/union-find.ts";
import { areaOf } from "../../../geometry/plane/support.ts";

/** A lattice of triangles, each free by chance, which is full of pinches. Triangles that share a side are connected. */
function mosaic(seed, place) {
  const random = new Random(seed);
  const [size, share] = [2 + (seed % 6), random.between(0.4, 0.95)];
  const triangles = [];
  for (let x = 0; x < 3 * size; x += 3) {
    for (let y = 0; y < 3 * size; y += 3) {
      const square = [place(x, y), place(x + 3, y), place(x + 3, y + 3), place(x, y + 3)];
      const turn = Number(random.next() < 0.5);
      for (const first of [turn, turn + 2])
        if (random.next() < share) triangles.push([0, 1, 2].map((i) => square[(first + i) % 4]));
    }
  }
  const rooms = new UnionFind(triangles.length);
  const sides = new Map();
  for (const [index, triangle] of triangles.entries()) {
    for (const [i, from] of triangle.entries()) {
      const to = triangle[(i + 1) % 3];
      const twin = sides.get(`${to} ${from}`);
      if (twin) rooms.union(index, twin.index);
      if (!sides.delete(`${to} ${from}`)) sides.set(`${from} ${to}`, { from, to, index });
    }
  }
  const loose = [...sides.values()];
  const rings = [];
  while (loose.length > 0) {
    const ring = [];
    for (let at = 0; at >= 0; ) {
      const [{ from, to }] = loose.splice(at, 1);
      ring.push(from);
      at = loose.findIndex((side) => `${side.from}` === `${to}`);
    }
    rings.push(ring);
  }
  return { space: { rings }, triangles, rooms, size };
}

const cross = (a, b, p) => (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

describe.each([
  ["upright", (x, y) => [x, y]],
  ["sheared", (x, y) => [2 * x + y, x + 3 * y]],
  ["sheared near 1e9", (x, y) => [1e9 + 3 * x - y, 2 * y + x - 1e9]],
])("the trapezoids of %s mosaics", (_, place) => {
  const worlds = Array.from({ length: 120 }, (_, seed) => {
    const world = mosaic(seed, place);
    return { ...world, seed, cells: new Trapezoids(world.space) };
  });

  test("each have an area, and together that of the free space", () => {
    for (const { cells, triangles, seed } of worlds) {
      const areas = Array.from({ length: cells.count }, (_, cell) => areaOf([cells.cornersOf(cell)]));
      expect(Math.min(...areas), `seed ${seed}`).toBeGreaterThan(0);
      expect(sum(areas), `seed ${seed}`).toBeCloseTo(sum(triangles.map((corners) => areaOf([corners]))), 3);
    }
  });

  test("are connected just as the triangles are", () => {
    for (const { cells, triangles, rooms, seed } of worlds) {
      const joined = new UnionFind(cells.count);
      for (let cell = 0; cell < cells.count; cell++) for (const { to } of cells.portalsOf(cell)) joined.union(cell, to);
      const found = triangles.map((corners) =>
        joined.find(cells.cellsAt([0, 1].map((axis) => sum(corners.map((corner) => corner[axis])) / 3))[0]),
      );
      const expected = triangles.map((_, index) => rooms.find(index));
      const firsts = (list) => list.map((room) => list.indexOf(room));
      expect(firsts(found), `seed ${seed}`).toEqual(firsts(expected));
    }
  });

  test("are found by a point inside them or on their outline", () => {
    for (const { cells, size, seed } of worlds.slice(0, 24)) {
      const outlines = Array.from({ length: cells.count }, (_, cell) => cells.cornersOf(cell));
      const points = Array.from({ length: (3 * size + 3) ** 2 }, (_, i) =>
        place((i % (3 * size + 3)) - 1, Math.floor(i / (3 * size + 3)) - 1),
      );
      const holds = ([a, b, c, d], p) =>
        p[0] >= a[0] && p[0] <= b[0] && cross(a, b, p) > -1e-4 && cross(c, d, p) > -1e-4;
      expect(
        points.map((point) => cells.cellsAt(point).sort((a, b) => a - b)),
        `seed ${seed}`,
      ).toEqual(points.map((point) => [...outlines.keys()].filter((cell) => holds(outlines[cell], point))));
    }
  });
});
