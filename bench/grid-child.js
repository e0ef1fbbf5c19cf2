// One finder on one map, in a process of its own: MAP FINDER STRIDE. Prints the time and the length of each query.
import { readFileSync } from "node:fs";
import { readScenarios } from "../build/formats/maps/moving-ai.js";
import { loadGrid, plan } from "../dist/node/index.js";
import { lengthOf, timed } from "./figures.js";
import { GRID_PEERS } from "./grid-peers.js";

const [map, finder, stride] = process.argv.slice(2);
const grid = await loadGrid(map);
const rows = () =>
  Array.from({ length: grid.height }, (_, y) =>
    Array.from({ length: grid.width }, (_, x) => Number(grid.stateOf([x, y]) !== "free")),
  );
const ours =
  ({ start, goal }) =>
  () =>
    plan({ grid, start, goal }, { planner: finder });
const prepare = (await GRID_PEERS[finder]?.(rows())) ?? ours;

const lines = [];
for (const [row, query] of readScenarios(readFileSync(`${map}.scen`, "utf8"), map).entries()) {
  if (row % stride !== Math.floor(stride / 2)) continue;
  const [found, ms] = timed(prepare(query));
  const excess = query.length === 0 ? 0 : lengthOf(found.waypoints ?? found) / query.length - 1;
  lines.push(JSON.stringify({ row, ms, setupMs: found.stats?.setupMs ?? 0, excess }));
}
console.log(lines.join("\n"));
