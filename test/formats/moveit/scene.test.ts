import { describe, expect, test } from "vitest";
import { cornerOf } from "../../../src/geometry/mesh.ts";
import { toTransform } from "../../../src/math/pose.ts";
import { invert, transformPoint } from "../../../src/math/transform.ts";
import { cross, dot, normalize, subtract } from "../../../src/math/vec3.ts";
import { fuzz, near, refusal } from "../robot/support.ts";
import { sceneOf } from "./support.ts";

/** The first object is on line 3. */
const world = (...objects) => `world:\n  collision_objects:\n${objects.map((text) => `  - {${text}}\n`).join("")}`;
const primitive = (type, dimensions) =>
  `id: a, primitives: [{type: ${type}, dimensions: [${dimensions}]}], primitive_poses: [{}]`;
const ball = (id, position = "0, 0, 0") =>
  `id: ${id}, primitives: [{type: sphere, dimensions: [1]}], primitive_poses: [{position: [${position}]}]`;
const only = async (text) => (await sceneOf(text)).obstacles[0];

const ECHOED = `name: (noname)+
robot_state:
  joint_state:
    header: {seq: 0, stamp: {secs: 0, nsecs: 0}, frame_id: "odom"}
    name: [turn, weld, twin, wheel]
    position: [0.5, 1.0, 2.0, 3.0]
    velocity: []
    effort: []
  multi_dof_joint_state:
    header: {stamp: {sec: 0, nanosec: 0}, frame_id: odom}
    joint_names: [mount]
    transforms:
      - translation: {x: 1.0, y: 0.0, z: 0.0}
        rotation: {x: 0.0, y: 0.0, z: 0.0, w: 1.0}
  attached_collision_objects: []
  is_diff: False
robot_model_name: test
fixed_frame_transforms:
  - header: {frame_id: odom}
    child_frame_id: odom
    transform: {rotation: {w: 1.0}}
allowed_collision_matrix:
  entry_names: [base, arm]
  entry_values:
    - enabled: [False, True]
    - enabled: [True, False]
  default_entry_names: []
  default_entry_values: []
link_padding: [{link_name: base, padding: 0.01}, {link_name: arm, padding: 0.01}]
link_scale: [{link_name: base, scale: 1.0}]
object_colors: []
world:
  collision_objects:
    - header: {frame_id: /odom}
      pose:
        position: {x: 0.0, y: 0.0, z: 0.0}
        orientation: {x: 0.0, y: 0.0, z: 0.0, w: 0.0}
      id: 007
      type: {key: '', db: ''}
      primitives: [{type: 3, dimensions: [0.4, 0.1], polygon: {points: []}}]
      primitive_poses: [{position: {x: 1.0, y: 2.0, z: 3.0}}]
      meshes:
        - triangles: [{vertex_indices: [0, 1, 2]}]
          vertices: [{x: 0, y: 0, z: 0}, {x: 1, y: 0, z: 0}, {x: 0, y: 1, z: 0}]
      mesh_poses: [{}]
      planes: [{coef: [0, 0, 1, 1]}]
      plane_poses: [{}]
      subframe_names: []
      subframe_poses: []
      operation: "\\0"
  octomap:
    header: {frame_id: ''}
    octomap: {binary: false, id: '', resolution: 0.0, data: []}
is_diff: false
---
`;

test("a scene as a topic echo writes it", async () => {
  expect(await sceneOf(ECHOED)).toMatchObject({
    obstacles: [
      {
        name: "007",
        shape: { type: "cylinder", length: 0.4, radius: 0.1 },
        position: [1, 2, 3],
        orientation: [0, 0, 0, 1],
      },
      { name: "007", shape: { type: "mesh" } },
      { name: "007", shape: { type: "half-space" }, position: near([0, 0, -1]) },
    ],
    allowed: [["base", "arm"]],
    padding: 0.01,
    state: new Map([["turn", 0.5]]),
    base: { position: [1, 0, 0] },
    warnings: [expect.stringContaining("[0].pose.orientation: the quaternion is zero")],
  });
});

describe("shapes", () => {
  test("a type is a name or a number", async () => {
    for (const type of ["box", "BOX", 1]) {
      expect((await only(world(primitive(type, [1, 2, 3])))).shape).toEqual({ type: "box", size: [1, 2, 3] });
    }
  });

  test("a cone's mesh contains it, and closely", async () => {
    const { mesh } = (await only(world(primitive("cone", [2, 0.5])))).shape;
    const rim = Array.from({ length: 500 }, (_, i) => [0.5 * Math.cos(i), 0.5 * Math.sin(i), -1]);
    for (let t = 0; t < mesh.triangles.length / 3; t++) {
      const [a, b, c] = [0, 1, 2].map((corner) => cornerOf(mesh, t, corner));
      const normal = normalize(cross(subtract(b, a), subtract(c, a)));
      const highest = Math.max(...[[0, 0, 1], ...rim].map((point) => dot(normal, subtract(point, a))));
      expect(highest).toBeLessThan(1e-12);
      for (const [x, y] of [a, b, c]) expect(Math.hypot(x, y)).toBeLessThan(0.501);
    }
  });

  test("a mesh file is scaled by its dimensions", async () => {
    const mesh = "{resource: package://parts/cup.obj, dimensions: [2, 3, 4]}";
    const { shape } = await only(world(`id: a, meshes: [${mesh}], mesh_poses: [{}]`));
    expect([...shape.mesh.vertices].filter(Boolean).sort()).toEqual([2, 3, 4]);
  });

  test.each([
    ["2, 0, 0, -4", [2.1, 5, 5], [1.9, 5, 5]],
    ["-2, 0, 0, 4", [2.1, 5, 5], [1.9, 5, 5]],
    ["1, 0, 0, -0.5", [0.4, 5, 5], [0.6, 5, 5]],
    ["0, 0, 1, 0", [5, 5, -0.1], [5, 5, 0.1]],
    ["0, 0, -1, 0", [5, 5, 0.1], [5, 5, -0.1]],
  ])("with the base at x = 1, the plane %s covers %j", async (coef, inside, outside) => {
    const state = "robot_state: {multi_dof_joint_state: {joint_names: [mount], transforms: [{translation: [1,0,0]}]}}";
    const plane = await only(world(`id: a, planes: [{coef: [${coef}]}], plane_poses: [{}]`) + state);
    const height = (point) => transformPoint(invert(toTransform(plane)), point)[2];
    expect([height(inside), height(outside)]).toEqual(near([-0.1, 0.1]));
  });
});

describe("frames", () => {
  const FRAMES = `robot_state:
  joint_state: {name: [turn, slide], position: [${Math.PI / 2}, 2]}
  multi_dof_joint_state: {joint_names: [mount], transforms: [{translation: [10, 0, 0], rotation: [0, 0, 1, 0]}]}
fixed_frame_transforms:
  - {header: {frame_id: table}, child_frame_id: tray, transform: {translation: [0, 0, 1]}}
  - {header: {frame_id: table}, child_frame_id: odom, transform: {translation: [0, 5, 0]}}
`;

  // The object's pose turns the shape's (1, 0, 0) to (0, 1, 0), and lifts it to (0, 1, 3).
  test.each([
    ["''", [0, 1, 3]],
    ["world", [0, 1, 3]],
    ["odom", [0, 1, 3]],
    ["table", [0, 6, 3]],
    ["tray", [0, 6, 4]],
    ["base", [10, -1, 3]],
    ["hand", [11, -2, 4]],
  ])("an object in %s", async (frame, position) => {
    const pose = "pose: {position: [0, 0, 3], orientation: [0, 0, 1, 1]}";
    const obstacle = await only(world(`${ball("a", "1, 0, 0")}, ${pose}, header: {frame_id: ${frame}}`) + FRAMES);
    expect(obstacle.position).toEqual(near(position));
  });
});

test("operations apply in order", async () => {
  const { obstacles, warnings } = await sceneOf(
    world(
      ball("cleared"),
      "operation: remove",
      ball("removed"),
      "id: removed, operation: !!binary AQ==",
      ball("replaced", "1, 0, 0"),
      ball("replaced", "2, 0, 0"),
      ball("pair", "3, 0, 0"),
      `${ball("pair", "4, 0, 0")}, operation: 2`,
      ball("__proto__", "9, 0, 0"),
      'id: __proto__, operation: "\\x03", pose: {position: [5, 0, 0]}',
      ball("shifted", "9, 0, 0"),
      "id: shifted, operation: move, primitive_poses: [{position: [6, 0, 0]}]",
    ),
  );
  expect(obstacles.map(({ name, position }) => `${name} ${position[0]}`)).toEqual([
    "replaced 2",
    "pair 3",
    "pair 4",
    "__proto__ 5",
    "shifted 6",
  ]);
  expect(warnings).toEqual(['scene.yaml:8: object "replaced" replaces an earlier one of the same id']);
});

test("an entry of the matrix beats a default, and a false default beats a true one", async () => {
  const { allowed } = await sceneOf(`${world(ball("cup"))}allowed_collision_matrix:
  entry_names: [cup, arm, base, stranger]
  entry_values: [[0, 0, 1, 1], [0, 0, 0, 1], [1, 0, 0, 1], [1, 1, 1, 0]]
  default_entry_names: [cup, base, tip]
  default_entry_values: [true, false, false]`);
  expect(allowed).toEqual(["base", "hand", "shadow", "odd"].map((link) => [link, "cup"]));
});

test("uneven padding and a diff draw warnings", async () => {
  const text = "world:\nis_diff: true\nlink_padding: [{link_name: base, padding: 0.02}, {link_name: arm, padding: 0}]";
  expect(await sceneOf(text)).toMatchObject({
    padding: 0.02,
    warnings: [expect.stringMatching(/^scene.yaml:2: the scene is a diff/), expect.stringMatching(/:3: .* 0.02 m$/)],
  });
});

describe("errors", () => {
  test.each([
    ["are the two files swapped?", "goal_constraints: []"],
    ["this is no planning scene", "{}"],
    ["the file must be a mapping", "[1]"],
    ['1: unknown key "wrld". Did you mean "world"?', "wrld: {}"],
    ['Did you mean "collision_objects"?', "world: {collision_object: []}"],
    ['3: world.collision_objects[0]: unknown key "primitive"', world("id: a, primitive: []")],
    ['Did you mean "position"?', world(`${ball("a")}, pose: {postion: [1, 0, 0]}`)],
    ['"x" has no value', world(`${ball("a")}, pose: {position: {x: , y: 1}}`)],
    ["the object has no primitives, meshes or planes", world("id: a")],
    ["there are 1 primitives but 0 primitive_poses", world("id: a, primitives: [{type: 2, dimensions: [1]}]")],
    ['unknown primitive type "9"', world(primitive(9, [1]))],
    ["prisms are not supported", world(primitive(5, [1]))],
    ["dimensions must be a list of 2 numbers", world(primitive("cylinder", [1, 2, 3]))],
    ["sizes must not be negative", world(primitive("sphere", [-1]))],
    ['unknown frame "map"', world(`${ball("a")}, header: {frame_id: map}`)],
    ['unknown operation "7"', world(`${ball("a")}, operation: 7`)],
    ['unknown object "a"', world("id: a, operation: move")],
    ['3: mesh "gone.stl" not found', world("id: a, meshes: [{resource: gone.stl}], mesh_poses: [{}]")],
    [
      "3: a triangle uses vertex 1",
      world("id: a, meshes: [{vertices: [[0,0,0]], triangles: [[0,1,2]]}], mesh_poses: [{}]"),
    ],
    ["must not all be zero", world("id: a, planes: [{coef: [0, 0, 0, 1]}], plane_poses: [{}]")],
    ["--full-length", "world: {collision_objects: ['...']}"],
    ['"object" is missing', "robot_state: {attached_collision_objects: [{link_name: hand}]}"],
    ["a link scale other than 1", "world:\nlink_scale: [{link_name: arm, scale: 1.1}]"],
    ["position must be a list of 2 numbers", "robot_state: {joint_state: {name: [turn, slide], position: [1]}}"],
    [
      'unknown virtual joint "other"',
      "robot_state: {multi_dof_joint_state: {joint_names: [other], transforms: [{translation: [1, 0, 0]}]}}",
    ],
    ["disagree", "world:\nallowed_collision_matrix: {entry_names: [arm, base], entry_values: [[0, 1], [0, 0]]}"],
    ["but 1 values", "world:\nallowed_collision_matrix: {entry_names: [arm, base], entry_values: [[0, 1], [1]]}"],
  ])("%s", async (message, text) => {
    const said = await refusal(() => sceneOf(text));
    expect(said).toMatch(/^scene.yaml:\d+: /);
    expect(said).toContain(message);
  });

  test("damaged files", () => fuzz(ECHOED, sceneOf));
});
