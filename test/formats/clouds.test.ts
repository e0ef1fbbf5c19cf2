import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { createChecker, loadPointCloud, loadProblem, loadRobot, loadScene, pointCloud } from "../../src/node/index.ts";
import { DATA, describeWithData } from "../support/shared-data.ts";
import { fuzzFile, fuzzFiles } from "./damage.js";
import { fuzz, refusal } from "./robot/support.ts";

const read = async (content, name = "c.pcd") => [
  ...(await loadPointCloud(name, { files: { [name]: content } })).points,
];

const POINTS = [1.5, -2, 3, Number.NaN, 0.25, 3, 1.5, 7, 3];
const header = (encoding) => `# .PCD v0.7
VERSION 0.7
FIELDS ring z _ x y
SIZE 2 4 1 8 4
TYPE U I U F F
COUNT 1 1 3 1 1
WIDTH 3
HEIGHT 1
VIEWPOINT 9 9 9 1 0 0 0
POINTS 3
DATA ${encoding}
`;
const ASCII = `${header("ascii")}7 3 0 0 0 1.5 -2\n7 3 0 0 0 nan 0.25\n7 3 0 0 0 1.5 7e0\n`;
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part.buffer ?? part)));
const point = (i) => [Int32Array.of(3), [0, 0, 0], Float64Array.of(POINTS[3 * i]), Float32Array.of(POINTS[3 * i + 1])];
const text = (words) => [...Buffer.from(words)];
const BINARY = bytes(text(header("binary")), ...[0, 1, 2].flatMap((i) => [Uint16Array.of(7), ...point(i)]));
// The column of z is one literal number, and then a copy that overlaps itself.
const PACKED = bytes(
  [9, 7, 0, 7, 0, 7, 0, 3, 0, 0, 0, 6 << 5, 3, 23],
  Float64Array.of(1.5, Number.NaN, 1.5),
  [11],
  Float32Array.of(-2, 0.25, 7),
);
const COMPRESSED = bytes(text(header("binary_compressed")), Uint32Array.of(PACKED.length, 54), [...PACKED]);

test.each([
  ["ascii", ASCII],
  ["ascii from Windows", `\ufeff${ASCII.replaceAll("\n", "\r\n")}\r\n`],
  ["binary", BINARY],
  ["binary, filled up with zeros", bytes([...BINARY], [0, 0, 0, 0])],
  ["compressed", COMPRESSED],
])("PCD: %s", async (_, content) => expect(await read(content)).toEqual(POINTS));

const PLY = `ply\nformat ascii 1.0\nelement vertex 2\n${[..."xyz"].map((axis) => `property float ${axis}\n`).join("")}end_header
0 0 1\n0 0 3000\n`;

test("PLY", async () => expect(await read(PLY, "c.PLY")).toEqual([0, 0, 1, 0, 0, 3000]));

test.each([
  ["c.pcd:10: POINTS is 4, but WIDTH times HEIGHT is 3", ASCII.replace("POINTS 3", "POINTS 4")],
  ['c.pcd:3: there is no field "y"', ASCII.replace("x y", "x w")],
  ["c.pcd:11: unknown encoding", ASCII.replace("ascii", "zip")],
  ["c.pcd:14: this row has 6 numbers", ASCII.replace(" 7e0", "")],
  ["c.pcd:15: the file holds more points", `${ASCII}7 3 0 0 0 1 1\n`],
  ["c.pcd:1: a PCD header has", PLY],
  ["c.pcd: the file is cut short", BINARY.subarray(0, -1)],
  ["c.pcd: the file holds more points", bytes([...BINARY], [1])],
  ["c.pcd: the file is cut short", COMPRESSED.subarray(0, -1)],
  ["c.pcd: the compressed data is damaged", COMPRESSED.with(-PACKED.length + 12, 200)],
])("refusal %#: %s", async (message, content) => expect(await refusal(() => read(content))).toContain(message));

test("damaged files", async () => {
  await fuzz(ASCII, read);
  for (const content of [BINARY, COMPRESSED]) await fuzzFile("c.pcd", content, loadPointCloud);
});

test("a problem file takes clouds and voxels, and filters the robot out at its start", async () => {
  const problem = (filter) => `robot: {type: sphere, radius: 0.1}
world:
  bounds: {min: [0, 0, 0], max: [9, 9, 9]}
  obstacles:
    - {name: file, pointCloud: {points: scans/c.ply, radius: 0.01, scale: 0.001, ${filter}}, position: [1, 0, 0]}
    - {name: list, pointCloud: {points: [[5, 5, 5]], radius: 0.01}}
    - {name: cells, voxels: {cells: [[[0, 0]], [[0, 1]]], resolution: 2}, position: [0, 4, 0]}
start: [1, 0, 0]
goal: [2, 2, 2]`;
  const places = [
    [1, 0, 0],
    [1, 0, 3],
    [5, 5, 5],
    [3, 5, 3],
    [3, 5, 1],
  ];
  const contacts = async (filter) => {
    const checker = createChecker(
      await loadProblem("p.yaml", { files: { "p.yaml": problem(filter), "scans/c.ply": PLY } }),
    );
    return places.map((place) => checker.contact(place)?.[1]);
  };
  expect(await contacts("")).toEqual(["file", "file", "list", "cells", undefined]);
  expect(await contacts("filterRobot: 0.05")).toEqual([undefined, "file", "list", "cells", undefined]);
  expect(await refusal(() => contacts("filterRobot: -1"))).toMatch(/^p.yaml:5: distance must not be negative/);
});

describe("an octomap", async () => {
  const robot = await loadRobot("examples/heron/heron.urdf", { srdf: "examples/heron/heron.srdf" });
  const load = async (octomap) => {
    const scene = `world: {octomap: {origin: {position: [5, 0, 0]}, octomap: {resolution: 0.5, ${octomap}}}}`;
    return (await loadScene(robot, "s.yaml", { files: { "s.yaml": scene } })).world.obstacles;
  };
  // From the root into the child of positive x, y and z, and then always into the first, down to a node four cells wide.
  // Of its children the first is free, and the sixth, which has the greater x and z, is occupied.
  const binary = [0, -64, ...Array(13).fill([3, 0]).flat(), 1, 8];
  const node = (logOdds, children) => [...new Int8Array(Float32Array.of(logOdds).buffer), children];
  const full = [node(2, -128), ...Array(13).fill(node(2, 1)), node(2, 33), node(-0.4, 0), node(2, 0)].flat();

  test.each([
    ["binary", `binary: true, data: [${binary}]`],
    ["full", `binary: false, id: OcTree, data: [${full}]`],
    ["deflated", `binary: true, data: "${deflateSync(Uint8Array.from(binary)).toString("hex")}"`],
  ])("%s", async (_, octomap) => {
    const shape = { blocks: Float64Array.of(1, 0, 1, 2, 1, 2) };
    expect(await load(octomap)).toMatchObject([{ name: "<octomap>", position: [5, 0, 0], shape }]);
  });

  test.each([
    [true, binary],
    [false, full],
  ])("damaged data, with binary %s", (isBinary, data) =>
    fuzzFiles({ data: Uint8Array.from(data) }, (files) => load(`binary: ${isBinary}, data: [${files.data}]`), 100),
  );

  test.each([
    ["is cut short", `binary: true, data: [${binary.slice(0, -1)}]`],
    ["goes on after its tree", `binary: true, data: [${binary}, 0]`],
    ["deeper than 16 levels", `binary: true, data: [${Array(20).fill([3, 0])}]`],
    ["300 is no byte", "data: [300]"],
    ["is damaged", "data: 78DA"],
  ])("refusal: %s", async (message, octomap) => expect(await refusal(() => load(octomap))).toContain(message));
});

describeWithData("public clouds", () => {
  // The counts and sums are those of the loaders of three.js.
  test.each([
    ["bunny.pcd", 397, [-11.545, 40.753, 10.839]],
    ["colored_cloud.pcd", 1000, [-218.513, -513.777, 1210.103]],
    ["lamppost.pcd", 1771, [-17894.469, 131.063, -3798.351]],
    ["lidar_source.ply", 69792, [19072.491, -75793.313, -43291.993]],
    ["milk_color.pcd", 13704, [-770.304, -1874.077, 10610.029]],
    ["table_scene_mug_stereo_textured.pcd", 209280, [19930.186, -9814.718, 264682.155]],
  ])("%s", async (name, count, sums) => {
    const { points } = pointCloud({ ...(await loadPointCloud(`${DATA}/clouds/${name}`)), radius: 0 }).shape;
    const sumOf = (axis) => points.reduce((sum, value, i) => (i % 3 === axis ? sum + value : sum), 0);
    expect([points.length / 3, ...[0, 1, 2].map(sumOf)]).toEqual([count, ...sums.map((sum) => expect.closeTo(sum, 2))]);
  });
});
