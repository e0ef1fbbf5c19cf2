// Elastic strips: their shapes against the circular arc, and the examples through the command.
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { checkPath, loadProblem, stripShape } from "../dist/node/index.js";
import { stripFault } from "../test/support/oracle-strip.js";
import { printTable, solvedOf, timeAt, totalMs } from "./figures.js";
import { cfree } from "./processes.js";
import { example } from "./support.js";

const SEEDS = 15;

export async function benchFlexible() {
  printTable(
    "The shape of least energy between the ends of a circular arc, 24 segments",
    [1, 2, Math.PI, 5].map(arcRow),
  );
  const rows = [];
  for (const name of ["strip", "sheet"]) rows.push(await holeRow(name));
  printTable(`Through a hole, ${SEEDS} seeds. Target: under 10 s and 500 MB`, rows);
}

function arcRow(angle) {
  const onArc = (share) => [Math.sin(angle * share) / angle, (1 - Math.cos(angle * share)) / angle];
  const { points, energy } = stripShape({ length: 1 }, { end: [...onArc(1), angle] });
  const misses = points.map((point, k) =>
    Math.hypot(...onArc(k / (points.length - 1)).map((value, i) => value - point[i])),
  );
  return {
    "turn, radians": angle,
    "farthest joint, % of length": 100 * Math.max(...misses),
    "energy, % off": 100 * Math.abs(energy / (angle ** 2 / 2) - 1),
  };
}

async function holeRow(name) {
  const file = example(name);
  const problem = await loadProblem(file);
  const polygons = parse(readFileSync(file, "utf8")).world.obstacles.flatMap(({ polygon }) =>
    polygon ? [polygon] : [],
  );
  const { results, peakMb } = cfree("batch", file, "--runs", SEEDS, "--timeout", 10);
  const isRefuted = (result) =>
    !checkPath(problem, result).valid || (polygons.length > 0 && stripFault(problem, polygons, result.waypoints));
  return {
    example: name,
    solved: solvedOf(results).length,
    refuted: solvedOf(results).filter(isRefuted).length,
    "median s": timeAt(results, 0.5) / 1000,
    "slowest s": Math.max(...results.map(totalMs)) / 1000,
    "peak MB": peakMb,
  };
}
