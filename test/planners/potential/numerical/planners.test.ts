import { describe, expect, test } from "vitest";
import {
  checkPath,
  createRobot,
  createWorld,
  loadRequest,
  loadRobot,
  plan,
  polygon,
} from "../../../../src/node/index.ts";
import { FlatOracle } from "../../../support/oracle-flat.ts";
import { DATA, describeWithData } from "../../../support/shared-data.ts";
import { replay } from "../../../support/specimens.ts";
import { rectangle } from "../../../support/toy-problems.ts";

const bounds = { min: [0, 0], max: [8, 8] };
const disc = { type: "disc", radius: 0.2 };

/** A disc and a wall with a door of this width. */
function doorway(width) {
  const obstacles = [-1, 1].map((side) => ({ points: rectangle(4, 6 + side * (4 + width / 2), 0.3, 8) }));
  const world = createWorld(obstacles.map(polygon), { bounds });
  const problem = { robot: createRobot(disc), world, start: [1, 1], goal: [7, 1] };
  return { problem, judge: new FlatOracle({ robot: disc, obstacles }) };
}

test("best-first passes a door that only fine levels show, and finds no path where the disc does not fit", () => {
  const { problem, judge } = doorway(0.55);
  expect(replay(judge, plan(problem, { planner: "best-first" }).waypoints, 200)).toBeUndefined();
  expect(plan(doorway(0.39).problem, { planner: "best-first", plannerOptions: { cells: 64 } })).toMatchObject({
    status: "no-path",
    reason: expect.stringContaining("in steps of 0.25"),
  });
});

describe.each(["best-first", "rpp", "valley", "constrained-motion"])("%s", (planner) => {
  test("ends within the tolerance of a position that lies behind a wall", () => {
    const { problem, judge } = doorway(0);
    const goal = { position: [5, 1], tolerance: 1.6 };
    const { status, waypoints } = plan(
      { ...problem, goal },
      { planner, plannerOptions: { cells: 64 }, maxIterations: 2000 },
    );
    expect(status).toBe("solved");
    expect(replay(judge, waypoints, 100)).toBeUndefined();
    expect(Math.hypot(waypoints.at(-1)[0] - 5, waypoints.at(-1)[1] - 1)).toBeLessThanOrEqual(1.6);
  });

  test.each([
    ["simple", "sum"],
    ["simple", "log-sum-exp"],
    ["improved", "max"],
    ["improved", "min-max"],
  ])("brings the tip of an arm past a post with the %s potential and %s", (potential, arbitration) => {
    const links = ["upper", "lower"].map((name, i) => ({ name, parent: i ? "upper" : "base", length: 1 }));
    const description = { robot: { type: "chain", links }, obstacles: [{ points: rectangle(1.3, 1.3, 0.3, 0.3) }] };
    const goal = { link: "lower", point: [1, 0], position: [-0.5, 1.5] };
    const world = createWorld(description.obstacles.map(polygon));
    const problem = { robot: createRobot(description.robot), world, start: [-0.3, 0.6], goal };
    const { status, waypoints } = plan(problem, { planner, plannerOptions: { potential, arbitration, cells: 64 } });
    expect(status).toBe("solved");
    expect(replay(new FlatOracle(description), waypoints, 100)).toBeUndefined();
    const [a, b] = waypoints.at(-1);
    const miss = Math.hypot(Math.cos(a) + Math.cos(a + b) + 0.5, Math.sin(a) + Math.sin(a + b) - 1.5);
    expect(miss).toBeLessThanOrEqual(1e-3);
  });
});

test("with driveOnRight, two robots that meet each keep to their right", () => {
  const members = ["east", "west"].map((name) => ({ name, robot: disc }));
  const problem = {
    robot: createRobot({ type: "team", members }),
    world: createWorld([], { bounds: { min: [0, 0], max: [16, 2] } }),
    start: [1, 1, 15, 1],
    goal: [15, 1, 1, 1],
  };
  const options = { planner: "constrained-motion", plannerOptions: { driveOnRight: true }, shorten: false };
  const { waypoints } = plan(problem, options);
  const [, eastY, , westY] = waypoints.find(([eastX, , westX]) => eastX >= westX);
  expect(eastY).toBeLessThan(1);
  expect(westY).toBeGreaterThan(1);
});

test.each([
  ["best-first", { cells: 5000 }, /cells must be at most 4096 in the plane/],
  ["rpp", { arbitration: "mean" }, /arbitration/],
  ["constrained-motion", { driveOnRight: true, potential: "improved" }, /needs the simple potential/],
])("%s refuses %j", (planner, plannerOptions, message) => {
  expect(() => plan(doorway(1).problem, { planner, plannerOptions })).toThrow(message);
});

describeWithData("a Panda", () => {
  test.each(["best-first", "rpp"])("%s reaches into a shelf, in the posture of the goal", async (planner) => {
    const robot = await loadRobot(`${DATA}/arms/panda/panda.urdf`, { srdf: `${DATA}/arms/panda/panda.srdf` });
    const folder = `${DATA}/arms/panda/problems/bookshelf_tall_panda`;
    const problem = await loadRequest(robot, `${folder}/request0001.yaml`, { scene: `${folder}/scene0001.yaml` });
    const result = plan(problem, { planner, maxIterations: 1000, timeout: 50 });
    expect(result.status).toBe("solved");
    expect(checkPath(problem, result).valid).toBe(true);
  });
});
