import { plan } from "cfree";
import { expect, test } from "vitest";
import { loadSource, summaryOf } from "../../playground/core/source.ts";
import { sourceFrom } from "../../playground/files/compose.ts";
import { bundleOf, completes } from "../../playground/files/gather.ts";
import { entriesOf } from "../../playground/files/roles.ts";
import { savedProblem } from "../../playground/files/save.ts";
import { loadProblem } from "../../src/api/browser.ts";

const utf16 = (text) => Buffer.from(text, "utf16le");
const ENCODINGS = {
  "a byte-order mark and CRLF": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "UTF-16": (text) => utf16(`\ufeff${text}`),
  "UTF-16 with no mark": utf16,
  "big-endian UTF-16 with no mark": (text) => utf16(text).swap16(),
  "Windows-1252 and CR": (text) => Buffer.from(text.replaceAll("\n", "\r"), "latin1"),
};

const tetrahedron = (side) =>
  `v 0 0 0\nv ${side} 0 0\nv 0 ${side} 0\nv 0 0 ${side}\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 1 4 3\n`;
const urdf = (mesh) => `<robot name="crane"><link name="foot"/><link name="flèche">
  <collision><geometry><mesh filename="${mesh}"/></geometry></collision></link>
  <joint name="slew" type="continuous"><parent link="foot"/><child link="flèche"/><axis xyz="0 0 1"/></joint></robot>`;
const ROOM = `# Une pièce.
version: 1
robot: { type: point }
world: { map: plan à.MAP }
start: [0, 0]
goal: [2, 0]
`;
const MAP = "type octile\nheight 1\nwidth 3\nmap\n...\n";

function filesOf(texts, encode = (text) => Buffer.from(text)) {
  return Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, new Uint8Array(encode(text))]));
}

async function opened(files, shown) {
  const source = await sourceFrom(bundleOf(entriesOf(files)[0], files, shown));
  return { source, problem: await loadSource(source) };
}

test.each(Object.entries(ENCODINGS))("files with %s are opened and saved as plain ones are", async (_, encode) => {
  const { source, problem } = await opened(filesOf({ "plan à.MAP": MAP, "ma pièce.YAML": ROOM }, encode));
  expect(summaryOf(source)).toBe("Une pièce.");
  const saved = savedProblem({ source, loaded: problem, problem, edits: { goal: [1, 0] }, settings: {} });
  expect(saved).toBe(
    ROOM.replace("{ type: point }", "{type: point}")
      .replace(/\{ (map.*) \}/, "{$1}")
      .replace("[2", "[1"),
  );

  const crane = await opened(filesOf({ "Grue.URDF": urdf("meshes/flèche.OBJ"), "flèche.OBJ": tetrahedron(1) }, encode));
  expect(crane.problem.robot.links).toEqual(["foot", "flèche"]);
});

test.each([
  ["..\\meshes\\jib.obj", "jib.obj"],
  ["package://crane\\meshes\\jib.obj", "JIB.OBJ"],
  ["package://crane/meshes/long%20jib.obj", "long jib.obj"],
  ["file:///home/me/crane/Bob's jib &amp; hook.obj", "Bob's jib & hook.obj"],
  ["C:\\Users\\me\\jib.obj", "jib.obj"],
  ["meshes/flèche.obj", "flèche.obj".normalize("NFD")],
])("the address %s finds the loose file %s", async (address, name) => {
  const { problem } = await opened(filesOf({ "crane.urdf": urdf(address), [name]: tetrahedron(1) }));
  expect(problem.robot.links).toHaveLength(2);
});

test("a summary leaves out the marker of a document and the address of its schema", () => {
  const files = filesOf({ "room.yaml": `# yaml-language-server: $schema=schema.json\n---\n${ROOM}` });
  expect(summaryOf({ path: "room.yaml", files })).toBe("Une pièce.");
});

test("a loose mesh does not take the place of one in a folder", () => {
  const files = filesOf({
    "crane.urdf": urdf("package://crane/meshes/jib.obj"),
    "meshes/jib.obj": tetrahedron(1),
    "jib.obj": tetrahedron(2),
  });
  expect(Object.keys(bundleOf("crane.urdf", files).files)).toEqual(Object.keys(files));
});

test("a robot finds its SRDF whatever the case", async () => {
  const srdf = (group) => `<robot name="crane"><group name="${group}"><joint name="slew"/></group></robot>`;
  const texts = { "CRANE_TALL.URDF": urdf("a.obj"), "a.obj": tetrahedron(1) };
  const { problem } = await opened(filesOf({ ...texts, "crane.srdf": srdf("short"), "crane_tall.srdf": srdf("tall") }));
  expect(Object.keys(problem.robot.groups)).toEqual(["tall"]);
});

test("a xacro file finds a loose mesh in its package", async () => {
  const text = urdf("file://$(find crane)/meshes/jib.obj").replace(
    "<robot",
    '<robot xmlns:xacro="http://ros.org/wiki/xacro"',
  );
  const { problem } = await opened(filesOf({ "crane.urdf.XACRO": text, "jib.obj": tetrahedron(1) }));
  expect(problem.robot.links).toHaveLength(2);
});

test("a MoveIt request finds its scene whatever the case", async () => {
  const request = `start_state: { joint_state: { name: [slew], position: [0.5] } }
goal_constraints: [{ joint_constraints: [{ joint_name: slew, position: 1.5 }] }]
`;
  const scene = `world:
  collision_objects:
    - id: ball
      primitives: [{ type: sphere, dimensions: [0.1] }]
      primitive_poses: [{ position: [5, 0, 0], orientation: [0, 0, 0, 1] }]
`;
  const texts = {
    "crane.urdf": urdf("a.obj"),
    "a.obj": tetrahedron(1),
    "REQUEST1.YAML": request,
    "Scene1.yaml": scene,
  };
  const { problem } = await opened(filesOf(texts));
  expect(problem.world.obstacles.map(({ name }) => name)).toEqual(["ball"]);
  expect(plan(problem).waypoints).toEqual([[0.5], [1.5]]);
});

test("in a browser, a folder may have # or an accent as macOS writes it in its name", async () => {
  const files = { "C# à/room.yaml": ROOM, ["C# à/plan à.MAP".normalize("NFD")]: MAP };
  expect((await loadProblem("C# à/room.yaml", { files })).world.grid.width).toBe(3);
});

test("only a saved copy of the problem on show borrows its files", async () => {
  const { source } = await opened(filesOf({ "site/room.yaml": ROOM, "site/plan à.MAP": MAP }));
  expect((await opened(filesOf({ "room (1).yaml": ROOM }), source)).problem.world.grid.width).toBe(3);

  const other = filesOf({ "hall.yaml": ROOM });
  const flat = { path: "room.yaml", files: filesOf({ "room.yaml": ROOM, "plan à.MAP": MAP }) };
  await expect(opened(other, flat)).rejects.toThrow("plan à.MAP");
  expect(completes(filesOf({ ["plan à.MAP".normalize("NFD")]: MAP }), { entry: "hall.yaml", files: other })).toBe(true);
});
