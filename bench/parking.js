// The TPCAP parking cases, written as `car` problems. Each runs in a fresh process, and an oracle replays its path.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { driveFault, gearChangesOf, parkingScene } from "../test/support/oracle-car.js";
import { printTable, solvedOf, timeAt } from "./figures.js";
import { cfree } from "./processes.js";
import { DATA, written } from "./support.js";

const FOLDER = join(DATA, "parking");
/** In metres. */
const REPLAY_STEP = 0.002;

function writeProblem(name, { car, obstacles, bounds, start, goal }) {
  const world = { bounds, obstacles: obstacles.map((polygon) => ({ polygon })) };
  return written(name, { version: 1, robot: car, world, start, goal });
}

/** `given` are the files of other cases to run in place of these. */
export function benchParking(given) {
  const own = () =>
    readdirSync(FOLDER)
      .filter((name) => name.endsWith(".csv"))
      .map((name) => join(FOLDER, name));
  const files = (given.length > 0 ? given : own()).toSorted(new Intl.Collator("en", { numeric: true }).compare);
  const cases = files.map((file) => {
    const [name, scene] = [basename(file, ".csv"), parkingScene(readFileSync(file, "utf8"))];
    const problem = writeProblem(name, scene);
    const { results, peakMb } = cfree("batch", problem);
    return { name, scene, problem, result: results[0], peakMb };
  });
  const together = cfree("batch", ...cases.map(({ problem }) => problem)).results;
  const rows = cases.map(({ name, scene, result, peakMb }, i) => ({
    Case: name,
    "Alone, ms": timeAt([result], 0),
    "In one batch, ms": timeAt([together[i]], 0),
    "Peak, MB": Math.round(peakMb),
    "Length, m": result.length,
    "Gear changes": result.arcs && gearChangesOf(result),
    Oracle: result.arcs ? (driveFault(scene, result, REPLAY_STEP) ?? "free") : result.status,
  }));
  printTable("Parking with hybrid-astar", rows);
  const alone = cases.map(({ result }) => result);
  printTable("All cases", [
    {
      Solved: `${solvedOf(alone).length} of ${alone.length}`,
      "Median alone, ms": timeAt(alone, 0.5),
      "Median in one batch, ms": timeAt(together, 0.5),
      "Slowest, ms": Math.max(...rows.map((row) => row["Alone, ms"])),
      "Most memory, MB": Math.max(...rows.map((row) => row["Peak, MB"])),
    },
  ]);
}
