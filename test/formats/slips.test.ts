// What a stranger's file gets wrong is named, and what it only spells differently is read.
import { expect, test } from "vitest";
import { readPath } from "../../src/formats/result-file.ts";
import { loadFleet, loadMap, loadProblem, loadRequest, loadRobot } from "../../src/node/index.ts";
import { refusal, tetrahedron } from "./robot/support.ts";

const FILES = {
  "a.urdf": `<robot name="r"><link name="base"/>
    <link name="arm"><collision><origin xyz="0.5 0 0"/><geometry><mesh filename="meshes/part.obj" scale="1 1 1"/></geometry></collision></link>
    <joint name="shoulder" type="revolute"><parent link="base"/><child link="arm"/><axis xyz="0 0 1"/><limit lower="-2" upper="2"/></joint></robot>`,
  "meshes/part.obj": tetrahedron(0.5),
  "a.srdf":
    '<robot><group name="all"><joint name="shoulder"/></group><disable_collisions link1="base" link2="arm"/></robot>',
  "limits.yaml": "default_velocity_scaling_factor: 0.5\njoint_limits: {shoulder: {max_velocity: 0.5}}",
  "scene.yaml": `robot_state: {joint_state: {name: [shoulder], position: [0]}}
world: {collision_objects: [{id: ball, primitives: [{type: sphere, dimensions: [0.5]}], primitive_poses: [{position: [3, 0, 0], orientation: [0, 0, 0, 1]}]}]}`,
  "request.yaml": `start_state: {joint_state: {name: [shoulder, finger], position: [0.5, 0]}}
goal_constraints: [{joint_constraints: [{joint_name: shoulder, position: 1}]}]`,
  "chain.yaml":
    "robot: {type: chain, links: [{length: 0.5}, {length: 1}]}\nstart: [0, 0.5]\ngoal: {all: [{link: link2, position: [1, 0.5]}]}",
  "cart.yaml":
    "robot: {type: vehicle, model: unicycle, radius: 0.5, limits: {speed: 1, turnRate: 1}}\nworld: {bounds: {min: [0, 0], max: [9, 9]}}\nstart: [1, 1, 0]\ngoal: [8, 8, 0]",
  "dyno.yaml":
    "environment: {min: [0, 0], max: [9, 9], obstacles: []}\nrobots: [{type: cart, start: [1, 1, 0], goal: [8, 8, 0]}]",
  "models/cart.yaml": "dynamics: unicycle1\nmax_vel: 0.5",
  "map.yaml":
    "image: images/map.pgm\nmode: trinary\nresolution: 0.5\norigin: [0, 0, 0]\nnegate: 0\nfree_thresh: 0.2\noccupied_thresh: 0.6",
  "images/map.pgm": "P2 2 1 255 255 0",
  "a.geojson":
    '{"type": "Feature", "properties": {"radius": "1"}, "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [90, 0], [90, 50], [0, 0]]]}}',
  "a.wkt": "POLYGON ((0.5 0, 90 0, 90 50, 0.5 0))",
  "result.json": '{"names": ["x"], "waypoints": [[0.5], [1]]}',
};

async function request(files) {
  const robot = await loadRobot("a.urdf", { srdf: "a.srdf", jointLimits: "limits.yaml", files, engine: "plain" });
  return loadRequest(robot, "request.yaml", { scene: "scene.yaml", files });
}

function load(name, files) {
  if (name === "result.json") return readPath(files[name], name);
  if (name === "models/cart.yaml") return loadProblem("dyno.yaml", { files });
  if (/^(chain|cart|dyno)/.test(name)) return loadProblem(name, { files });
  return /^map|geojson|wkt/.test(name) ? loadMap(name, { files }) : request(files);
}

function changed(name, from, to) {
  expect(FILES[name]).toContain(from);
  return load(name, { ...FILES, [name]: FILES[name].replaceAll(from, to) });
}

test("the files are sound as they stand", async () => {
  for (const name of Object.keys(FILES)) expect((await load(name, FILES)).warnings ?? []).toEqual([]);
});

test.each([
  ["a.urdf", "parent", "parnet", 'Did you mean "parent"'],
  ["a.urdf", "filename", "fliename", 'Did you mean "filename"'],
  ["limits.yaml", "scaling", "scalling", 'Did you mean "default_velocity_scaling_factor"'],
  ["limits.yaml", "shoulder", "sholder", 'did you mean "shoulder"'],
  ["scene.yaml", "collision_objects", "colision_objects", 'Did you mean "collision_objects"'],
  ["request.yaml", "[shoulder,", "[sholder,", 'Did you mean "shoulder"'],
  ["chain.yaml", "type", "tpye", 'Did you mean "type"'],
  ["chain.yaml", "all", "al", 'Did you mean "all"'],
  ["dyno.yaml", "obstacles", "obstacels", 'Did you mean "obstacles"'],
  ["models/cart.yaml", "max_vel", "max_vell", 'Did you mean "max_vel"'],
  ["map.yaml", "mode", "mdoe", 'Did you mean "mode"'],
  ["map.yaml", "resolution", "resolutoin", 'Did you mean "resolution"'],
  ["a.geojson", "properties", "propertis", 'Did you mean "properties"'],
  ["result.json", "names", "name", 'Did you mean "names"'],
  ...[
    ["a.urdf", "0.5 0 0", "0,5 0 0"],
    ["meshes/part.obj", "0.5", "0,5"],
    ["scene.yaml", "0.5", "0,5"],
    ["limits.yaml", "0.5}", "0,5}"],
    ["chain.yaml", "[1, 0.5]", "[1, 0,5]"],
    ["chain.yaml", "[0, 0.5]", "[0,5, 0,5]"],
    ["chain.yaml", "[0, 0.5]", "[0,5,0,5]"],
    ["cart.yaml", "speed: 1", "speed: 1,5"],
    ["map.yaml", "0.5", "0,5"],
    ["a.geojson", "[90, 0]", "[90,5, 0]"],
    ["a.geojson", '"1"', '"1,5"'],
    ["a.wkt", "0.5", "0,5"],
    ["a.wkt", "90 0", "90 0,5"],
  ].map((change) => [...change, "write a decimal point, not a comma"]),
  ...[
    ["a.urdf", "0.5", "NaN"],
    ["meshes/part.obj", "0.5", "NaN"],
    ["scene.yaml", "0.5", ".nan"],
    ["chain.yaml", "0.5", "NaN"],
    ["map.yaml", "0.5", ".NaN"],
    ["a.geojson", "50", "NaN"],
    ["a.wkt", "50", "NaN"],
    ["result.json", "0.5", "NaN"],
  ].map((change) => [...change, "NaN"]),
])("%s with %s as %s is refused", async (name, from, to, cause) => {
  const message = await refusal(() => changed(name, from, to));
  expect(message).toMatch(new RegExp(`^${name}:\\d+: `));
  expect(message).toContain(cause);
});

test.each([
  ["a.urdf", "collision", "colision", 'Did you mean "collision"'],
  ["a.urdf", "origin", "orgin", 'Did you mean "origin"'],
  ["a.urdf", "axis", "axes", 'Did you mean "axis"'],
  ["a.urdf", "scale", "scael", 'Did you mean "scale"'],
  ["a.urdf", "lower", "lowr", 'Did you mean "lower"'],
  ["a.srdf", "disable_collisions", "disable_collision", 'Did you mean "disable_collisions"'],
  ["a.srdf", "shoulder", "sholder", 'did you mean "shoulder"'],
  ["scene.yaml", "[0, 0, 0, 1]", "[0, 0, 0, 0]", "orientation: the quaternion is zero"],
])("%s with %s as %s, which ROS takes, draws a warning", async (name, from, to, cause) => {
  expect((await changed(name, from, to)).warnings).toEqual([expect.stringContaining(cause)]);
});

test.each([
  ["a.urdf", "meshes/part.obj", "meshes\\part.OBJ"],
  ["map.yaml", "images/map.pgm", "images\\map.PGM"],
  ["chain.yaml", "[0, 0.5]", "[0,0.5]"],
  ["a.geojson", "[90, 0]", "[90, 0,0]"],
  ...[
    "a.urdf",
    "meshes/part.obj",
    "scene.yaml",
    "request.yaml",
    "chain.yaml",
    "map.yaml",
    "a.wkt",
    "result.json",
  ].flatMap((name) => [".5", "+0.5", "5e-1", "5.E-01"].map((half) => [name, "0.5", half])),
])("%s with %s as %s reads the same", async (name, from, to) => {
  const contentOf = ({ robot, ...rest }) => [robot?.compiled.model, rest];
  expect(contentOf(await changed(name, from, to))).toEqual(contentOf(await load(name, FILES)));
});

test("a scenario finds its map under an upper-case extension", async () => {
  const files = { "a.MAP": "type octile\nheight 1\nwidth 2\nmap\n..", "a.scen": "0 maps\\a.map 2 1 0 0 1 0 1" };
  expect((await loadFleet("a.scen", { files })).grid.size).toEqual([2, 1]);
});

test("xacro includes by Windows separators, and by wildcards in the order of the names", async () => {
  const robot = (inside) => `<robot xmlns:xacro="x">${inside}</robot>`;
  const part = (name) =>
    robot(
      `<link name="${name}"/><joint name="${name}" type="fixed"><parent link="base"/><child link="${name}"/></joint>`,
    );
  const parts = Object.fromEntries(["b2", "a1", "c1", ".d1"].map((name) => [`kit/parts/${name}.xacro`, part(name)]));
  const linksOf = async (address) => {
    const files = { ...parts, "kit/a.xacro": robot(`<link name="base"/><xacro:include filename="${address}"/>`) };
    return (await loadRobot("kit/a.xacro", { files, engine: "plain" })).links.slice(1);
  };
  expect(await linksOf("$(find kit)\\parts\\b2.xacro")).toEqual(["b2"]);
  expect(await linksOf("$(find kit)/parts/*.xacro")).toEqual(["a1", "b2", "c1"]);
  expect(await linksOf("parts/?1*")).toEqual(["a1", "c1"]);
  expect(await linksOf("parts/[!a-b]*o")).toEqual(["c1"]);
  expect(await refusal(() => linksOf("parts/*.urdf"))).toContain('no file matches "parts/*.urdf"');
});
