import { expect, test } from "vitest";
import { createChecker, loadProblem, loadRequest, loadRobot, loadScene } from "../../src/node/index.ts";

// `turn` spins `hand` about z, 1 m above the base.
const URDF = `<robot name="r"><link name="base"/>
  <link name="hand"><collision><geometry><sphere radius="0.1"/></geometry></collision></link>
  <joint name="turn" type="continuous"><parent link="base"/><child link="hand"/><origin xyz="0 0 1"/><axis xyz="0 0 1"/></joint>
</robot>`;
const robot = await loadRobot("r.urdf", { files: { "r.urdf": URDF } });

const ball = (id, position, more = "") =>
  `{id: ${id}, ${more} primitives: [{type: sphere, dimensions: [0.1]}], primitive_poses: [{position: [${position}]}]}`;
const state = (turn, ...attached) =>
  `{joint_state: {name: [turn], position: [${turn}]}, attached_collision_objects: [${attached}]}`;
const held = (object, more = "") => `{link_name: hand, ${more} object: ${object}}`;
const scene = (robotState, ...objects) => `robot_state: ${robotState}\nworld: {collision_objects: [${objects}]}\n`;
const load = (sceneText, start = state(0)) => {
  const request = `start_state: ${start}\ngoal_constraints: [{joint_constraints: [{joint_name: turn, position: 1}]}]`;
  return loadRequest(robot, "q.yaml", { scene: "s.yaml", files: { "s.yaml": sceneText, "q.yaml": request } });
};
const near = (...values) => values.map((value) => expect.closeTo(value, 9));
const cupAtRest = (problem) => problem.robot.linkPose("cup", { turn: 0 }).position;
const QUARTER = Math.PI / 2;

test.each([
  ["the link's frame", ball("cup", "2, 0, 0", "header: {frame_id: hand},")],
  ["no frame", ball("cup", "2, 0, 0")],
  ["the world's frame", ball("cup", "0, 2, 1", "header: {frame_id: world},")],
])("an object given in %s, by a scene or by a request", async (_, cup) => {
  expect(cupAtRest(await load(scene(state(QUARTER, held(cup)))))).toEqual(near(2, 0, 1));
  expect(cupAtRest(await load(scene(state(3)), state(QUARTER, held(cup))))).toEqual(near(2, 0, 1));
});

test("an id alone takes the object from the world, and a removal leaves it there", async () => {
  const text = scene(state(QUARTER, held("{id: cup}")), ball("cup", "0, 2, 1"));
  const taken = await load(text);
  expect([cupAtRest(taken), taken.world.obstacles]).toEqual([near(2, 0, 1), []]);
  const left = await load(text, state(Math.PI, held("{id: cup, operation: 1}")));
  expect(left.robot).toBe(robot);
  expect(left.world.obstacles).toMatchObject([{ name: "cup", position: near(-2, 0, 1) }]);
});

test("the matrix and touch_links allow contacts, and an appended shape counts", async () => {
  const parts = [
    held(ball("cup", "2, 0, 0"), "touch_links: [base, nail],"),
    held(ball("cup", "0, 2, 0", "operation: append,")),
  ];
  const text = scene(state(0, ...parts), ball("post", "0, 2, 1"));
  const problem = await load(text);
  expect(problem.robot.attached).toEqual([{ name: "cup", link: "hand", touches: ["base"] }]);
  expect(problem.warnings).toEqual([expect.stringContaining('unknown link "nail"')]);
  expect([0, 1, QUARTER].map((turn) => createChecker(problem).isFree([turn]))).toEqual([false, true, false]);
  const matrix = "allowed_collision_matrix: {entry_names: [cup, post], entry_values: [[0, 1], [1, 0]]}";
  expect(createChecker(await load(text + matrix)).isFree([0])).toBe(true);
});

test("a scene alone brings the robot that holds its objects", async () => {
  const files = { "s.yaml": scene(state(0, held(ball("cup", "2, 0, 0")))) };
  expect(cupAtRest({ robot, ...(await loadScene(robot, "s.yaml", { files })) })).toEqual(near(2, 0, 1));
});

test.each([
  ['unknown link "hnad"', `{link_name: hnad, object: ${ball("cup", "0, 0, 0")}}`],
  ['the world has no object "cup"', held("{id: cup}")],
  ["cannot be moved", held("{id: cup, operation: move}")],
  ["already has a link", held(ball("base", "0, 0, 0"))],
])("a scene is refused: %s", async (message, attached) => {
  await expect(load(scene(state(0, attached)))).rejects.toThrow(new RegExp(`^s.yaml:1: .*${message}`));
});

const problemWith = (attached) => {
  const text = `robot:\n  {type: urdf, urdf: r.urdf, attached: [${attached}]}
world: {obstacles: [{name: post, sphere: {radius: 0.1}, position: [0, 2, 1]}]}\nstart: [1]\ngoal: [2]`;
  return loadProblem("p.yaml", { files: { "p.yaml": text, "r.urdf": URDF } });
};
const entry = (name, link, position) =>
  `{name: ${name}, link: ${link}, sphere: {radius: 0.1}, position: [${position}]}`;

test("a problem file joins entries of one name, and hangs one object on another", async () => {
  const entries = [
    entry("tray", "hand", "1, 0, 0"),
    entry("cup", "tray", "1, 0, 0"),
    entry("tray", "hand", "-2, 0, 0"),
  ];
  const checker = createChecker(await problemWith(entries));
  expect([QUARTER, 0, -QUARTER].map((turn) => checker.contact([turn])?.[0])).toEqual(["cup", undefined, "tray"]);
  await expect(problemWith(entry("cup", "hnad", "0, 0, 0"))).rejects.toThrow(/^p.yaml:2: .*Did you mean "hand"/);
});
