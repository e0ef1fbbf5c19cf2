import { describe, expect, test } from "vitest";
import { stageSetup } from "../../../../src/api/staging/stages.ts";
import { Random } from "../../../../src/math/random.ts";
import { identity } from "../../../../src/math/transform.ts";
import { BitmapTest } from "../../../../src/planners/potential/numerical/bitmap-test.ts";
import { skeletonOf } from "../../../../src/planners/potential/numerical/skeleton.ts";
import { skeletonLines } from "../../../../src/planners/potential/numerical/skeleton-lines.ts";
import { Stance } from "../../../../src/planners/potential/numerical/stance.ts";
import { workspaceOf } from "../../../../src/planners/potential/numerical/workspace.ts";
import { cellsOf } from "../../../support/oracle-grid.ts";
import { turnAbout, unit } from "../../../support/oracle-math.ts";
import { boxMesh } from "../../../support/random-robots-forms.ts";
import { bodySpecimen, flatSpecimen } from "../../../support/specimens.ts";
import { drawn, neighboursOf, randomBitmap, seeds, stepsBetween } from "./support.ts";

test("the distance map is the L1 distance to the nearest blocked cell", () => {
  for (const seed of seeds(30)) {
    const { size, bitmap, cells, isBlocked } = randomBitmap(seed);
    const rimmed = cellsOf(size.map((count) => count + 2)).map((cell) => cell.map((at) => at - 1));
    const blocked = new Map(rimmed.filter(isBlocked).map((cell) => [bitmap.indexOf(...cell), cell]));
    const walls = [...blocked.values()];
    const truth = cells.map((cell) => Math.min(...walls.map((wall) => stepsBetween(cell, wall))));
    const { distances, origins } = bitmap.distanceMap;
    const found = cells.map((cell) => distances[bitmap.indexOf(...cell)]);
    const toOrigins = cells.map((cell) => stepsBetween(cell, blocked.get(origins[bitmap.indexOf(...cell)])));
    expect([found, toOrigins], `seed ${seed}`).toEqual([truth, truth]);
  }
});

test("a coarse cell is free just if all the cells that it covers are", () => {
  for (const seed of seeds(30)) {
    const { bitmap, isBlocked } = randomBitmap(seed);
    for (const coarse of [bitmap.coarser, bitmap.coarser.coarser]) {
      const within = cellsOf(coarse.size.map(() => coarse.side));
      const covers = (cell) => within.some((part) => isBlocked(cell.map((at, i) => at * coarse.side + part[i])));
      const cells = cellsOf(coarse.size);
      const found = cells.map((cell) => coarse.blocked[coarse.indexOf(...cell)] > 0);
      expect(found, `seed ${seed}`).toEqual(cells.map(covers));
    }
  }
});

describe("the skeleton", () => {
  test.each([[[40, 12]], [[30, 30, 12]]])("of a passage of %j lies in its middle", (size) => {
    const { bitmap, cells } = drawn(size, () => false);
    const farFromEnds = cells.filter((cell) => cell.slice(0, -1).every((at, i) => at > 7 && at < size[i] - 8));
    const marked = farFromEnds.filter((cell) => skeletonOf(bitmap)[bitmap.indexOf(...cell)]);
    expect(marked).toEqual(farFromEnds.filter((cell) => cell.at(-1) === 5 || cell.at(-1) === 6));
  });

  test("lies about equally far from two blocks, and parts each from the others", () => {
    for (const seed of seeds(4)) {
      const random = new Random(seed);
      const corners = cellsOf([2, 2]).map((cell) => cell.map((at) => 5 + 20 * at + random.below(9)));
      const blockAt = (cell) => corners.findIndex((corner) => corner.every((at, i) => (cell[i] - at) >> 2 === 0));
      const { bitmap, cells, free } = drawn([44, 44], (cell) => blockAt(cell) >= 0);
      const blocks = corners.map((_, i) => cells.filter((cell) => blockAt(cell) === i));
      const gapsOf = ([x, y]) => [
        ...blocks.map((block) => Math.min(...block.map((cell) => stepsBetween(cell, [x, y])))),
        ...[x + 1, y + 1, 44 - x, 44 - y],
      ];
      const isMarked = (cell) => skeletonOf(bitmap)[bitmap.indexOf(...cell)] > 0;
      const lopsided = free.filter(isMarked).filter((cell) => {
        const [nearest, next] = gapsOf(cell).sort((a, b) => a - b);
        return next - nearest > 2;
      });
      expect(lopsided, `seed ${seed}`).toEqual([]);

      // Farther out, two walls that are seen under a narrow angle count as one.
      const ownerOf = (cell) => gapsOf(cell).indexOf(Math.min(...gapsOf(cell)));
      const borders = free
        .filter((cell) => ownerOf(cell) < blocks.length && Math.min(...gapsOf(cell)) <= 5)
        .flatMap((cell) =>
          neighboursOf(cell).flatMap((next) => (ownerOf(next) === ownerOf(cell) ? [] : [[cell, next]])),
        );
      expect(borders.length).toBeGreaterThan(0);
      expect(
        borders.filter((sides) => !sides.some(isMarked)),
        `seed ${seed}`,
      ).toEqual([]);
    }
  });

  test("is drawn as lines with each of its pieces once", () => {
    const { bitmap } = drawn([40, 12], () => false);
    const pieces = skeletonLines(bitmap, 0).flatMap((line) => line.slice(1).map((end, i) => [line[i], end]));
    const middle = pieces.filter((ends) => ends.every(([x]) => x >= 10 && x <= 30));
    expect(middle.flat().map(([, y]) => y)).toEqual(new Array(40).fill(6));
    expect(new Set(middle.map(([a, b]) => a[0] + b[0])).size).toBe(20);
  });
});

const CELLS = 32;
const square = { min: [0, 0], max: [8, 8] };
const cube = { min: [0, 0, 0], max: [8, 8, 8] };

function flatObstacles(random) {
  const place = () => [random.between(0, 8), random.between(0, 8)];
  const sliver = () => ({
    points: [
      [0, 0],
      [3, 0],
      [2, random.between(1e-3, 1)],
    ],
    position: place(),
    angle: 7 * random.next(),
  });
  return [sliver(), sliver(), { radius: random.between(0.01, 1), position: place() }];
}

const anyTurn = (random) => turnAbout(unit([random.next(), random.next(), random.next()]), 7 * random.next());

function solids(random) {
  return [
    { type: "box", size: [3, 2, 1e-3] },
    { type: "sphere", radius: 0.8 },
    { type: "cylinder", radius: 0.02, length: 4 },
    { type: "capsule", radius: 0.4, length: 2 },
    boxMesh([2, 1.5, 0.01]),
  ].map((form, i) => ({
    name: `solid${i}`,
    form,
    position: cube.max.map(() => random.between(1, 7)),
    orientation: anyTurn(random),
  }));
}

async function staged({ judge, load }, cells) {
  const setup = await load();
  const { scene } = stageSetup(setup).checker;
  return { judge, scene, workspace: workspaceOf(setup.world, scene, identity(), cells) };
}

test.each([
  ["in the plane", (random) => flatSpecimen({ robot: { type: "point" }, obstacles: flatObstacles(random) }, square)],
  ["in space", (random) => bodySpecimen({ type: "sphere", radius: 0 }, { bounds: cube, obstacles: solids(random) })],
])("%s, each level blocks all that an obstacle touches, and the finest little else", async (_, specimenOf) => {
  for (const seed of seeds(2)) {
    const random = new Random(seed);
    const { judge, workspace } = await staged(specimenOf(random), CELLS);
    const { levels } = workspace;
    expect(levels.map(({ side }) => side)).toEqual([0.5, 0.25]);
    let near = 0;
    for (let i = 0; i < 700; i++) {
      const place = levels[0].size.map(() => random.between(0, 8));
      for (const bitmap of levels) {
        const centre = place.map((at) => (Math.floor(at / bitmap.side) + 0.5) * bitmap.side);
        // An obstacle this near to its centre reaches into the cell.
        const cells = judge.gap(centre, 3 * bitmap.side) / bitmap.side;
        const blocked = bitmap.blocked[bitmap.cellAt(place)] > 0;
        if (cells < 0.5) near++;
        if (cells < 0.5 || cells > 2.6) expect(blocked, `seed ${seed}, at ${centre}`).toBe(cells < 0.5);
      }
    }
    expect(near).toBeGreaterThan(15);
  }
});

const ELL = [
  [0, 0],
  [1.5, 0],
  [1.5, 0.2],
  [0.2, 0.2],
  [0.2, 1],
  [0, 1],
];

test.each([
  [
    "a polygon",
    256,
    (random) => flatSpecimen({ robot: { type: "rigid2d", polygon: ELL }, obstacles: flatObstacles(random) }, square),
    (random) => [7 * random.next()],
  ],
  [
    "a disc",
    256,
    (random) => flatSpecimen({ robot: { type: "disc", radius: 0.4 }, obstacles: flatObstacles(random) }, square),
    () => [],
  ],
  [
    "a mesh",
    64,
    (random) => bodySpecimen(boxMesh([1.5, 0.6, 0.3]), { bounds: cube, obstacles: solids(random) }),
    anyTurn,
  ],
])(
  "the divide-and-conquer test never gives %s more room than it has, nor far less",
  async (_, cells, specimenOf, turn) => {
    const random = new Random(1);
    const {
      judge,
      scene,
      workspace: { grid },
    } = await staged(specimenOf(random), cells);
    const [bitmapTest, stance] = [new BitmapTest(grid, 0), new Stance(scene.robot.rig, identity())];
    const [{ body }] = scene.robot.movers;
    const ENOUGH = 0.6;
    const counts = { touching: 0, roomy: 0 };
    for (let i = 0; i < 400; i++) {
      // Far enough from the edge, which counts as blocked.
      const state = [...grid.size.map(() => random.between(2.3, 5.7)), ...turn(random)];
      stance.take(Float64Array.from(state));
      const room = bitmapTest.roomFor(body, stance.poses[body.frame], ENOUGH);
      const gap = Math.max(0, judge.gap(state, ENOUGH));
      expect(room, `at ${state}`).toBeLessThanOrEqual(gap);
      expect(room, `at ${state}`).toBeGreaterThanOrEqual(0.6 * (gap - 4 * grid.resolution));
      counts.touching += Number(gap === 0);
      counts.roomy += Number(room > 0);
    }
    expect(Math.min(counts.touching, counts.roomy)).toBeGreaterThan(10);
  },
);
