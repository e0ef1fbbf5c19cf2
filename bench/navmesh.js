// Shortest paths at any angle on a game map, beside two navigation-mesh packages.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { lengthOf, mean, median, printTable, totalMs } from "./figures.js";
import { cfree, node } from "./processes.js";
import { chosen, DATA } from "./support.js";

const MAP = join(DATA, "anyangle/AcrosstheCape.map");
const RUNS = 5;
const TOLERANCE = 1e-5;

function batch(planner) {
  const { results } = cfree("batch", `${MAP}.scen`, "--map", MAP, "--planner", planner);
  // The first query's set-up is the preparation of the world.
  const prepareMs = results[0].stats.setupMs;
  const answers = results.map((result, i) => ({ ms: totalMs(result) - (i ? 0 : prepareMs), points: result.waypoints }));
  return { prepareMs, answers };
}

const peerRun = (name) => node("bench/navmesh-child.js", name, MAP).results[0];

const CONTENDERS = {
  navmesh: batch,
  "visibility-graph": batch,
  "three-pathfinding": peerRun,
  "recast-navigation": peerRun,
};

function rowOf(name, published) {
  const meanOf = ({ prepareMs, answers }) => mean(answers.map(({ ms }) => ms)) + prepareMs / answers.length;
  const runs = Array.from({ length: RUNS }, () => CONTENDERS[name](name)).sort((a, b) => meanOf(a) - meanOf(b));
  const run = runs[RUNS >> 1];
  const times = run.answers.map(({ ms }) => ms);
  const paths = run.answers.flatMap(({ points }, i) =>
    points ? [{ length: lengthOf(points), best: published[i] }] : [],
  );
  const excesses = paths.map(({ length, best }) => 100 * (length / best - 1));
  return {
    Planner: name,
    Solved: `${paths.length} of ${published.length}`,
    "Published length": paths.filter(({ length, best }) => Math.abs(length - best) <= TOLERANCE).length,
    "Mean excess, %": Math.abs(mean(excesses)) < 0.005 ? "0.00" : mean(excesses).toFixed(2),
    "Worst excess, %": Math.max(...excesses).toFixed(2),
    "Preparing, ms": run.prepareMs,
    "Median, ms": median(times),
    "Mean, ms": mean(times),
    "Mean with preparing, ms": meanOf(run),
  };
}

/** `names` picks planners. */
export function benchNavmesh(names) {
  const rows = readFileSync(`${MAP}.scen`, "utf8").trim().split("\n").slice(1);
  const published = rows.map((row) => Number(row.split(/\s+/)[8]));
  printTable(
    `AcrosstheCape at any angle: the middle one of ${RUNS} fresh processes. Lengths count as published within ${TOLERANCE}`,
    chosen(names, Object.keys(CONTENDERS)).map((name) => rowOf(name, published)),
  );
}
