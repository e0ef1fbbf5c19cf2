import { expect, test } from "vitest";
import * as cfree from "../../src/node/index.ts";
import { freeState, Tally } from "../collision/support.ts";
import { Oracle } from "../support/oracle.ts";
import { mix } from "../support/oracle-math.ts";
import { inRandomWorld, randomRobot } from "../support/random-robots.ts";
import { forSeeds } from "../support/random-robots-dice.ts";
import { robotOf, setupOf } from "../support/random-robots-load.ts";

const { checkAhead, checkPath, circle, createRobot, createWorld, plan, startingAt } = cfree;

const disc = createRobot({ type: "disc", radius: 0.5 });
const among = (...places: number[][]) => ({
  robot: disc,
  world: createWorld(
    places.map((position) => circle({ name: "post", radius: 0.5, position })),
    { bounds: { min: [-9, -9], max: [19, 19] } },
  ),
});
const pathOf = (...numbers: number[]) => ({
  waypoints: numbers.flatMap((x, i) => (i % 2 === 0 ? [[x, numbers[i + 1]]] : [])),
});
const CORNER = pathOf(0, 0, 10, 0, 10, 10);

test("what lies behind the robot does not matter", () => {
  const rest = { names: ["x", "y"], ...pathOf(6, 0, 10, 0, 10, 10), length: 14 };
  expect(checkAhead(among([2, 0]), CORNER, { at: [6, 0] })).toEqual({ valid: true, certified: true, passed: 1, rest });
});

test.each([
  [[0, 0], 1],
  [[-1, 0], 1],
  [[9.9, 0.05], 1],
  [[10, 0], 2],
  [[9.95, 0.1], 2],
  [[10, 10], 2],
])("at %j, %i waypoints are passed", (at, passed) => {
  const waypoints = [at, ...CORNER.waypoints.slice(passed)];
  expect(checkAhead(among(), CORNER, { at })).toMatchObject({ passed, rest: { waypoints } });
});

test("a blocked path says how far it is free", () => {
  const outlook = checkAhead(among([10, 5]), CORNER, { at: [6, 0] });
  expect(outlook).toMatchObject({ valid: false, reason: expect.stringMatching(/^on the way to waypoint 3: .* post/) });
  expect(!outlook.valid && 8 - outlook.free.length).toSatisfy((short: number) => short > 0 && short < 0.05);
  expect(checkAhead(among([6, 0]), CORNER, { at: [6, 0] })).toMatchObject({ valid: false, free: { waypoints: [] } });
});

test("the way back onto the path is judged too", () => {
  expect(checkAhead(among([7, -1.5]), CORNER, { at: [4, -3] }).valid).toBe(false);
  expect(checkAhead(among([7, -1.5]), CORNER, { at: [4, 0] }).valid).toBe(true);
});

test("where a path comes by twice, the first time counts unless it is passed", () => {
  const [setup, there] = [among([9, 0]), pathOf(0, 0, 10, 0, 0, 0)];
  expect(checkAhead(setup, there, { at: [4, 0] })).toMatchObject({ valid: false, passed: 1 });
  expect(checkAhead(setup, there, { at: [4, 0], passed: 2 })).toMatchObject({ valid: true, rest: { length: 4 } });
});

test("an encoder that wraps does not send a joint the long way round", () => {
  const robot = createRobot({ type: "chain", links: [{ length: 1 }] });
  const setup = { robot, world: createWorld([circle({ radius: 0.1, position: [0.8, 0] })]) };
  const outlook = checkAhead(setup, { waypoints: [[2], [4], [5]] }, { at: [3.5 - 2 * Math.PI] });
  expect(outlook).toMatchObject({ valid: true, passed: 1, rest: { length: expect.closeTo(1.5, 9) } });
});

test("what is called free of a path in a changed world is free in a dense replay", async () => {
  const tally = new Tally();
  await forSeeds(25, async (dice) => {
    const setup = inRandomWorld(dice, randomRobot(dice, { girth: 0.3, mostJoints: 4 }));
    const oracle = new Oracle(setup);
    const waypoints = [0, 1, 2, 3].flatMap(() =>
      [freeState(dice, setup, oracle)].filter((state) => state !== undefined),
    );
    if (waypoints.length < 2) return;
    const at = mix(waypoints[0], waypoints[1], 0.01);
    const outlook = checkAhead(setupOf(await robotOf(setup.robot, "simd"), setup), { waypoints }, { at });
    expect(oracle.replay((outlook.valid ? outlook.rest : outlook.free).waypoints, 40)).toBeUndefined();
    tally.add(outlook.valid ? "valid" : "blocked");
  });
  tally.expectAtLeast({ valid: 3, blocked: 3 });
});

const shelf = await cfree.loadProblem("examples/shelf.yaml");
const JOINTS = shelf.robot.groups.arm;
const named = (values: readonly number[]) => Object.fromEntries(JOINTS.map((name, i) => [name, values[i]]));
const REST = [0, 0.2, 0, 1, 0, 0.3, 0];

test("a problem that is taken up again keeps its goals and held joints, and heeds a joint state", () => {
  const problem = {
    robot: shelf.robot,
    group: "arm",
    start: { ...named(REST), grip: 0.01 },
    goal: [{ pan: 1 }, { pan: 2 }],
  };
  const at = REST.map((value) => value + 0.1);
  const again = startingAt(problem, at);
  const result = plan(again);
  expect(result).toMatchObject({ waypoints: [at, REST.with(0, 1)], goalIndex: 0 });
  expect(checkPath(again, result).valid).toBe(true);
  expect([again.hold, startingAt(problem, { ...named(at), grip: 0.02 }).hold]).toEqual([
    { grip: 0.01 },
    { grip: 0.02 },
  ]);
});

test("a constraint that speaks of the start does not drift with each new one", () => {
  const constraints = [{ link: "palm", direction: "start" as const, angleTolerance: 0.1 }];
  const tilted = (angle: number) => REST.with(5, REST[5] + angle);
  const once = startingAt({ robot: shelf.robot, group: "arm", start: REST, goal: REST, constraints }, tilted(0.08));
  expect(plan(once).status).toBe("solved");
  expect(plan(startingAt(once, tilted(0.16))).status).toBe("invalid-start");
  expect(plan({ ...once, start: tilted(0.16), goal: tilted(0.2) }).status).toBe("solved");
});

test.each([
  ['at gives no value for the planned joint "y"', { at: { x: 1 } }],
  ["passed is 4, but the path has 3", { at: [0, 0], passed: 4 }],
  ["at must be", {}],
])("refusal: %s", (message, options) => expect(() => checkAhead(among(), CORNER, options as never)).toThrow(message));
