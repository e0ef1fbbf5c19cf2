import { join } from "node:path";
import { expect, test } from "vitest";
import { Random } from "../../src/math/random.ts";
import {
  checkPath,
  circle,
  createChecker,
  createRobot,
  createWorld,
  loadProblem,
  loadRobot,
  plan,
} from "../../src/node/index.ts";
import { ROOT } from "../support/command.ts";

const bounds = { min: [0, 0], max: [10, 4] };
const disc = { type: "disc", radius: 0.5 };
const teamOf = (members) => createRobot({ type: "team", members });
const discs = teamOf(["a", "b", "c"].map((name) => ({ name, robot: disc })));
const world = createWorld([circle({ name: "post", radius: 1, position: [5, 2] })], { bounds });

/** The least gap among the discs and the post. */
function gapOf(state) {
  const centres = [0, 2, 4].map((at) => state.slice(at, at + 2));
  const apart = ([ax, ay], [bx, by]) => Math.hypot(ax - bx, ay - by);
  return Math.min(...centres.flatMap((a, i) => [apart(a, [5, 2]) - 1.5, apart(a, centres[(i + 1) % 3]) - 1]));
}

test("a team's clearance is the least among its members and the world", () => {
  const checker = createChecker({ robot: discs, world });
  expect(checker.names).toEqual(["a/x", "a/y", "b/x", "b/y", "c/x", "c/y"]);
  const random = new Random(1);
  for (let i = 0; i < 300; i++) {
    const state = checker.names.map((_, axis) => random.between(0, bounds.max[axis % 2]));
    expect(checker.clearance(state)).toBeCloseTo(Math.max(0, gapOf(state)), 5);
  }
  expect(checker.explain({ a: [1, 1], b: [1.5, 1], c: [9, 1] })).toBe("b touches a");
  expect(checker.explain({ a: [1, 1], b: [3, 1], c: { x: 11, y: 1 } })).toMatch(/^c\/x is at 11, above/);
});

test("discs change places without touching", () => {
  const start = { a: [1, 2], b: [9, 2], c: [3, 2] };
  const problem = { robot: discs, world, start, goal: { a: [9, 2], b: [1, 2], c: [7, 2] } };
  const result = plan(problem, { planner: "rrt-connect" });
  expect(result.waypoints.at(-1)).toEqual([9, 2, 1, 2, 7, 2]);
  for (const [k, to] of result.waypoints.slice(1).entries()) {
    for (let t = 0; t <= 1; t += 0.01)
      expect(gapOf(result.waypoints[k].map((from, i) => from + t * (to[i] - from)))).toBeGreaterThan(0);
  }
  expect(checkPath(problem, result).valid).toBe(true);
  const straight = { waypoints: [result.waypoints[0], result.waypoints.at(-1)] };
  expect(checkPath({ ...problem, world: createWorld([], { bounds }) }, straight).reason).toMatch(/[abc] touches [abc]/);
});

test("two arms keep their own exemptions and states, and meet each other", async () => {
  const folder = join(ROOT, "examples/heron");
  const heron = await loadRobot(join(folder, "heron.urdf"), { srdf: join(folder, "heron.srdf") });
  const pair = (y) =>
    teamOf([
      { name: "left", robot: heron },
      { name: "right", robot: heron, base: { position: [0, y, 0] } },
    ]);
  const both = { left: "ready", right: "ready" };
  const checker = (y) => createChecker({ robot: pair(y), start: both, goal: both });
  expect(checker(2).isFree(both)).toBe(true);
  expect(checker(0.02).explain(both)).toMatch(/^right\/\w+ touches left\/\w+/);
  const hand = heron.links.at(-1);
  const [x, y, z] = heron.linkPose(hand, "ready").position;
  expect(pair(2).linkPose(`right/${hand}`, both).position).toEqual([x, y + 2, z].map((value) => expect.closeTo(value)));
});

test.each([
  [[{ name: "a/b", robot: disc }], /member 1 needs a name with no slash/],
  [Array(2).fill({ name: "a", robot: disc }), /member 2 needs a name of its own/],
  [[{ name: "a", robot: { type: "disc" } }], /member 1: the robot's radius/],
  [[{ name: "a", robot: disc, base: {} }], /the start places a disc/],
  [[{ name: "a", robot: discs }], /but no team/],
  [["disc", "sphere"].map((type) => ({ name: type, robot: { type, radius: 1 } })), /a sphere cannot join a disc/],
  [[], /members must be a list/],
])("a bad team is refused: %#", (members, message) => {
  expect(() => teamOf(members)).toThrow(message);
});

const FILE = `robot:
  type: team
  members:
    - { name: cart, robot: { type: rigid2d, polygon: [[-1, -0.2], [1, -0.2], [0, 0.4]] } }
    - { name: arm, robot: { type: chain, links: [{ length: 2 }] }, base: { position: [5, 0, 0] } }
world: { bounds: { min: [0, 0], max: [10, 4] } }
start: { cart: [2, 1, 0], arm: [1.57] }
goal: { cart: { x: 8, y: 1, heading: 3 }, arm: [1.57] }
`;
const load = (text) => loadProblem("p.yaml", { files: { "p.yaml": text } });

test("a problem file holds a team", async () => {
  const problem = await load(FILE);
  const result = plan(problem);
  expect(result.names).toEqual(["cart/x", "cart/y", "cart/heading", "arm/link1"]);
  expect(result.waypoints.length).toBeGreaterThan(2);
  expect(checkPath(problem, result).valid).toBe(true);
});

test.each([
  ["name: arm", "name: cart", /^p.yaml:5: member 2 needs a name of its own/],
  ["length: 2", "length: -2", /^p.yaml:5: link 1: length/],
  ["start: { cart", "start: { kart", /^p.yaml:7: .*Did you mean "cart"/],
  ["[2, 1, 0]", "[2, 1]", /^p.yaml:7: start: cart must be a list of 3 numbers/],
  ["bounds: { min: [0, 0], max: [10, 4] }", "", /^p.yaml:6: "cart" needs the world's bounds/],
])("a mistake in a team's file is placed: %s", async (right, wrong, message) => {
  await expect(load(FILE.replace(right, wrong))).rejects.toThrow(message);
});
