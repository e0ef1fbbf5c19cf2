import { join } from "node:path";
import { expect, test } from "vitest";
import { checkPath, circle, createRobot, createWorld, loadProblem, plan, polygon } from "../../src/node/index.ts";
import { ROOT } from "../support/command.ts";

const robot = createRobot({ type: "chain", links: Array(4).fill({ length: 1, radius: 0.05, limits: [-2.5, 2.5] }) });
const slab = [
  [-3, -3],
  [3, -3],
  [3, -1],
  [-3, -1],
];
const world = createWorld([
  circle({ name: "post", radius: 0.4, position: [2, 1.5] }),
  polygon({ name: "slab", points: slab }),
]);
const tipAt = (position, more) => ({ link: "link4", point: [1, 0], position, ...more });
const problem = { robot, world, start: [0, 0, 0, 0], goal: tipAt([-1, 2.5]) };

function tipOf(angles) {
  let [x, y, heading] = [0, 0, 0];
  for (const angle of angles) {
    heading += angle;
    [x, y] = [x + Math.cos(heading), y + Math.sin(heading)];
  }
  return [x, y];
}

test.each(["rrt-connect", "prm"])("%s brings the tip to its place", (planner) => {
  const result = plan(problem, { planner });
  const [x, y] = tipOf(result.waypoints.at(-1));
  expect(Math.hypot(x + 1, y - 2.5)).toBeLessThan(1e-3);
  expect(checkPath(problem, result).valid).toBe(true);
});

test("places are in the world, wherever the base stands", () => {
  const result = plan({ ...problem, world: undefined, base: { position: [1, 0, 0], orientation: [0, 0, 1, 0] } });
  expect(tipOf(result.waypoints.at(-1))).toEqual([expect.closeTo(2, 2), expect.closeTo(-2.5, 2)]);
});

test("a path is judged by the tolerance", () => {
  const judge = (tolerance) =>
    checkPath({ ...problem, goal: tipAt([4, 0.1], { tolerance }) }, { waypoints: [problem.start] });
  expect(judge(0.11).valid).toBe(true);
  expect(judge(0.09).reason).toBe(
    "the path does not end at a goal: the point on link4 is 0.1 from its place, with a tolerance of 0.09",
  );
});

test.each([
  [[0, 5], /out of reach, by 1 or more/],
  [[1, 1, 1], /out of reach/],
  [[2, 1.4], /lies inside post/],
  [[0, -2], /lies inside slab/],
])("the place %j cannot be met", (position, reason) => {
  expect(plan({ ...problem, goal: tipAt(position) })).toMatchObject({
    status: "invalid-goal",
    reason: expect.stringMatching(reason),
  });
});

test.each([
  [{ all: [] }, /all is an empty list/],
  [{ all: [{ position: [1, 1] }] }, /target 1 needs a link, such as "link4"/],
  [tipAt([1]), /position must be \[x, y\] or \[x, y, z\]/],
  [tipAt([1, 1], { link: "lnk4" }), /Did you mean "link4"/],
  [tipAt([1, 1], { tolerance: 0 }), /tolerance must be a number above 0/],
  [[tipAt([1, 1]), { link: "link4" }], /goal 2: give a position, an orientation or a direction/],
  [tipAt([1, 1], { angleTolerance: 1 }), /angleTolerance needs orientation or direction/],
  [tipAt([1, 1], { normal: [0, 0, 0] }), /normal must not be zero/],
  [tipAt([1, 1], { normal: [0, 1], along: [1, 0] }), /either normal/],
  [tipAt([1, 1], { relativeTo: "link4" }), /relative to itself/],
  [tipAt([1, 1], { orientation: [0, 0, 0, 0] }), /zero quaternion/],
  [{ joint: "link1", lower: 1, upper: 0 }, /lower is above upper/],
  [{ error: () => "0" }, /error must return a number/],
])("a bad goal is refused: %#", (goal, message) => {
  expect(() => plan({ ...problem, goal })).toThrow(message);
});

test("a link of a URDF arm reaches its place", async () => {
  const shelf = await loadProblem(join(ROOT, "examples/shelf.yaml"));
  const known = plan(shelf);
  const named = (result) => Object.fromEntries(result.names.map((name, i) => [name, result.waypoints.at(-1)[i]]));
  const link = shelf.robot.links[7];
  const { position } = shelf.robot.linkPose(link, named(known));
  const result = plan({ ...shelf, goal: { link, position, tolerance: 1e-5 } });
  expect(shelf.robot.linkPose(link, named(result)).position).toEqual(position.map((value) => expect.closeTo(value, 4)));
});

test("a mistake in a file's targets has its line", async () => {
  const text =
    "robot: { type: chain, links: [{ length: 1 }] }\nstart: [0]\ngoal:\n  all:\n    - { link: link1, point: [1, 0], position: [0, 1] }\n";
  const load = (changed) => loadProblem("p.yaml", { files: { "p.yaml": changed } });
  expect(plan(await load(text)).waypoints.at(-1)).toEqual([expect.closeTo(Math.PI / 2, 2)]);
  await expect(load(text.replace("position", "place"))).rejects.toThrow(
    /^p.yaml:5: goal.all\[0\]: unknown key "place"/,
  );
  await expect(load(text.replace("link1", "hand"))).rejects.toThrow(/^p.yaml:3: goal: target 1: unknown link "hand"/);
});
