// Coverage of the public fields and floor plans, with tools of three widths.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { createRobot, loadMap, plan } from "../dist/node/index.js";
import { printTable, totalMs } from "./figures.js";
import { chosenByPart, DATA } from "./support.js";

const FOLDER = join(DATA, "geojson");
/** In metres. The first pattern that fits a file's name gives its widths. */
const WIDTHS = [
  [/ring/, [0.1, 0.3, 0.9]],
  [/fields2cover/, [1, 3, 12]],
  [/./, [0.3, 1, 3]],
];

async function measure(file, width) {
  const { world } = await loadMap(join(FOLDER, file));
  const options = { planner: "coverage", plannerOptions: { width }, trace: true };
  const result = plan({ robot: createRobot({ type: "point" }), world }, options);
  if (result.status !== "solved") throw new Error(`${file} at a width of ${width}: ${result.reason}`);
  const { covered, overlap, reachableArea, area, angle } = result.coverage;
  return {
    File: file.replace(/^[^/]*\//, ""),
    "Width, m": width,
    "Reachable, %": (100 * (reachableArea / area)).toFixed(1),
    "Covered of that, %": (100 * covered).toFixed(2),
    "Overlap, %": (100 * overlap).toFixed(1),
    "Length, m": Math.round(result.length),
    "Lanes at, °": Math.round((180 * angle) / Math.PI),
    Cells: result.trace.regions.length,
    ms: totalMs(result),
  };
}

/** `names` picks the files whose paths hold one of them. */
export async function benchCoverage(names) {
  const all = readdirSync(FOLDER, { recursive: true }).filter((file) => file.endsWith(".json"));
  const files = chosenByPart(names, all.sort());
  const rows = [];
  for (const file of files)
    for (const width of WIDTHS.find(([pattern]) => pattern.test(file))[1]) rows.push(await measure(file, width));
  printTable("Coverage with one boundary pass, from no given start", rows);
}
