// D* Lite beside a fresh A* after each discovery, for a robot that takes every cell it has not seen for free.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readScenarios } from "../build/formats/maps/moving-ai.js";
import { createGrid, createGridReplanner, loadGrid, plan } from "../dist/node/index.js";

const SIGHT = 5;
const DRIVES = 5;

/** The blocked cells in sight that are not yet known. They become known. */
function discover(truth, known, [x, y]) {
  const found = [];
  for (let row = y - SIGHT; row <= y + SIGHT; row++) {
    for (let column = x - SIGHT; column <= x + SIGHT; column++) {
      if (truth.stateOf([column, row]) !== "occupied" || known[row * truth.width + column]) continue;
      known[row * truth.width + column] = 1;
      found.push([column, row]);
    }
  }
  return found;
}

/** Drives the longest queries of a map's scenario file. */
export async function driveBlind(folder, name) {
  const map = join(folder, `${name}.map`);
  const truth = await loadGrid(map);
  const { width } = truth;
  let [plans, fresh, repaired] = [0, 0, 0];
  for (const { start, goal } of readScenarios(readFileSync(`${map}.scen`, "utf8"), map).slice(-DRIVES)) {
    const known = new Uint8Array(width * truth.height);
    const replanner = createGridReplanner({ grid: createGrid(known, { width }), goal });
    for (let ahead = [start], planned = false; ahead.length > 0; ahead.shift()) {
      const found = discover(truth, known, ahead[0]);
      if (planned && found.length === 0) continue;
      for (const cell of found) replanner.block(cell);
      const repair = replanner.plan(ahead[0]);
      const anew = plan({ grid: createGrid(known, { width }), start: ahead[0], goal }, { planner: "astar" });
      if (!(Math.abs(repair.length - anew.length) < 1e-6)) throw new Error(`${name}: the two lengths differ`);
      [ahead, planned] = [repair.waypoints, true];
      plans++;
      fresh += anew.stats.expanded;
      repaired += repair.stats.expanded;
    }
  }
  return { Map: name, Plans: plans, "Fresh A*": fresh, "D* Lite": repaired, "Saved %": 100 * (1 - repaired / fresh) };
}
