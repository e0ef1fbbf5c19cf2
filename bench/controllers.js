// The dynamic window controller on the depot map, past obstacles that lie on its path and are not on the map.
import { join } from "node:path";
import { createDynamicWindow, createRangeFinder } from "../dist/node/control.js";
import * as cfree from "../dist/node/index.js";
import { crossDepot, ROUTES } from "../test/planners/control/drive.js";
import { mean, median, percentile, printTable } from "./figures.js";
import { DATA } from "./support.js";

const SEEDS = 5;
/** A slow robot with a coarse scanner, and a fast one with a fine, noisy scanner that does not see behind it. */
const ROBOTS = {
  "0.5 m/s, 360 beams": { limits: {}, scanner: {} },
  "1.5 m/s, 1,081 beams": {
    limits: { maxSpeed: 1.5, period: 0.05 },
    scanner: { beams: 1081, fieldOfView: 1.5 * Math.PI, noise: 0.01 },
  },
};

export async function benchControllers() {
  const grid = await cfree.loadGrid(join(DATA, "rosmaps/nav2/depot.yaml"));
  const library = { ...cfree, createDynamicWindow, createRangeFinder };
  const rows = Object.entries(ROBOTS).map(([name, robot]) => {
    const runs = ROUTES.flatMap((route) =>
      Array.from({ length: SEEDS }, (_, seed) => crossDepot(library, grid, route, seed + 1, robot)),
    );
    const times = runs.flatMap(({ stepMs }) => stepMs);
    return {
      Robot: name,
      Arrived: `${runs.filter(({ status }) => status === "arrived").length} / ${runs.length}`,
      "Least gap m": Math.min(...runs.map(({ leastGap }) => leastGap)),
      "Mean speed m/s": mean(runs.map(({ length, seconds }) => length / seconds)),
      Steps: times.length,
      "Median ms": median(times),
      "99th percentile ms": percentile(times, 0.99),
    };
  });
  printTable("The dynamic window controller across the depot, past obstacles that are not on the map", rows);
}
