import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { box, checkPath, createChecker, createRobot, loadProblem, plan, timePath } from "../../../src/node/index.ts";
import { folderWith } from "../../support/command.ts";
import { formDistance } from "../../support/oracle-distance.ts";
import { chain } from "../../support/oracle-math.ts";
import { armInPlane, armInSpace, placeIn, replayManipulation } from "../../support/oracle-tasks.ts";
import { urdfDescription } from "../../support/oracle-urdf.ts";
import { pandaShelves } from "../../support/panda-shelves.js";
import { DATA, describeWithData } from "../../support/shared-data.ts";
import { rectangle } from "../../support/toy-problems.ts";
import { BUDGET, exampleData, exampleFile, MAKE_WAY, problemFrom } from "./support.ts";

const stepsOf = ({ steps }, action) => steps.filter((step) => step.action === action);
const [crate, drum] = MAKE_WAY.objects;

function solve(problem, data, arm, seed, samples) {
  const result = plan(problem, { ...BUDGET, seed });
  expect(result, `seed ${seed}`).toMatchObject({ status: "solved", certified: true, planner: "manipulation" });
  expect(replayManipulation(data, arm(result.names), result, samples), `seed ${seed}`).toBeUndefined();
  expect(checkPath(problem, result)).toMatchObject({ valid: true, tolerance: result.tolerance });
  return result;
}

describeWithData("the Panda between shelves", () => {
  const data = pandaShelves(join(DATA, "arms/panda"));
  const file = join(folderWith({ "panda.json": JSON.stringify(data) }), "panda.json");
  const [block] = data.objects;

  test("no single grasp would do: with each, the hand is in a shelf at the start or at the goal", () => {
    const [{ form }] = urdfDescription(data.robot.urdf).links.find(({ name }) => name === data.gripper).shapes;
    const fitting = (placement) =>
      Object.keys(block.grasps).filter((grasp) => {
        const hand = chain(placeIn(block.placements[placement]), placeIn(block.grasps[grasp]));
        return data.world.obstacles.every(
          (one) => formDistance(form, hand, { type: "box", ...one.box }, placeIn(one), 1e-9) > 0,
        );
      });
    expect(Object.keys(block.grasps)).toHaveLength(16);
    expect([fitting(block.start), fitting(block.goal)]).toEqual([
      ["front 90", "front 270"],
      ["back 90", "back 270"],
    ]);
  });

  test("it regrasps, and the oracle replays every step", async () => {
    const robot = urdfDescription(data.robot.urdf);
    const result = solve(await loadProblem(file), data, (group) => armInSpace({ robot, group }, data.gripper), 1, 4);
    const grasps = stepsOf(result, "grasp").map(({ grasp }) => grasp.split(" ")[0]);
    expect([grasps[0], grasps.at(-1)]).toEqual(["front", "back"]);
  });
});

test("the example arm regrasps a carton that lies on its shelf with no gap", async () => {
  const robot = urdfDescription(exampleFile("heron/heron.urdf"));
  const problem = await loadProblem(exampleFile("regrasp.yaml"));
  const arm = (group) => armInSpace({ robot, group, hold: { grip: 0.045 } }, "palm");
  for (const seed of [1, 2, 3]) {
    const result = solve(problem, exampleData("regrasp"), arm, seed, 20);
    expect(stepsOf(result, "grasp").map(({ grasp, placement }) => `${grasp} ${placement}`)).toEqual([
      "front lower",
      "back stand",
    ]);
  }
});

describe("a cart in the plane", () => {
  const robot = { type: "rigid2d", polygon: rectangle(0, 0, 0.6, 0.4) };
  const tote = (name, placements, start, goal) => ({
    name,
    shape: { polygon: rectangle(0, 0, 0.5, 0.5) },
    grasps: { west: { position: [-0.55, 0] } },
    placements: Object.fromEntries(Object.entries(placements).map(([label, position]) => [label, { position }])),
    start,
    goal,
  });
  const walls = [-2.2, 2.2].map((y) => ({ name: "wall", polygon: rectangle(0, y, 0.2, 3.6) }));
  const yard = (objects) => ({
    task: "manipulation",
    robot,
    world: { bounds: { min: [-4, -3], max: [4, 3] }, obstacles: walls },
    objects,
    start: [-3, 0, 0],
  });
  const carried = async (data, seed) =>
    stepsOf(
      solve(await problemFrom(data), data, () => armInPlane(robot), seed),
      "carry",
    ).map(({ object }) => object);

  test.each([1, 2, 3])(
    "clears a doorway that is far from every grasp, and leaves the rest alone (seed %i)",
    async (seed) => {
      const idlers = [-2, 2].map((y) => tote(`idle ${y}`, { here: [-2.5, y], there: [-1.5, y] }, "here"));
      const objects = [
        tote("load", { in: [-2, 1], out: [3, 1] }, "in", "out"),
        ...idlers,
        tote("plug", { door: [0, 0], aside: [-2, -1] }, "door"),
      ];
      expect((await carried(yard(objects), seed)).filter((name) => name !== "load")).toEqual(["plug"]);
    },
  );

  test("swaps two objects by way of a third place", async () => {
    const places = { a: [-2, 1], b: [-2, -1], spare: [2, 0] };
    expect(await carried(yard([tote("one", places, "a", "b"), tote("two", places, "b", "a")]), 1)).toHaveLength(3);
  });

  test("swaps four pairs with one spare place", async () => {
    const spots = Array.from({ length: 9 }, (_, i) => [`s${i}`, [3 * (i % 3), 2 * Math.floor(i / 3)]]);
    const objects = spots.slice(1).map((_, i) => tote(`t${i}`, Object.fromEntries(spots), `s${i}`, `s${i ^ 1}`));
    const data = { ...yard(objects), world: { bounds: { min: [-4, -3], max: [9, 7] }, obstacles: [] } };
    const result = solve(await problemFrom(data), data, () => armInPlane(robot), 1, 4);
    expect(stepsOf(result, "carry").length).toBeGreaterThanOrEqual(12);
  });

  test.each([
    [0, "solved"],
    [0.0008, "timeout"],
  ])("two objects may touch, within one tolerance between them (%f deep)", async (depth, status) => {
    const objects = [tote("one", { a: [-2, 1], b: [2, 1] }, "a", "b"), tote("two", { c: [2.5 - depth, 1] }, "c")];
    expect(plan(await problemFrom(yard(objects)), { ...BUDGET, maxIterations: 1500 }).status).toBe(status);
  });

  test("says what held it up when the budget runs out", async () => {
    const notesOf = async (data) => plan(await problemFrom(data), { ...BUDGET, maxIterations: 400 }).notes;
    const load = tote("load", { in: [-2, 1], out: [3, 1] }, "in", "out");
    expect(await notesOf(yard([load, tote("squatter", { out: [3, 1] }, "out")]))).toEqual([
      "no order of moves had been found; in the way of load at its goal: squatter",
    ]);
    expect(await notesOf(yard([load, tote("plug", { door: [0, 0] }, "door")]))).toEqual([
      'the last search that failed was to carry load from "in" to "out"',
    ]);
    const grasps = { ...load.grasps, east: { position: [0.55, 0] } };
    const walled = { ...load, grasps, placements: { in: { position: [-0.4, 1] }, out: { position: [0.4, 1] } } };
    expect(await notesOf(yard([walled]))).toEqual([expect.stringMatching(/^load needs a placement .*"west".*"east"/)]);
  });

  test("has nothing to do if all is in place", async () => {
    const problem = await problemFrom(yard([tote("one", { a: [-2, 1] }, "a", "a")]));
    const result = plan(problem);
    expect(result).toMatchObject({ status: "solved", steps: [], waypoints: [[-3, 0, 0]], length: 0 });
    expect(checkPath(problem, result).valid).toBe(true);
  });

  test("never carries an object through a wire that the cart itself would clear", async () => {
    const wire = { name: "wire", polygon: rectangle(-2, 0, 0.01, 1e-4) };
    const data = yard([tote("one", { a: [-2, 1], b: [-2, -1] }, "a", "b")]);
    const wired = { ...data, world: { ...data.world, obstacles: [...walls, wire] } };
    const direct = plan(await problemFrom(data));
    expect(checkPath(await problemFrom(wired), direct).reason).toMatch(/^step 3 \(carry\).*one touches wire/);
    expect(replayManipulation(wired, armInPlane(robot), direct)).toMatch(/one hits wire/);
    expect(await carried(wired, 1)).toEqual(["one"]);
  });
});

describe("a result that has been tampered with", async () => {
  const problem = await problemFrom(MAKE_WAY);
  const result = plan(problem, BUDGET);
  const { steps, waypoints } = result;
  const changed = (index, change) => ({ steps: steps.with(index, { ...steps[index], ...change }) });
  const nudged = (at) => ({ waypoints: waypoints.with(at, waypoints[at].with(3, waypoints[at][3] + 0.002)) });

  test.each([
    ["a hand that misses its grasp", nudged(steps[1].first), /step 2 \(grasp\)/],
    ["a release in mid-air", nudged(steps[3].first), /step 4 \(release\)/],
    ["another start", nudged(0), /does not begin at the start/],
    ["another placement", changed(3, { placement: "doorway" }), /step 4 \(release\)/],
    ["a grasp where the object is not", changed(1, { placement: "aside" }), /drum is at "doorway"/],
    ["a carry that is called a move", changed(2, { action: "move" }), /holds drum/],
    ["a carry of something else", changed(2, { object: "crate" }), /does not hold crate/],
    ["a skipped motion", changed(4, { first: steps[4].first + 1 }), /first must be/],
    ["a grasp in motion", changed(1, { last: steps[1].last + 1 }), /stand still/],
    ["no last release", { steps: steps.slice(0, -1) }, /still holds crate/],
    ["half of the steps", { steps: steps.slice(0, 4) }, /no step covers/],
    [
      "half of the task",
      { steps: steps.slice(0, 4), waypoints: waypoints.slice(0, steps[3].last + 1) },
      /crate ends at "bay"/,
    ],
    [
      "the drum left where it was",
      { steps: [{ action: "move", first: 0, last: steps[4].last }, ...steps.slice(5)] },
      /touches drum/,
    ],
  ])("is refused for %s", (_, change, reason) => {
    expect(checkPath(problem, { ...result, ...change })).toEqual({
      valid: false,
      reason: expect.stringMatching(reason),
    });
  });

  test.each([
    [{ steps: undefined }, /list of steps/],
    [changed(1, { grasp: "rum" }), /step 2: unknown grasp "rum"/],
    [changed(0, { last: 999 }), /step 1: last is 999/],
    [changed(0, { action: "remove" }), /unknown action/],
  ])("is bad input if it is not well formed (%#)", (change, message) => {
    expect(() => checkPath(problem, { ...result, ...change })).toThrow(message);
  });
});

describe("what cannot be done is explained", () => {
  const at = (placement, pose) => ({ objects: [{ ...crate, placements: { ...crate.placements, [placement]: pose } }] });
  test.each([
    [
      at("bay", { position: [9, 0] }),
      "invalid-start",
      /no grasp of crate works at its start: "side" at "bay": .*out of reach/,
    ],
    [
      at("bench", { position: [-0.4, 1.582], angle: 1.570796 }),
      "invalid-goal",
      /"side" at "bench": crate touches bench/,
    ],
    [{ start: [0, 0, 0, 0] }, "invalid-start", /^start: .* touches/],
    [{ goal: [0, 0, 0, 0] }, "invalid-goal", /^goal: hand touches bay/],
  ])("%#", async (change, status, reason) => {
    expect(plan(await problemFrom({ ...MAKE_WAY, ...change }), BUDGET)).toMatchObject({
      status,
      reason: expect.stringMatching(reason),
    });
  });

  test("a wider tolerance admits a placement that is sunk into its support", async () => {
    const data = { ...MAKE_WAY, ...at("bench", { position: [-0.4, 1.582], angle: 1.570796 }), tolerance: 0.005 };
    expect(solve(await problemFrom(data), data, () => armInPlane(data.robot), 1).tolerance).toBe(0.005);
  });
});

describe("bad input", () => {
  const withDrum = (change) => ({ objects: [crate, { ...drum, ...change }] });
  test.each([
    [{ gripper: "hnad" }, /task.json:\d+: gripper: unknown link "hnad"/],
    [{ gripper: undefined }, /gripper must name the link/],
    [
      { gripper: "fore", robot: { ...MAKE_WAY.robot, group: ["upper", "fore", "wrist", "hand"] } },
      /"wrist" does not move fore/,
    ],
    [{ objects: [] }, /objects must be a list of one or more/],
    [withDrum({ start: "dorway" }), /task.json:\d+: "drum": start: unknown placement "dorway". Did you mean "doorway"/],
    [withDrum({ name: "bay" }), /"bay" is already the name/],
    [withDrum({ grasps: {} }), /"drum" has no grasps/],
    [withDrum({ grasps: [{}] }), /expected poses by name/],
    [withDrum({ shape: { sphere: { radius: 1 } } }), /holds polygons and circles/],
    [withDrum({ grasps: { rim: { position: [0, 0, 1] } } }), /stays at z = 0/],
    [{ tolerance: 0 }, /tolerance must be a number above 0/],
    [{ goal: { link: "hand", position: [1, 1] } }, /goal must be one configuration/],
    [{ constraints: [] }, /unknown key "constraints"/],
    [{ timing: {} }, /unknown key "timing"/],
    [{ robot: { ...MAKE_WAY.robot, metric: "embedding" } }, /not for manipulation/],
    [
      {
        world: {
          obstacles: [
            {
              circle: { radius: 1 },
              trajectory: [
                [0, 5, 5],
                [1, 6, 6],
              ],
            },
          ],
        },
      },
      /moving obstacles/,
    ],
    [{ task: "manipulate" }, /unknown task "manipulate"/],
  ])("in a file (%#)", async (change, message) => {
    await expect(problemFrom({ ...MAKE_WAY, ...change })).rejects.toThrow(message);
  });

  test("in the library", async () => {
    const problem = await problemFrom(MAKE_WAY);
    expect(() => plan({ ...problem, robot: createRobot({ type: "disc", radius: 1 }) })).toThrow(/not a disc/);
    expect(() => plan({ ...problem, constraints: [{ joint: "fore", lower: 0, upper: 1 }] })).toThrow(
      /cannot keep constraints/,
    );
    expect(() => plan({ ...problem, objects: [{ ...problem.objects[0], shape: box({ size: [1, 1, 1] }) }] })).toThrow(
      /polygons/,
    );
    expect(() => createChecker(problem)).toThrow(/can only be planned, checked and drawn/);
    expect(() => timePath(problem, plan(problem))).toThrow(/can only be planned, checked and drawn/);
  });
});
