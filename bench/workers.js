// Two workers against one: a batch of the Fetch's problems, and one search shared between them.
import { join } from "node:path";
import { loadProblem } from "../dist/node/index.js";
import { createPool } from "../dist/node/pool.js";
import { launch } from "../test/support/launch.js";
import { filesOf } from "./arms.js";
import { mean, parseLines, percentile, printTable, ROOT } from "./support.js";

export const MAIN = join(ROOT, "dist/cli/main.js");
/** Makes a Node process print what it has used, as its last line on standard error. */
const PRINT_USE = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;
const SEEDS = 24;
const SEARCHES = [
  ["srt", "bar-maze"],
  ["srt", "hole-in-wall"],
  ["srt", "arm-10"],
  ["rpp", "arm-10"],
];

/** Runs the command, and gives what it printed and used. */
export async function measure(words) {
  const began = performance.now();
  const { status, stdout, stderr } = await launch(MAIN, words, { nodeFlags: ["--import", PRINT_USE] }).ended;
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`cfree failed: ${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split("\n").at(-1));
  return { stdout, seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMb: maxRSS / 1024 };
}

/** Two processes that share nothing show what the machine's second core is worth. */
async function benchBatch() {
  const { urdf, srdf, requests } = filesOf({ folder: "fetch", urdf: "fetch" });
  const pathsOf = ({ stdout }) => JSON.stringify(parseLines(stdout).map(({ id, waypoints }) => [id, waypoints]));
  const rows = [];
  for (const runs of [1, 50]) {
    const batch = (workers) =>
      measure(["batch", "--robot", urdf, "--srdf", srdf, "--runs", runs, "--workers", workers, ...requests]);
    const [one, two] = [await batch(1), await batch(2)];
    const apart = await Promise.all([batch(1), batch(1)]);
    const queries = runs * requests.length;
    rows.push({
      Queries: queries,
      "1 worker, per s": queries / one.seconds,
      "2 workers, per s": queries / two.seconds,
      "Speed-up": one.seconds / two.seconds,
      "Speed-up of 2 separate processes": (2 * one.seconds) / mean(apart.map(({ seconds }) => seconds)),
      "Cores busy with 1 worker": one.cpuSeconds / one.seconds,
      "Same paths": pathsOf(one) === pathsOf(two) ? "yes" : "NO",
    });
  }
  printTable("cfree batch on the Fetch's problems, from start to exit (target: a speed-up of 1.7)", rows);
}

async function benchSearches() {
  const pool = createPool({ workers: 2 });
  const rows = [];
  for (const [planner, name] of SEARCHES) {
    const problem = await loadProblem(join(ROOT, `examples/${name}.yaml`));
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
      "1 worker, median ms": percentile(alone, 0.5),
      "2 together, median ms": percentile(together, 0.5),
      "Speed-up, median": percentile(alone, 0.5) / percentile(together, 0.5),
      "Speed-up, mean": mean(alone) / mean(together),
      "A race of 2, mean": mean(alone) / mean(raced),
    });
  }
  await pool.close();
  printTable(`One search on two workers, over ${SEEDS} seeds, with no shortening`, rows);
}

/** `names` picks `batch` or `searches`. */
export async function benchWorkers(names) {
  for (const [name, bench] of Object.entries({ batch: benchBatch, searches: benchSearches }))
    if (names.length === 0 || names.includes(name)) await bench();
}
