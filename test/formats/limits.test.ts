import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { LIMITS } from "../../src/errors/limits.ts";
import {
  createRobot,
  loadGrid,
  loadMap,
  loadMesh,
  loadPointCloud,
  loadProblem,
  loadRobot,
} from "../../src/node/index.ts";
import { ROOT } from "../support/command.ts";

const robot = (inside) => `<robot name="r" xmlns:xacro="x">${inside}</robot>`;

function chain(count, type, link = "") {
  const links = Array.from({ length: count + 1 }, (_, i) => `<link name="l${i}">${link}</link>`);
  const joints = Array.from(
    { length: count },
    (_, i) =>
      `<joint name="j${i}" type="${type}"><parent link="l${i}"/><child link="l${i + 1}"/><origin xyz="0 0 0.3"/></joint>`,
  );
  return robot([...links, ...joints].join("\n"));
}

/** Of 10 by 10 grey pixels. It is refused before its checksums are read. */
function pngHolding(raw) {
  const chunk = (type, data) => [
    Buffer.from(data.length.toString(16).padStart(8, "0"), "hex"),
    Buffer.from(type),
    data,
    Buffer.alloc(4),
  ];
  const header = Buffer.from("0000000a0000000a0800000000", "hex");
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    ...chunk("IHDR", header),
    ...chunk("IDAT", deflateSync(raw)),
  ]);
}

const FORK = `<xacro:macro name="m" params="n"><xacro:if value="\${n}">${`<xacro:m n="\${n-1}"/>`.repeat(2)}</xacro:if></xacro:macro>`;

test.each([
  [
    "a.yaml",
    loadProblem,
    () => `a: [${"0,".repeat(1e6 + 1)}]`,
    "a.yaml: the file has more than 1,000,000 lines and commas",
  ],
  ["a.yaml", loadProblem, () => `\na: ${"[".repeat(1e5)}`, "a.yaml:2: values are nested more than 200 deep"],
  ["a.yaml", loadProblem, () => "[{a: ".repeat(1e6), "values are nested more than 200 deep"],
  ["a.yaml", loadProblem, () => "? ".repeat(1e6), "values are nested more than 200 deep"],
  ["a.yaml", loadProblem, () => `${"{a: ".repeat(900)}${"}".repeat(900)}`, "values are nested more than 200 deep"],
  ["a.urdf", loadRobot, () => robot("<a/>".repeat(1e6)), "a.urdf: the file has more than 1,000,000 elements"],
  ["a.urdf", loadRobot, () => robot(`\n${"<a>".repeat(1e5)}`), "a.urdf:2: elements are nested more than 500 deep"],
  [
    "a.urdf",
    loadRobot,
    () => `<!DOCTYPE r [<!ENTITY a "b">]>${robot("&a;")}`,
    "entities of one's own are not expanded",
  ],
  ["a.urdf", loadRobot, () => robot(`${FORK}<xacro:m n="40"/>`), "the expansion takes more than 100,000 steps"],
  ["a.urdf", loadRobot, () => chain(257, "continuous"), "a.urdf:1: the robot has more than 256 moving joints"],
  ["a.urdf", loadRobot, () => chain(1000, "fixed"), "a.urdf:1: the robot has more than 1,000 links"],
  ["a.png", loadGrid, () => pngHolding(Buffer.alloc(2e7)), "a.png: the PNG holds far more pixels than its header says"],
  ["a.json", loadMap, () => `{"type": "Polygon", "coordinates": [[${"[0, 0],".repeat(6e5)}`, "a.json: not valid JSON"],
])("%s beyond a limit is refused (%#)", async (name, load, content, message) => {
  await expect(load(name, { files: { [name]: content() } })).rejects.toThrow(message);
});

const SIDE = "00004e20";
const PLY = "ply\nformat binary_little_endian 1.0\nelement vertex 4000000000\nproperty float x\nend_header\n";

test.each([
  ["a.pgm", loadGrid, "P2 20000 20000 255 0"],
  ["b.pgm", loadGrid, "P5 20000 20000 255 0"],
  ["a.png", loadGrid, Buffer.from(`89504e470d0a1a0a0000000d49484452${SIDE}${SIDE}080000000000000000`, "hex")],
  [
    "a.bmp",
    loadGrid,
    Buffer.from(`424d${"00".repeat(8)}3a00000028000000204e0000204e00000100080001${"00".repeat(27)}0001`, "hex"),
  ],
  ["a.stl", loadMesh, Buffer.concat([Buffer.alloc(80), Buffer.from("ffffffff", "hex")])],
  ["a.ply", loadMesh, PLY],
  ["a.pcd", loadPointCloud, "FIELDS x y z\nPOINTS 4000000000\nDATA binary\n"],
  ["b.pcd", loadPointCloud, "FIELDS x y z\nPOINTS 4000000000\nDATA ascii\n"],
])("%s, whose header only claims a size, is refused by its length", async (name, load, content) => {
  await expect(load(name, { files: { [name]: content } })).rejects.toThrow(/cut short/);
});

test.each([
  ["a long list", `<a b="\${len([0] * 900000)}"/>`],
  ["a long expression", `<a b="\${${"1+".repeat(2000)}1}"/>`],
  ["many attributes", `<a ${Array.from({ length: 3000 }, (_, i) => `a${i}="1"`).join(" ")}/>`],
])("xacro pays for %s by its size", async (_, element) => {
  const files = { "a.urdf": robot(`${FORK.replace("<xacro:if", `${element}<xacro:if`)}<xacro:m n="10"/>`) };
  await expect(loadRobot("a.urdf", { files })).rejects.toThrow("more than 100,000 steps");
});

test("what lies just within a limit is read", async () => {
  const load = (text) => loadRobot("a.urdf", { files: { "a.urdf": text } });
  expect((await load(chain(256, "continuous"))).joints).toHaveLength(256);
  expect((await load(chain(999, "fixed"))).links).toHaveLength(1000);
  const disguised = `<!-- ${"<a>".repeat(600)} -->${'<b c=">"/>'.repeat(600)}<link name="a"/>`;
  expect((await load(robot(disguised))).links).toEqual(["a"]);
});

test("a chain has the same limit as a URDF", () => {
  expect(() => createRobot({ type: "chain", links: Array(257).fill({ length: 1 }) })).toThrow("256 moving joints");
});

test("a file that is too large is refused by its size", async () => {
  const folder = mkdtempSync(join(tmpdir(), "cfree-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "huge.stl");
  writeFileSync(file, "");
  truncateSync(file, 3e9);
  await expect(loadMesh(file)).rejects.toThrow(`${file}: the file has more than 500,000,000 bytes`);
});

test("the manual states each limit", () => {
  const manual = readFileSync(join(ROOT, "docs/limits.md"), "utf8");
  for (const [kind, most] of Object.entries(LIMITS)) expect(manual).toContain(`${most.toLocaleString("en")} ${kind}`);
});

test.each([
  ["robot: {type: sphere, radius: 0.2}", 1, 0],
  ["robot: {type: sphere, radius: 0.2}", 1000, 1],
  ["robot: {type: point}", 1000, 1],
  ["robot: {type: sphere, radius: 0.001}", 8, 0],
  ["robot: {type: rigid3d, mesh: part.obj, scale: 500}", 1, 1],
  ["robot: {type: urdf, urdf: a.urdf}", 1000, 1],
  ["robot: {type: urdf, urdf: a.urdf}", 10, 0],
  ["robot: {type: urdf, urdf: b.urdf}", 1, 1],
])("with %s and a mesh at a scale of %d, %d warnings name millimetres", async (robotLine, scale, count) => {
  const meshAt = (size) =>
    `<collision><geometry><mesh filename="part.obj" scale="${size} ${size} ${size}"/></geometry></collision>`;
  const bounds = robotLine.includes("urdf") ? "" : "bounds: {min: [0, 0, 0], max: [9, 9, 9]}, ";
  const ends = robotLine.includes("urdf")
    ? "[0, 0]"
    : robotLine.includes("rigid")
      ? "[1, 1, 1, 0, 0, 0, 1]"
      : "[1, 1, 1]";
  const files = {
    "part.obj": "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n",
    "a.urdf": chain(2, "continuous", meshAt(0.2)),
    "b.urdf": chain(2, "continuous", meshAt(200)),
    "p.yaml": `version: 1\n${robotLine}\nworld: {${bounds}obstacles: [{mesh: part.obj, scale: ${scale}}]}\nstart: ${ends}\ngoal: ${ends}\n`,
  };
  const { warnings } = await loadProblem("p.yaml", { files });
  expect(warnings.filter((warning) => warning.includes("millimetres"))).toHaveLength(count);
});
