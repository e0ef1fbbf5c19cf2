import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { all, expectNear, ofClass, readPicture } from "../render/support.ts";
import { folderWith, MAIN, node } from "../support/command.ts";

const SQUARE = [
  [11, 46],
  [11.001, 46],
  [11.001, 46.001],
  [11, 46.001],
  [11, 46],
];
const SHED = [
  [11.0004, 46.0002],
  [11.0006, 46.0002],
  [11.0006, 46.0007],
  [11.0004, 46.0007],
  [11.0004, 46.0002],
];

const cwd = folderWith({
  "u.map": "type octile\nheight 3\nwidth 5\nmap\n..@..\n..@..\n.....\n",
  "u.map.scen":
    "version 1\n0\told/place/u.map\t5\t3\t0\t0\t4\t0\t6.83\n0 u.map 5 3 0 0 2 0 0\n\n0 u.map 5 3 1 1 1 1 0\n",
  "other.scen": "version 1\n0 u.map 9 9 0 0 1 1 1\n0 u.map 9 9 0 0 1 0 1\n",
  "short.scen": "version 1\n0 u.map 5 3 0 0\n",
  "u.pgm": "P2 5 3 255  255 255 0 255 255  255 255 0 255 255  255 255 205 255 255",
  "u.yaml": "image: u.pgm\nresolution: 0.5\norigin: [-2, -1, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196",
  "field.geojson": JSON.stringify({ type: "Polygon", coordinates: [SQUARE, SHED] }),
});
const cfree = (line) => node([MAIN, ...line.split(" ")], cwd);
const resultOf = async (line) => JSON.parse((await cfree(`plan ${line} --json`)).stdout);

test.concurrent("a Moving AI map gives whole cells and the octile length, which check certifies", async () => {
  const result = await resultOf("--map u.map --start 0,0 --goal 4,0 --out u.json");
  expect(result).toMatchObject({ id: "u.map", planner: "jps", length: expect.closeTo(4 + 2 * Math.SQRT2, 9) });
  expect(result.waypoints.flat().every(Number.isInteger)).toBe(true);
  expect((await cfree("check --map u.map --start 0,0 --goal 4,0 u.json")).stdout).toMatch(/^certified/);
  expect((await cfree("check --map u.map --radius 0.6 u.json")).status).toBe(1);
});

test.concurrent("navmesh reads the same numbers as corners", async () => {
  const result = await resultOf("--map u.map --start 0,0 --goal 5,0 --planner navmesh --out corners.json");
  expect(result).toMatchObject({
    waypoints: [
      [0, 0],
      [2, 2],
      [3, 2],
      [5, 0],
    ],
    touching: true,
    onCorners: true,
  });
  expect((await cfree("check --map u.map corners.json")).stdout).toMatch(/^certified.*may touch/);
});

test.concurrent("a ROS map takes metres, a radius, unknown cells and snapping", async () => {
  const query = "--map u.yaml --start -1.7,0.2 --radius 0.1";
  expect((await cfree(`plan ${query} --goal 0.2,0.2`)).status).toBe(1);
  const { waypoints } = await resultOf(`${query} --goal 0.2,0.2 --unknown free`);
  expect([waypoints[0], waypoints.at(-1)]).toEqual([
    [-1.7, 0.2],
    [0.2, 0.2],
  ]);
  expect((await resultOf(`${query} --goal -0.9,0.2 --snap`)).waypoints.at(-1)).toEqual([-1.25, 0.25]);
});

test.concurrent("GeoJSON in degrees gives waypoints in degrees and a length in metres", async () => {
  const query = "--map field.geojson --start 11.0001,46.0006 --goal 11.0009,46.0006";
  const { waypoints, length } = await resultOf(`${query} --out field.json`);
  expect(waypoints).toEqual([[11.0001, 46.0006], SHED[3], SHED[2], [11.0009, 46.0006]]);
  // A ten-thousandth of a degree at this latitude is 7.746 m east and 11.115 m north.
  expect(length).toBeCloseTo(2 * Math.hypot(3 * 7.746, 11.115) + 2 * 7.746, 1);
  expect((await cfree(`check ${query} field.json`)).status).toBe(0);
  expect((await cfree("plan --map field.geojson --planner coverage --option width=9 --out field.svg")).stdout).toMatch(
    /covers \d/,
  );
});

test.concurrent.each(["--map u.map", "--workers 2"])(
  "batch answers each row of a .scen in order, with %s",
  async (flags) => {
    const { status, stdout } = await cfree(`batch u.map.scen ${flags}`);
    const results = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(status).toBe(0);
    expect(results.map(({ id, status }) => `${id} ${status}`)).toEqual([
      "u.map.scen#0 solved",
      "u.map.scen#1 invalid-goal",
      "u.map.scen#2 solved",
    ]);
  },
);

test.concurrent("the picture has the map's cells where its scales say, the search and the path", async () => {
  const { waypoints } = await resultOf("--map u.map --start 0,0 --goal 4,0 --planner astar --out u.svg");
  const { root, panels, caption } = readPicture(readFileSync(join(cwd, "u.svg"), "utf8"));
  expectNear(
    panels[0].lines("path").map(([from]) => from),
    waypoints.slice(0, -1),
    0.01,
  );
  const [map] = ofClass(root, "map");
  const { data } = decode(Buffer.from(map.getAttribute("href").split(",")[1], "base64"));
  expect([...data.keys()].filter((cell) => data[cell] > 0)).toEqual([2, 7]);
  const [, , , side, , top] = map
    .getAttribute("transform")
    .match(/-?[\d.]+/g)
    .map(Number);
  expect([0, 3].map((row) => panels[0].yOf(top + side * row))).toEqual([-0.5, 2.5].map((y) => expect.closeTo(y, 2)));
  expect(all(root, "image")).toHaveLength(2);
  expect(caption).toContain("expanded cells");
});

test.concurrent.each([
  ["plan --map u.map --start 0,0", "--map needs --goal X,Y"],
  ["plan --map u.map --start 0 --goal 1,1", "Expected two numbers"],
  ["plan u.yaml", "u.yaml: this is a map; give it as --map FILE"],
  ["plan u.map.scen --map u.map --start 0,0 --goal 1,1", "give it to cfree batch"],
  ["plan p.yaml --radius 1", "--radius needs --map FILE"],
  ["plan --map u.yaml --start 0,0 --goal 1,1 --resolution 2", "has a resolution and an origin of its own"],
  ["batch other.scen --map u.map", "other.scen:2: this is for a map of 9 x 9, and u.map is 5 x 3"],
  ["batch short.scen --map u.map", "short.scen:2: a row has 9 columns"],
  ["batch p.yaml --map u.map", "--map goes with .scen files"],
])("%s is refused", async (line, message) => {
  expect(await cfree(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
