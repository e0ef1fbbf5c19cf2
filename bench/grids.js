// The Moving AI maps beside other packages, the work that D* Lite saves, and a very large grid.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readScenarios } from "../build/formats/maps/moving-ai.js";
import { mean, median, printTable } from "./figures.js";
import { GRID_PEERS } from "./grid-peers.js";
import { driveBlind } from "./grid-repair.js";
import { node } from "./processes.js";
import { chosen, DATA } from "./support.js";

const FOLDER = join(DATA, "movingai");
/** The peers take tens of milliseconds a query, so they get this many rows of each file, evenly spread. */
const SAMPLED_ROWS = 100;
/** A run of `jps` takes a fraction of a second, so one stall would move its mean. It gets the middle one of several. */
const RUNS = { astar: 1, jps: 5 };

function beside(name) {
  const map = join(FOLDER, `${name}.map`);
  const stride = Math.ceil(readScenarios(readFileSync(`${map}.scen`, "utf8"), map).length / SAMPLED_ROWS);
  const run = (finder, every) => node("bench/grid-child.js", map, finder, every).results;
  const worst = (results) => Math.max(...results.map(({ excess }) => Math.abs(excess)));
  const [times, errors] = [{}, {}];
  let sampled;
  for (const finder of Object.keys(GRID_PEERS)) {
    const results = run(finder, stride);
    sampled = new Set(results.map(({ row }) => row));
    times[finder] = mean(results.map(({ ms }) => ms));
    errors[finder] = worst(results);
  }
  for (const [planner, count] of Object.entries(RUNS)) {
    const runs = Array.from({ length: count }, () => run(planner, 1));
    // The same rows as the peers, each with its share of preparing the map.
    const meanOf = (results) =>
      mean(results.filter(({ row }) => sampled.has(row)).map(({ ms, setupMs }) => ms - setupMs)) +
      mean(results.map(({ setupMs }) => setupMs));
    times[planner] = median(runs.map(meanOf));
    errors[planner] = worst(runs.flat());
  }
  const ratios = {
    "A* ÷ astar": times["pathfinding A*"] / times.astar,
    "Faster ÷ jps": Math.min(times["pathfinding A*"], times["pathfinding JPS"]) / times.jps,
  };
  return { times: { Map: name, ...times, ...ratios }, errors: { Map: name, ...errors } };
}

export async function benchGrids(cases) {
  const maps = readdirSync(FOLDER).flatMap((file) => file.match(/^(.*)\.map$/)?.[1] ?? []);
  const names = chosen(cases, [...maps, "repair", "large"]);
  const wanted = (name) => names.includes(name);
  const rows = maps.filter(wanted).map(beside);
  if (rows.length > 0) {
    printTable(
      "Moving AI maps: mean ms a query",
      rows.map(({ times }) => times),
    );
    printTable(
      "The worst relative error of length",
      rows.map(({ errors }) => errors),
    );
  }
  if (wanted("repair")) {
    const drives = [];
    for (const name of ["Berlin_0_256", "den520d", "random512-10-0"]) drives.push(await driveBlind(FOLDER, name));
    printTable("A robot that learns the map as it drives: cells expanded", drives);
  }
  if (wanted("large")) {
    const large = ["jps", "astar"].map((planner) => {
      const { results, peakMb } = node("bench/grid-large-child.js", planner);
      return { Planner: planner, ...results[0], "Peak MB": peakMb };
    });
    printTable("4096 x 4096 cells, a fifth of them blocked at random", large);
  }
}
