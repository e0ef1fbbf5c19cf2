import { expect, test } from "vitest";
import { flatten } from "../../../../src/collision/flat-world.ts";
import { freeSpaceOf } from "../../../../src/collision/plane/free-space-of.ts";
import { traceGrid } from "../../../../src/geometry/plane/grid-outline.ts";
import { woundRegion } from "../../../../src/geometry/plane/regions.ts";
import { Random } from "../../../../src/math/random.ts";
import { createGrid, loadMap } from "../../../../src/node/index.ts";
import { lengthOf, placeOn } from "../../../../src/planners/polygon/voronoi/arc.ts";
import { Diagrams } from "../../../../src/planners/polygon/voronoi/diagrams.ts";
import { rectangle } from "../../../support/oracle-outlines.js";
import { clearanceAlong, isInside } from "../../../support/oracle-plane.ts";
import { latticeWorld, problemOf, scatteredWorld } from "../../../support/plane-worlds.ts";
import { DATA, describeWithData } from "../../../support/shared-data.ts";
import { judge } from "./support.ts";

const spaceOf = (world, radius = 0) => freeSpaceOf(flatten(problemOf(world).world), radius);
const lattice = (seed, size) => spaceOf(latticeWorld(seed, size));
const moved = ({ rings }, move) => woundRegion(rings.map((ring) => ring.map(move)));
const turned = (free, angle) =>
  moved(free, ([x, y]) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)]);
const arcsOf = ({ roadmap }) => Array.from({ length: roadmap.linkCount }, (_, link) => roadmap.arcOf(link));
const exactArcs = (free) => arcsOf(Diagrams.of(free).exact());

function regular(count, radius) {
  const step = (2 * Math.PI) / count;
  return Array.from({ length: count }, (_, i) => [radius * Math.cos(i * step), radius * Math.sin(i * step)]);
}

function cells(seed) {
  const random = new Random(seed);
  const rows = Array.from({ length: 10 }, () => Array.from({ length: 10 }, () => Number(random.next() < 0.25)));
  return traceGrid(createGrid(rows));
}

/** Each side in pieces of very unequal length, whose corners are off the line by up to `noise`. */
function roughened({ rings }, random, noise) {
  const pieces = (from, to) =>
    [0, 1e-13, 1e-7, 0.5, 0.5 + 10 ** -(1 + random.below(15))].map((share) =>
      from.map((value, axis) => value + share * (to[axis] - value) + random.between(-noise, noise)),
    );
  return woundRegion(rings.map((ring) => ring.flatMap((from, i) => pieces(from, ring[(i + 1) % ring.length]))));
}

function expectEquidistant(arcs, { rings }, slack, label, distinct) {
  const faults = arcs.flatMap((arc) =>
    [0, 0.4, 1].flatMap((share) => {
      const { point, clearance } = placeOn(arc, share);
      const { miss, apart } = judge(point, clearance, rings, slack);
      const isSound = miss <= slack && (clearance <= slack || (isInside(point, rings) && (!distinct || apart > slack)));
      return isSound ? [] : [{ point, clearance, miss, apart }];
    }),
  );
  expect(faults, label).toEqual([]);
}

// At a corner that is flat but for rounding, the two places that a disc touches cannot be told apart.
test.each([
  ["a lattice", 120, (seed) => lattice(seed), 1e-12, false],
  ["polygons in general position", 25, (seed) => spaceOf(scatteredWorld(seed)), 1e-12, true],
  ["traced cells", 25, cells, 1e-12, true],
  ["turned cells", 15, (seed) => turned(cells(seed), seed), 1e-12, true],
  ["a lattice near 1e9", 40, (seed) => moved(lattice(seed), ([x, y]) => [x + 1e9, y - 1e9]), 2e-6, false],
  ["a squashed lattice", 40, (seed) => moved(lattice(seed), ([x, y]) => [x, y * 1e-6]), 1e-12, false],
  ["tiny, nearly collinear sides", 30, (s) => roughened(lattice(s, 4), new Random(s), 10 ** -(8 + (s % 9))), 1e-11],
  ["grown polygons", 8, (seed) => spaceOf(latticeWorld(seed, 5), seed % 2 ? 0.5 : 1e-6), 1e-12, false],
  ["round rooms", 12, (seed) => ({ rings: [regular(3 + 9 * seed, 5)] }), 1e-12, true],
  ["rings", 8, (seed) => ({ rings: [regular(3 + 9 * seed, 5), regular(3 + 9 * seed, 2).reverse()] }), 1e-12, true],
])("on %s, each point is as far from two sides, and no nearer to any", (_, count, make, slack, distinct = false) => {
  let total = 0;
  for (let seed = 0; seed < count; seed++) {
    const free = make(seed);
    const arcs = exactArcs(free);
    expectEquidistant(arcs, free, slack, `seed ${seed}`, distinct);
    total += arcs.length;
  }
  expect(total).toBeGreaterThan(10 * count);
});

test("a rectangle has its spine and an arc to each corner", () => {
  const lengths = exactArcs({ rings: [rectangle(0, 0, 10, 4)] }).map(lengthOf);
  expect(lengths.sort((a, b) => a - b)).toEqual(
    [...Array(4).fill(2 * Math.SQRT2), 6].map((x) => expect.closeTo(x, 12)),
  );
});

test("a square pillar in a square room has eight parabolas of the known length", () => {
  const arcs = exactArcs({ rings: [rectangle(0, 0, 6, 6), rectangle(2, 2, 4, 4).reverse()] });
  // From the apex of y = 1 + x² / 4 to where it meets the room's diagonal.
  const slope = Math.SQRT2 - 1;
  const length = slope * Math.hypot(1, slope) + Math.asinh(slope);
  const parabolas = arcs.filter((arc) => arc.parabola && lengthOf(arc) > 1e-9);
  expect(parabolas.map(lengthOf)).toEqual(Array(8).fill(expect.closeTo(length, 12)));
});

test("sampled arcs are as wide as they say, and their nodes approach the exact diagram", () => {
  for (let seed = 0; seed < 8; seed++) {
    const free = lattice(seed, 6);
    const { roadmap } = Diagrams.of(free).sampled(0.2);
    expect(roadmap.linkCount).toBeGreaterThan(20);
    const walls = [{ points: [], holes: free.rings }];
    for (let node = 0; node < roadmap.nodeCount; node++) {
      for (const { to, width } of roadmap.stepsFrom(node)) {
        const [a, b] = [roadmap.placeOf(node), roadmap.placeOf(to)];
        expect(clearanceAlong([a.point, b.point], walls), `seed ${seed}`).toBeGreaterThanOrEqual(width);
        expect(judge(a.point, a.clearance, free.rings, 0.11).miss, `seed ${seed}`).toBeLessThan(0.11);
      }
    }
  }
});

describeWithData("the diagrams of public maps", () => {
  test.each([
    "anyangle/AcrosstheCape.map",
    "rosmaps/f1tenth/stata_basement.yaml",
    "geojson/coveragetasks/VM25/00.json",
    "geojson/fields2cover/test_ring.json",
  ])("%s", async (file) => {
    const free = freeSpaceOf(flatten((await loadMap(`${DATA}/${file}`)).world), 0);
    const arcs = exactArcs(free);
    expect(arcs.length).toBeGreaterThanOrEqual(free.rings.flat().length);
    const some = arcs.filter((_, i) => i % Math.ceil(arcs.length / 15) === 0);
    expectEquidistant(some, free, 1e-10, file, false);
  });
});
