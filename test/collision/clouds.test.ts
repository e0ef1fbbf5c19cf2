import { expect, test } from "vitest";
import * as cfree from "../../src/node/index.ts";
import { renderSvg } from "../../src/render/render-svg.ts";
import { Oracle } from "../support/oracle.ts";
import type { ObstacleDescription, Place, Point } from "../support/oracle-description.ts";
import { chain, HOME, mix, placeOf, plus, turnAbout } from "../support/oracle-math.ts";
import { type RandomSetup, randomRobot, randomState } from "../support/random-robots.ts";
import { type Dice, forSeeds } from "../support/random-robots-dice.ts";
import { robotsOf, setupOf } from "../support/random-robots-load.ts";
import { bisect, expectMotion, freeState, SURELY_FREE, slider, Tally } from "./support.ts";

const { createChecker, createGrid, createRobot, createWorld, filterRobot, plan, pointCloud, voxels } = cfree;

/** One obstacle for the library, and the same solids one by one for the oracle. */
interface Sensed {
  readonly obstacle: cfree.Obstacle;
  readonly solids: ObstacleDescription[];
}

const solidAt = (frame: Place, position: Point, form: ObstacleDescription["form"]): ObstacleDescription => ({
  name: "scan",
  form,
  ...chain(frame, { ...HOME, position }),
});

/** A robot whose links may all touch each other, and a way to draw places that its links come to. */
function lonely(dice: Dice, girth: number): RandomSetup & { somewhere(): Point } {
  const bare = randomRobot(dice, { girth, mostJoints: 4 });
  const { links } = bare.robot;
  const allowed = links.flatMap((one) => links.map((other) => [one.name, other.name] as const));
  const setup = { ...bare, robot: { links, allowed }, base: dice.place(bare.scale) };
  const oracle = new Oracle(setup);
  const somewhere = (): Point => {
    const { name, shapes } = dice.pick(links.slice(1).filter((link) => link.shapes.length > 0));
    return chain(oracle.places(randomState(dice, setup)).get(name) as Place, placeOf(shapes[0])).position;
  };
  return { ...setup, somewhere };
}
type Lonely = ReturnType<typeof lonely>;

/** Clumps of points, with some many times over. */
function randomCloud(dice: Dice, { scale, somewhere }: Lonely, count: number): Sensed {
  const [frame, radius] = [{ position: somewhere(), orientation: dice.turn() }, scale * dice.magnitude(1e-3, 0.1)];
  const clumps = Array.from({ length: 3 }, () => dice.point(0.5 * scale));
  const points = Array.from({ length: count }, () =>
    plus(dice.pick(clumps), dice.point(dice.pick([0, 0.1, 0.3]) * scale)),
  );
  return {
    obstacle: pointCloud({ name: "scan", points, radius, ...frame }),
    solids: points.map((point) => solidAt(frame, point, { type: "sphere", radius })),
  };
}

/** A solid block, and stray cells. */
function randomVoxels(dice: Dice, { scale, somewhere }: Lonely): Sensed {
  const frame = { position: somewhere(), orientation: dice.turn() };
  const [origin, yaw, side] = [dice.point(0.3 * scale), dice.angle(), scale * dice.between(0.05, 0.3)];
  const corner = chain(frame, { position: origin, orientation: turnAbout([0, 0, 1], yaw) });
  const solids: ObstacleDescription[] = [];
  const cells = Array.from({ length: 7 * 6 * 5 }, (_, i) => {
    const [x, y, z] = [i % 7, Math.floor(i / 7) % 6, Math.floor(i / 42)];
    const blocked = (x < 3 && y < 3 && z < 2) || dice.chance(0.08);
    const centre: Point = [side * (x + 0.5), side * (y + 0.5), side * (z + 0.5)];
    if (blocked) solids.push(solidAt(corner, centre, { type: "box", size: [side, side, side] }));
    return blocked;
  });
  const grid = createGrid(cells, { width: 7, height: 6, depth: 5, resolution: side, origin, yaw });
  return { obstacle: voxels({ name: "scan", grid, ...frame }), solids };
}

async function stage(dice: Dice, sense: (dice: Dice, robot: Lonely) => Sensed) {
  const bare = lonely(dice, 0.5);
  const { obstacle, solids } = sense(dice, bare);
  const padding = dice.pick([0, 0.02 * bare.scale]);
  const setup: RandomSetup = { ...bare, obstacles: solids, padding };
  const world = createWorld([obstacle], { padding });
  const setups = (await robotsOf(setup.robot)).map((robot) => ({ ...setupOf(robot, setup), world }));
  const checkers = setups.map((one) => ({ ...createChecker(one), engine: one.robot.engine }));
  return { setup, setups, obstacle, checkers, oracle: new Oracle(setup) };
}

const KINDS = [
  ["clouds", (dice: Dice, robot: Lonely) => randomCloud(dice, robot, 60)],
  ["voxels", randomVoxels],
] as const;

test.each(KINDS)("%s: both engines agree with brute force on states, clearance and motions", async (_, sense) => {
  const tally = new Tally();
  await forSeeds(14, async (dice) => {
    const { setup, checkers, oracle } = await stage(dice, sense);
    const { scale } = setup;
    for (let round = 0; round < 15; round++) {
      const state = randomState(dice, setup);
      const gap = oracle.gap(state, scale);
      if (gap > 0 && gap < SURELY_FREE * scale) continue;
      for (const checker of checkers) expect(checker.isFree(state), `${checker.engine} at ${state}`).toBe(gap > 0);
      expect(Math.min(checkers[0].clearance(state) / scale, 1)).toBeCloseTo(Math.max(gap, 0) / scale, 4);
      tally.add(gap > 0 ? "free" : String(checkers[0].contact(state)?.[1]));
    }
    for (let round = 0; round < 4; round++) {
      const [from, to] = [freeState(dice, setup, oracle), freeState(dice, setup, oracle)];
      if (!from || !to) continue;
      const free = checkers[0].isMotionFree(from, to);
      expectMotion(checkers, from, to, free);
      if (free) expect(oracle.replay([from, to], 40)).toBeUndefined();
      else expect(oracle.approach(from, to, 1e-3 * scale)).toBeDefined();
      tally.add(free ? "passes" : "blocked");
    }
  });
  tally.expectAtLeast({ free: 40, scan: 20, passes: 8, blocked: 5 });
});

test("among thousands of points, the engines agree where a motion begins to graze one", async () => {
  const tally = new Tally();
  await forSeeds(14, async (dice) => {
    const bare = lonely(dice, 0.3);
    const world = createWorld([randomCloud(dice, bare, 4000).obstacle]);
    const [kernel, plain] = (await robotsOf(bare.robot)).map((robot) =>
      createChecker({ ...setupOf(robot, bare), world }),
    );
    for (let round = 0; round < 10; round++) {
      const [from, far] = [randomState(dice, bare), randomState(dice, bare)];
      if (!plain.isFree(from) || kernel.isMotionFree(from, far)) continue;
      const [open, shut] = bisect((share) => kernel.isMotionFree(from, mix(from, far, share)), 12);
      expect(plain.isMotionFree(from, mix(from, far, Math.max(0, open - 1e-4)))).toBe(true);
      expect(plain.isMotionFree(from, mix(from, far, Math.min(1, shut + 1e-4)))).toBe(false);
      tally.add("graze");
    }
  });
  tally.expectAtLeast({ graze: 15 });
});

const CUBE = {
  type: "mesh",
  points: [0, 1, 2, 3, 4, 5, 6, 7].map((k): Point => [(k & 1) - 0.5, ((k >> 1) & 1) - 0.5, (k >> 2) - 0.5]),
  faces: "023 031 457 476 015 054 267 273 046 062 137 175".split(" ").map((face) => [...face].map(Number) as never),
} as const;

test.each([CUBE, { type: "box", size: [1, 1, 1] } as const])(
  "a bare point stops a $type, wherever it is",
  async (form) => {
    const setup = slider(form);
    // As on a map, far from the cloud's own origin, and with a stray return farther still.
    const [east, north] = [500_000, 5_400_000];
    const points = [
      east + 0.1,
      north + 0.2,
      5,
      ...Array(30)
        .fill([east + 0.6, north, 5])
        .flat(),
      1e12,
      0,
      0,
    ];
    const world = createWorld([pointCloud({ points, radius: 0, position: [-east, -north, 0] })]);
    for (const robot of await robotsOf(setup.robot)) {
      const checker = createChecker({ ...setupOf(robot, setup), world });
      expect([4.4999, 4.5001, 5, 5.4999, 5.5001].map((z) => checker.isFree([z]))).toEqual([
        true,
        false,
        false,
        false,
        true,
      ]);
      expect([checker.isMotionFree([-20], [4.4999]), checker.isMotionFree([-20], [20])]).toEqual([true, false]);
    }
  },
);

test("checkers of one robot among different clouds do not disturb each other", () => {
  const robot = createRobot({ type: "sphere", radius: 0.1 });
  const [a, b] = [1, 2].map((x) => pointCloud({ name: `at ${x}`, points: [x, 0, 0], radius: 0.1 }));
  const bounds = { min: [0, 0, 0], max: [4, 1, 1] };
  const empty = pointCloud({ points: [Number.NaN, 0, 0], radius: 9 });
  const worlds = [[a], [b], [empty, b, a], [a, b], [{ ...a, position: [2, 0, 0] } as cfree.Obstacle], [empty]];
  const checkers = worlds.map((obstacles) => createChecker({ robot, world: createWorld(obstacles, { bounds }) }));
  const blockedAt = [1, 2, 3].map((x) => checkers.map((checker) => Number(!checker.isFree([x, 0, 0]))).join(""));
  expect(blockedAt).toEqual(["101100", "011100", "000010"]);
});

test("filtering drops exactly the points that brute force finds near the robot or inside it", async () => {
  const tally = new Tally();
  await forSeeds(10, async (dice) => {
    const { setup, setups, obstacle } = await stage(dice, (_, robot) => randomCloud(dice, robot, 60));
    const [at, distance] = [randomState(dice, setup), dice.pick([0, 0.1 * setup.scale])];
    const filtered = filterRobot(setups[0], obstacle, { at, distance });
    // The oracle heeds only links that a planned joint moves, so the robot is put on a slide.
    const [root, ...links] = setup.robot.links;
    const [stand, { joint }] = slider(CUBE).robot.links;
    const robot = { ...setup.robot, links: [stand, { ...root, joint }, ...links] };
    const given = (obstacle.shape as { points: Float64Array }).points;
    const kept = (setup.obstacles ?? []).flatMap((solid, i) => {
      const oracle = new Oracle({ ...setup, robot, group: ["z", ...setup.group], obstacles: [solid] });
      const stays = oracle.gap([0, ...at]) > distance;
      tally.add(stays ? "kept" : "dropped");
      return stays ? [...given.subarray(3 * i, 3 * i + 3)] : [];
    });
    expect(filtered.shape).toMatchObject({ points: Float64Array.from(kept) });
  });
  tally.expectAtLeast({ kept: 100, dropped: 30 });
});

const BOUNDS = { min: [0, 0, 0], max: [1, 1, 1] };
const ball = createRobot({ type: "sphere", radius: 0.04 });

test("filtering carves a hollow in solid voxels, and no more", () => {
  const grid = createGrid(new Uint8Array(50 ** 3).fill(1), { width: 50, height: 50, depth: 50, resolution: 0.02 });
  const [setup, at] = [{ robot: ball, world: createWorld([], { bounds: BOUNDS }) }, [0.31, 0.52, 0.73]];
  const world = setup.world.add(filterRobot(setup, voxels({ grid }), { at, distance: 0.1 }));
  const clearance = createChecker({ ...setup, world }).clearance(at);
  expect(clearance).toBeGreaterThanOrEqual(0.1);
  expect(clearance).toBeLessThan(0.12);
});

/** At x = 0.5, with a window where y and z are both above 0.6. */
function wall(kind: string, window = 0.6): cfree.Obstacle {
  const steps = Array.from({ length: 20 }, (_, i) => (i + 0.5) / 20);
  const blocked = (y: number, z: number): boolean => y < window || z < window;
  const cells = steps.map((z) => steps.map((y) => [blocked(y, z)]));
  if (kind === "voxels") return voxels({ grid: createGrid(cells, { resolution: 0.05, origin: [0.475, 0, 0] }) });
  return pointCloud({
    points: steps.flatMap((y) => steps.flatMap((z) => (blocked(y, z) ? [0.5, y, z] : []))),
    radius: 0.03,
  });
}
const through = (obstacle: cfree.Obstacle) => ({
  robot: ball,
  world: createWorld([obstacle], { bounds: BOUNDS }),
  start: [0.1, 0.2, 0.2],
  goal: [0.9, 0.2, 0.2],
});

test.each(["cloud", "voxels"])("every family of planners goes through the window in a wall of %s", (kind) => {
  const problem = through(wall(kind));
  for (const planner of ["rrt-connect", "prm", "quadtree", "rpp", "best-first"]) {
    const result = plan(problem, { planner, timeout: 50 });
    if (result.status !== "solved") throw new Error(`${planner}: ${result.reason}`);
    const after = result.waypoints.findIndex(([x]) => x > 0.5);
    const [a, b] = result.waypoints.slice(after - 1);
    expect(Math.min(...mix(a, b, (0.5 - a[0]) / (b[0] - a[0])).slice(1)), planner).toBeGreaterThan(0.6);
  }
  expect(plan(problem, { planner: "potential-field" }).status).toBe("stuck");
  expect(() => plan({ ...problem, robot: createRobot({ type: "point" }) }, { planner: "sweep-plane" })).toThrow(kind);
  expect(renderSvg(problem, plan(problem))).toMatch(/class="obstacle"[^>]*>\s*<path d="(M[^M"]*){4}/);
});

test.each(["cloud", "voxels"])("a roadmap knows its own %s", async (kind) => {
  const { robot, world } = through(wall(kind));
  const saved = (await cfree.buildRoadmap({ robot, world }, { nodes: 10 })).save();
  const load = (window: number) => () => cfree.loadRoadmap({ robot, world: through(wall(kind, window)).world }, saved);
  expect(load(0.6)().nodeCount).toBe(10);
  expect(load(0.7)).toThrow(/another/);
});

test.each<[string, () => unknown]>([
  ["got 4 values", () => pointCloud({ points: [0, 0, 0, 0], radius: 1 })],
  ["point 2 must be a list of 3", () => pointCloud({ points: [[0, 0, 0], [0]], radius: 1 })],
  ["point 1 must hold numbers", () => pointCloud({ points: [0, "1", 0] as never, radius: 1 })],
  ["radius must be a finite number", () => pointCloud({ points: [] } as never)],
  ["three dimensions", () => voxels({ grid: createGrid([[1]]) })],
  ["can be filtered", () => filterRobot(through(wall("cloud")), cfree.sphere({ radius: 1 }), { at: [0, 0, 0] })],
])("refusal: %s", (message, attempt) => expect(attempt).toThrow(message));
