import { describe, expect, test } from "vitest";
import {
  circle,
  createChecker,
  createGrid,
  createRobot,
  createWorld,
  loadProblem,
  plan,
  polygon,
} from "../../src/node/index.ts";

const DISC = { type: "disc", radius: 0.3 };

test("a team of a disc and an arm has the same room at UTM coordinates as at the origin", () => {
  const [x, y] = [500_000, 5_700_000];
  const arm = { name: "b", robot: { type: "chain", links: [{ length: 1 }] }, base: { position: [x + 8, y + 8, 0] } };
  const robot = createRobot({ type: "team", members: [{ name: "a", robot: DISC }, arm] });
  const bounds = { min: [x, y], max: [x + 10, y + 10] };
  const checker = createChecker({
    robot,
    world: createWorld([circle({ radius: 0.5, position: [x + 3, y + 1] })], { bounds }),
  });
  expect(checker.clearance([x + 1, y + 1, 0])).toBeCloseTo(1.2, 6);
  expect([2.19, 2.21].map((along) => checker.isFree([x + along, y + 1, 0]))).toEqual([true, false]);
});

describe("on a map in degrees", () => {
  const field = "POLYGON ((6.06 51.51, 6.061 51.51, 6.061 51.5105, 6.06 51.5105, 6.06 51.51))";
  const load = (more) => {
    const text = `robot: {type: point}\nstart: [6.0601, 51.5102]\ngoal: [6.0609, 51.5102]\nworld:\n  map: f.wkt\n  ${more}\n`;
    return loadProblem("p.yaml", { files: { "p.yaml": text, "f.wkt": field } });
  };

  test.each([
    "obstacles: [{circle: {radius: 5}, position: [6.0605, 51.51025]}]",
    "obstacles: [{polygon: [[6.0604, 51.5101], [6.0606, 51.5101], [6.0605, 51.5104]]}]",
    "bounds: {min: [6.05, 51.50], max: [6.071, 51.5205]}",
  ])("%s is refused", async (line) => {
    await expect(load(line)).rejects.toThrow(/^p.yaml:6: .* must be in metres east and north/);
  });

  test("an obstacle in metres is in the way, and the library refuses one in degrees too", async () => {
    const problem = await load("obstacles: [{circle: {radius: 10}, position: [0, 0]}]");
    expect(plan(problem).waypoints.length).toBeGreaterThan(2);
    expect(() => problem.world.add(circle({ radius: 5, position: [6.0602, 51.5102] }))).toThrow("must be in metres");
  });

  test("a latitude that comes first is named", async () => {
    const problem = await load("padding: 0");
    expect(() => plan({ ...problem, start: [51.5102, 6.0601] })).toThrow(
      "longitude comes first, so write 6.0601, 51.5102",
    );
  });
});

test("where coarse cells shut a door between polygons, the reason names the planner that opens it", () => {
  const post = (y) =>
    polygon({
      points: [
        [0, 0],
        [0.2, 0],
        [0.2, 1.2],
        [0, 1.2],
      ],
      position: [3.9, y],
    });
  const grid = createGrid(Array(4).fill(Array(8).fill(0)), { resolution: 1 });
  const problem = {
    robot: createRobot(DISC),
    world: createWorld([post(0), post(2.8)], { grid }),
    start: [1, 2],
    goal: [7, 2],
  };
  expect(plan(problem)).toMatchObject({ status: "no-path", reason: expect.stringContaining("try navmesh") });
  expect(plan(problem, { planner: "navmesh" }).length).toBeCloseTo(6, 9);
  expect(() => plan({ ...problem, tolerance: 0.1 })).toThrow("tolerance is for a vehicle");
});
