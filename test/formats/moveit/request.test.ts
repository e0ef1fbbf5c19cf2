import { expect, test } from "vitest";
import { readRequest } from "../../../src/formats/moveit/read-request.ts";
import { parseYaml } from "../../../src/formats/yaml.ts";
import { fuzz, refusal } from "../robot/support.ts";
import { model, sceneOf } from "./support.ts";

const baseAt = (x) => `multi_dof_joint_state: {joint_names: [mount], transforms: [{translation: [${x}, 0, 0]}]}`;
const scene = await sceneOf(`robot_state: {joint_state: {name: [turn, slide], position: [0.1, 0.2]}, ${baseAt(1)}}`);
const read = (text) => readRequest(parseYaml(text, "request.yaml"), model, scene);
const goal = (name) => `goal_constraints: [{joint_constraints: [{joint_name: ${name}, position: 1}]}]\n`;

const REQUEST = `start_state:
  joint_state: {name: [turn, weld, twin, wheel, __proto__], position: [0.5, 1, 2, 3, 0.75]}
  ${baseAt(2)}
  attached_collision_objects: []
goal_constraints:
  - name: ''
    joint_constraints:
      - {joint_name: slide, position: 1, tolerance_above: 0.001, tolerance_below: 0.001, weight: 1}
      - {joint_name: weld, position: 0}
      - {joint_name: twin, position: 1}
    position_constraints: []
  - joint_constraints: [{joint_name: turn, position: -1}, {joint_name: slide, position: 2}]
path_constraints: {name: '', joint_constraints: [], orientation_constraints: []}
trajectory_constraints: {constraints: []}
allowed_planning_time: 2.5
`;

test("the start overrides the scene, and the goals share their joints", () => {
  const request = read(REQUEST);
  expect(request).toMatchObject({ joints: ["slide", "turn"], base: { position: [2, 0, 0] }, timeout: 2.5 });
  expect(JSON.stringify(request.start)).toBe('{"turn":0.5,"slide":0.2,"__proto__":0.75}');
  expect(request.goals).toEqual([
    { slide: 1, turn: 0.5 },
    { slide: 2, turn: -1 },
  ]);
});

test("a goal alone is enough", () => {
  expect(read(`${goal("turn")}allowed_planning_time: 0`)).toEqual({
    joints: ["turn"],
    start: { turn: 0.1, slide: 0.2 },
    goals: [{ turn: 1 }],
    constraints: [],
    straight: false,
    base: scene.base,
  });
});

test.each([
  ["are the two files swapped?", "world: {}"],
  ['"goal_constraints" is missing', "group_name: arm"],
  ["there is no goal", "goal_constraints: []"],
  ['goal_constraints[0].joint_constraints[0].joint_name: unknown joint "slid". Did you mean "slide"?', goal("slid")],
  ["the goal names no joint that can be planned", goal("weld")],
  ['joint "__proto__" has a goal, but no start', goal("__proto__")],
  ["is given two positions", REQUEST.replace("turn, position: -1", "slide, position: -1")],
  ['"constraint_region" is missing', "goal_constraints: [{position_constraints: [{link_name: tip}]}]"],
  ["visibility constraints are not supported", `${goal("turn")}path_constraints: {visibility_constraints: [{}]}`],
  [
    "trajectory constraints are not supported",
    `${goal("turn")}trajectory_constraints: {constraints: [{joint_constraints: [{}]}]}`,
  ],
  ['Did you mean "path_constraints"?', `${goal("turn")}path_constraint: {}`],
])("%s", async (message, text) => {
  const said = await refusal(() => read(text));
  expect(said).toMatch(/^request.yaml:\d+: /);
  expect(said).toContain(message);
});

test("damaged files", () => fuzz(REQUEST, read));
