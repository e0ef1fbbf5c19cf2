import { describe, expect, test } from "vitest";
import { Grid } from "../../../src/geometry/grid/grid.ts";
import { traceGrid } from "../../../src/geometry/plane/grid-outline.ts";
import { dilate, erode, minkowskiRings } from "../../../src/geometry/plane/minkowski.ts";
import { forNearPairs } from "../../../src/geometry/plane/near-pairs.ts";
import { orientRings, woundRegion } from "../../../src/geometry/plane/regions.ts";
import { triangulate } from "../../../src/geometry/plane/triangulation.ts";
import { Random } from "../../../src/math/random.ts";
import { rectangle } from "../../support/oracle-outlines.js";
import { clearanceAlong, isInside } from "../../support/oracle-plane.ts";
import { scatteredWorld } from "../../support/plane-worlds.ts";
import { areaOf, clashOf, flawOf, leftOf, PLACINGS, scribble, sidesOf, windingAt } from "./support.ts";

const crosses = ([a, b], [c, d]) => leftOf(a, b, c) * leftOf(a, b, d) <= 0 && leftOf(c, d, a) * leftOf(c, d, b) <= 0;

describe.each(Object.entries(PLACINGS))("scribbles on %s numbers", (_, place) => {
  test("give a valid region of the right points, and a Delaunay triangulation of it", () => {
    for (let seed = 0; seed < 150; seed++) {
      const rings = scribble(seed).map((ring) => ring.map(place));
      const region = woundRegion(rings);
      expect(clashOf(region.rings), `seed ${seed}`).toBeUndefined();
      expect(flawOf(triangulate(region), region.rings), `seed ${seed}`).toBeUndefined();
      const random = new Random(seed);
      const probes = Array.from({ length: 10 }, () => place([random.between(0, 6), random.between(0, 6)]));
      expect(probes.map((probe) => windingAt(probe, region.rings))).toEqual(
        probes.map((probe) => Number(windingAt(probe, rings) >= 1)),
      );
    }
  });
});

test("squares that share a corner stay apart, and squares that share a side are one", () => {
  expect(woundRegion([rectangle(0, 0, 1, 1), rectangle(1, 1, 2, 2)]).rings.map(({ length }) => length)).toEqual([4, 4]);
  expect(woundRegion([rectangle(0, 0, 1, 1), rectangle(1, 0, 2, 1)]).rings.map(({ length }) => length)).toEqual([4]);
});

test("the partition reports every pair of segments that meet", () => {
  const random = new Random(1);
  const sides = Array.from({ length: 600 }, (_, i) => {
    const from = [random.below(40), random.below(40)];
    return [from, [from[0] + 1 + random.below(i % 10 ? 3 : 30), from[1] + random.below(7) - 3]];
  });
  const reported = new Set();
  const segments = sides.map(([from, to]) => ({ from, to }));
  forNearPairs(segments, { grain: 1e-13 }, (one, other) => reported.add(`${one} ${other}`));
  const overlap = (one, other) => one[0][0] <= other[1][0] && other[0][0] <= one[1][0];
  const meeting = sides.flatMap((one, i) =>
    sides.flatMap((other, j) => (i < j && overlap(one, other) && crosses(one, other) ? [`${i} ${j}`] : [])),
  );
  expect(meeting.length).toBeGreaterThan(500);
  expect(meeting.filter((pair) => !reported.has(pair))).toEqual([]);
  expect(reported.size).toBeLessThan(10 * meeting.length);
});

test("a long thin wall between rows of corners is triangulated", () => {
  const teeth = Array.from({ length: 300 }, (_, i) => rectangle(i, i % 2 ? 1 : -2 - (i % 7), i + 0.5, i % 2 ? 2 : -1));
  const rings = [rectangle(-9, -9, 309, 9), ...[rectangle(-1, 0, 301, 0.1), ...teeth].map((ring) => ring.toReversed())];
  expect(flawOf(triangulate({ rings }), rings)).toBeUndefined();
});

test("a grid's outline holds its free cells and no others", () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const frame = seed % 2 ? { resolution: 0.05, origin: [-3.1, 7], yaw: seed } : undefined;
    const cells = Uint8Array.from({ length: 63 }, () => Number(random.next() < 0.4));
    const grid = new Grid([9, 7], cells, undefined, frame);
    const { rings } = traceGrid(grid);
    expect(clashOf(rings)).toBeUndefined();
    expect(flawOf(triangulate({ rings }), rings)).toBeUndefined();
    expect(cells.map((_, i) => 1 - windingAt(grid.centreOf([i % 9, Math.floor(i / 9)]), rings))).toEqual(cells);
  }
});

test("a Minkowski sum holds the places at which the mirrored shape meets the region", () => {
  const frame = [rectangle(-1.5, -1.5, 1.5, 1.5), rectangle(-1.2, -1.2, 1.2, 1.2)];
  for (let seed = 0; seed < 30; seed++) {
    const [one, other] = scatteredWorld(seed, 12).polygons.map(({ points }) => [
      points.map(([x, y]) => [x - points[0][0], y - points[0][1]]),
    ]);
    const [region, shape] = [
      [one, other],
      [frame, other],
      [one, frame],
    ][seed % 3];
    const sum = woundRegion(minkowskiRings(orientRings(region), shape));
    const random = new Random(seed);
    for (let probe = 0; probe < 60; probe++) {
      const at = [random.between(-3, 3), random.between(-3, 3)];
      const placed = shape.map((ring) => ring.map(([x, y]) => [at[0] - x, at[1] - y]));
      const meets =
        isInside(placed[0][0], region) ||
        isInside(region[0][0], placed) ||
        sidesOf(region).some((side) => sidesOf(placed).some((theirs) => crosses(side, theirs)));
      expect(isInside(at, sum.rings), `seed ${seed} at ${at}`).toBe(meets);
    }
  }
});

test("erosion keeps its radius from the outline, and little more", () => {
  for (let seed = 0; seed < 10; seed++) {
    const region = woundRegion(scatteredWorld(seed, 6).polygons.map(({ points }) => points));
    const outline = [{ points: [], holes: region.rings }];
    const { rings } = erode(region, 0.2);
    expect(rings.length).toBeGreaterThan(0);
    for (const ring of rings) expect(clearanceAlong([...ring, ring[0]], outline)).toBeGreaterThan(0.2 - 1e-12);
    for (const corner of rings.flat()) expect(clearanceAlong([corner, corner], outline)).toBeLessThan(0.2 * 1.0013);
  }
});

test("dilation follows Steiner's formula, and fills a hole that is smaller than the disc", () => {
  const area = areaOf(dilate({ rings: orientRings([rectangle(0, 0, 3, 2), rectangle(1, 1, 1.2, 1.2)]) }, 1).rings);
  expect(area).toBeGreaterThan(6 + 10 + Math.PI);
  expect(area).toBeLessThan(6 + 10 + 1.001 * Math.PI);
});
