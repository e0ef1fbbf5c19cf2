import { expect, test } from "vitest";
import * as control from "../../../src/api/control.ts";
import { Random } from "../../../src/math/random.ts";
import * as cfree from "../../../src/node/index.ts";
import { freeArc } from "../../../src/planners/control/arcs.ts";
import { DATA, describeWithData } from "../../support/shared-data.ts";
import { distanceTo } from "../../support/toy-problems.ts";
import { crate, crossDepot, drive, drum, gapTo, move, ROUTES } from "./drive.js";
import { driveAmong, RADIUS, scanOf, worldOf } from "./scenes.ts";

const controller = (options) => control.createDynamicWindow({ radius: RADIUS, ...options });
const goal = [9, 5];
const CUP = [crate(6, 5, 0.1, 1.5), crate(5, 3.5, 1, 0.1), crate(5, 6.5, 1, 0.1)];

function expectArrival(run, [x, y] = goal) {
  expect(run.status).toBe("arrived");
  expect(Math.hypot(run.pose[0] - x, run.pose[1] - y)).toBeLessThanOrEqual(0.1);
  expect(run.leastGap).toBeGreaterThan(0);
}

test("the free length of an arc is what marching along it finds", () => {
  const random = new Random(1);
  for (let trial = 0; trial < 300; trial++) {
    const things = Array.from({ length: 6 }, () => drum(random.between(-2, 2), random.between(-2, 2), 0.3));
    if (gapTo(things, [0, 0]) <= 0) continue;
    const curvature = trial % 10 === 0 ? 0 : random.between(-2, 2) ** 3;
    const arc = { speed: 1, lateralSpeed: 0, turnRate: curvature };
    let marched = 0;
    while (marched < 4 && gapTo(things, move([0, 0, 0], arc, marched)) > 0) marched += 0.002;
    const points = things.flatMap(({ x, y }) => [x, y]);
    expect(freeArc(points, 0.3, curvature, 4), `trial ${trial}`).toBeCloseTo(marched, 2);
  }
});

test("among random clutter, it keeps to its limits and could always brake on its arc", () => {
  const random = new Random(2);
  const limits = { maxSpeed: 2, maxTurnRate: 1, maxAcceleration: 0.6, maxTurnAcceleration: 1.5 };
  for (let trial = 0; trial < 6; trial++) {
    const things = Array.from({ length: 9 }, (_, i) => drum(2.5 + 0.6 * i, random.between(2, 8), 0.4));
    const run = driveAmong(controller(limits), things, { goal }, { heading: trial, scanner: { maxRange: 2 } });
    expectArrival(run);
    for (const [i, command] of run.commands.entries()) {
      const before = run.commands[i - 1] ?? { speed: 0, turnRate: 0 };
      const changes = [(command.speed - before.speed) / 0.06, (command.turnRate - before.turnRate) / 0.15];
      expect(Math.max(...[...changes, command.speed / 2, command.turnRate].map(Math.abs))).toBeLessThan(1 + 1e-9);
      const time = 0.1 + Math.max(command.speed / 0.6, Math.abs(command.turnRate) / 1.5) / 2;
      const gaps = [0.25, 0.5, 0.75, 1].map((share) => gapTo(things, move(run.poses[i], command, share * time)));
      expect(Math.min(...gaps)).toBeGreaterThan(RADIUS);
      expect(command.speed * time).toBeLessThan(2 - RADIUS);
    }
  }
});

test("it finds its way out of a cup, also with a scanner that sees only a little way ahead", () => {
  for (const scanner of [{}, { fieldOfView: Math.PI, maxRange: 1.5 }])
    expectArrival(driveAmong(controller(), CUP, { goal }, { scanner }));
});

test("it passes a door that leaves 0.1 beyond its margin", () => {
  const jambs = [-1, 1].map((side) => crate(5, 6.13 + side * 4.35, 0.1, 4));
  expectArrival(driveAmong(controller(), jambs, { goal }));
});

test("it follows a path that ends where it began", () => {
  const path = [1, 7, 7, 1, 1].map((x, i) => [x, i === 2 || i === 3 ? 10 : 5]);
  const run = driveAmong(controller(), [], { path });
  expectArrival(run, [1, 5]);
  expect(Math.max(...run.poses.map((pose) => distanceTo(path, pose)))).toBeLessThan(0.25);
  expect(distanceTo(run.poses, [7, 10])).toBeLessThan(0.5);
});

test("it is stuck before a shut door, and goes on when that opens", () => {
  const [same, door] = [controller(), [crate(5, 5, 0.1, 30)]];
  const waiting = driveAmong(same, door, { goal });
  expect([waiting.status, waiting.commands.at(-1).speed]).toEqual(["stuck", 0]);
  expect(waiting.leastGap).toBeGreaterThan(0);
  expectArrival(driveAmong(same, [], { goal }, { start: waiting.pose }));
});

test("it reads a clockwise scanner that is mounted ahead and backwards, with dropouts, through JSON", () => {
  const [world, finder, random] = [worldOf(CUP), control.createRangeFinder({ beams: 180 }), new Random(3)];
  const inputAt = ([x, y, heading]) => {
    const scan = finder.scan(world, [x + 0.2 * Math.cos(heading), y + 0.2 * Math.sin(heading), heading + Math.PI]);
    const ranges = scan.ranges.map((range) => (random.next() < 0.1 ? Number.NaN : Math.min(range, 11))).reverse();
    const angle_min = scan.angle_min + 179 * scan.angle_increment;
    const message = { ...scan, header: {}, ranges, angle_min, angle_increment: -scan.angle_increment };
    return { scan: JSON.parse(JSON.stringify(message)), goal };
  };
  const mounted = controller({ sensorPose: [0.2, 0, Math.PI] });
  expectArrival(drive(mounted, { start: [1, 5, 0], inputAt, thingsNear: () => CUP, radius: RADIUS }));
});

test.each([
  ["no reading", Number.NaN, 0.4],
  ["zeros", 0, 0.4],
  ["something too near to measure", -Infinity, 0.4],
  ["nothing in range", Infinity, 0.5],
])("with %s all round, it goes from a speed of 0.5 to the right one", (_, range, speed) => {
  const scan = scanOf(new Float32Array(90).fill(range));
  const command = controller().step({ pose: [1, 5, 0], velocity: { speed: 0.5, turnRate: 0 }, scan, goal });
  expect(command.speed).toBeCloseTo(speed, 12);
});

test("it says what is wrong with its input", () => {
  const input = { pose: [0, 0, 0], scan: scanOf([1, 2, 3]), goal };
  expect(() => control.createDynamicWindow({})).toThrow("radius must be a finite number");
  expect(() => controller({ maxSpeeed: 1 })).toThrow("maxSpeed");
  expect(() => controller({ period: 0 })).toThrow("period must be a number above 0");
  expect(() => controller().step({ ...input, pose: [0, 0] })).toThrow("pose must be a list of 3");
  expect(() => controller().step({ ...input, path: [goal] })).toThrow("either a goal or a path");
  expect(() => controller().step({ ...input, goal: undefined, path: [] })).toThrow("path must be a list");
  expect(() => controller().step({ ...input, scan: { ranges: [] } })).toThrow("scan.range_min");
});

describeWithData("in the depot", () => {
  test.each(ROUTES.slice(0, 2))(
    "it goes from $start to $goal past obstacles that are not on the map",
    async (route) => {
      const grid = await cfree.loadGrid(`${DATA}/rosmaps/nav2/depot.yaml`);
      const run = crossDepot({ ...cfree, ...control }, grid, route, 1, { limits: { maxSpeed: 1 } });
      expect(run.strays.length).toBeGreaterThanOrEqual(3);
      for (const { x, y } of run.strays) expect(distanceTo(run.path, [x, y])).toBeLessThan(1e-9);
      expectArrival(run, route.goal);
    },
  );
});
