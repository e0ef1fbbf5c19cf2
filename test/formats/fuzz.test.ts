// Parsers whose samples lie beside their own tests are fuzzed there.
import { encode } from "fast-png";
import { test } from "vitest";
import { readPath } from "../../src/formats/result-file.ts";
import { decodeText } from "../../src/formats/text.ts";
import { loadFleet, loadGrid, loadMap, loadProblem, loadRobot, plan } from "../../src/node/index.ts";
import { fuzzFile, fuzzFiles, RUNS } from "./damage.js";
import { joint, links, robot } from "./robot/support.ts";
import { EXAMPLES, filesOfExample } from "./support.js";

test.each(EXAMPLES)("%s, damaged, is planned or refused", async (name) => {
  const begin = async (files) => plan(await loadProblem(name, { files }), { maxIterations: 2, timeout: 0.02 });
  await fuzzFiles(await filesOfExample(name), begin, RUNS);
});

const MAP = "type octile\nheight 2\nwidth 3\nmap\n..@\n...\n";
const BMP =
  "424d3e000000000000003600000028000000020000000100000001001800000000000800000000000000000000000000000000000000ffffff0000000000";
const loadPath = async (name, { files }) => readPath(decodeText(files[name]), name);
const SAMPLES = {
  "a.map": [loadGrid, MAP],
  "a.png": [loadGrid, encode({ width: 2, height: 1, channels: 1, data: Uint8Array.of(0, 255) })],
  "a.geojson": [
    loadMap,
    `{"type": "FeatureCollection", "crs": {"properties": {"name": "EPSG:32632"}}, "features": [
      {"type": "Feature", "geometry": {"type": "MultiPolygon", "coordinates": [[[[0, 0], [90, 0], [90, 50, 2], [0, 0]]]]}},
      {"type": "Feature", "properties": {"obstacle": true, "radius": 1}, "geometry": {"type": "Point", "coordinates": [50, 9]}}]}`,
  ],
  "limits.yaml": [
    (jointLimits, { files }) => loadRobot("a.urdf", { jointLimits, files, engine: "plain" }),
    "default_velocity_scaling_factor: 0.5\njoint_limits:\n  j: {has_velocity_limits: true, max_velocity: !degrees 90, min_position: -1}",
    { "a.urdf": robot(links("a", "b"), joint("j", "revolute", "a", "b")) },
  ],
  "path.csv": [loadPath, 'time_s,"x",y,control/speed\n0,0,0,1\n2,3,4,\n'],
  "a.wkt": [loadMap, "MULTIPOLYGON (((0 0, 900 0, 900 900, 0 900, 0 0), (4 4, 6 4, 5 6, 4 4)))\nPOINT (1 1)"],
  "a.pgm": [loadGrid, "P2\n3 2\n255\n0 255 128\n255 255 0\n"],
  "b.pgm": [loadGrid, "P5\n3 2\n255\n\0\x7f\x01\x02\x7f\0"],
  "a.bmp": [loadGrid, Buffer.from(BMP, "hex")],
  "a.scen": [
    loadFleet,
    "version 1\n0\ta.map\t3\t2\t0\t0\t2\t1\t2.4\n0\ta.map\t3\t2\t1\t1\t1\t0\t1\n",
    { "a.map": MAP },
  ],
  "a.csv": [loadProblem, "0,0,0,9,0,1.5,1,4,3,3,5,3,5,5,3,5"],
  "a.json": [
    loadPath,
    '{"status": "solved", "names": ["x", "y"], "waypoints": [[0, 0], [3, 4]], "times": [0, 2], "length": 5}',
  ],
};

test.each(Object.keys(SAMPLES))("%s, damaged, is read or refused", (name) => {
  const [load, content, others] = SAMPLES[name];
  return fuzzFile(name, content, load, others);
});
