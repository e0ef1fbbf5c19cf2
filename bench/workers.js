import { loadProblem } from "../dist/node/index.js";
import { createPool } from "../dist/node/pool.js";
import { filesOf } from "./arm-files.js";
import { mean, median, printTable } from "./figures.js";
import { measuredAsync, parseLines } from "./processes.js";
import { chosen, example } from "./support.js";

const SEEDS = 24;
const SEARCHES = [
  ["srt", "bar-maze"],
  ["srt", "hole-in-wall"],
  ["srt", "arm-10"],
  ["rpp", "arm-10"],
];

/** Two processes that share nothing show what the machine's second core is worth. */
async function benchBatch() {
  const { urdf, srdf, requests } = filesOf({ folder: "fetch", urdf: "fetch" });
  const pathsOf = ({ stdout }) => JSON.stringify(parseLines(stdout).map(({ id, waypoints }) => [id, waypoints]));
  const rows = [];
  for (const runs of [1, 50]) {
    const batch = (workers) =>
      measuredAsync(["batch", "--robot", urdf, "--srdf", srdf, "--runs", runs, "--workers", workers, ...requests]);
    const [one, two] = [await batch(1), await batch(2)];
    const apart = await Promise.all([batch(1), batch(1)]);
    const queries = runs * requests.length;
    rows.push({
      Queries: queries,
      "1 worker, per s": (1000 * queries) / one.wallMs,
      "2 workers, per s": (1000 * queries) / two.wallMs,
      "Speed-up": one.wallMs / two.wallMs,
      "Speed-up of 2 separate processes": (2 * one.wallMs) / mean(apart.map(({ wallMs }) => wallMs)),
      "Cores busy with 1 worker": (1000 * one.cpuSeconds) / one.wallMs,
      "Same paths": pathsOf(one) === pathsOf(two) ? "yes" : "NO",
    });
  }
  printTable("cfree batch on the Fetch's problems, from start to exit (target: a speed-up of 1.7)", rows);
}

async function benchSearches() {
  const pool = createPool({ workers: 2 });
  const rows = [];
  for (const [planner, name] of SEARCHES) {
    const problem = await loadProblem(example(name));
    const times = { plan: [], race: [], planTogether: [] };
    // The first rounds warm the workers up, and are left out.
    for (let round = -2; round < SEEDS; round++) {
      for (const [method, list] of Object.entries(times)) {
        const began = performance.now();
        const { status } = await pool[method](problem, { planner, seed: 2 * (round + 2), shorten: false, timeout: 60 });
        if (round >= 0) list.push(status === "solved" ? performance.now() - began : Infinity);
      }
    }
    const [alone, raced, together] = Object.values(times);
    rows.push({
      Planner: planner,
      Problem: name,
      "1 worker, median ms": median(alone),
      "2 together, median ms": median(together),
      "Speed-up, median": median(alone) / median(together),
      "Speed-up, mean": mean(alone) / mean(together),
      "A race of 2, mean": mean(alone) / mean(raced),
    });
  }
  await pool.close();
  printTable(`One search on two workers, over ${SEEDS} seeds, with no shortening`, rows);
}

const CASES = { batch: benchBatch, searches: benchSearches };

export async function benchWorkers(names) {
  for (const name of chosen(names, Object.keys(CASES))) await CASES[name]();
}
