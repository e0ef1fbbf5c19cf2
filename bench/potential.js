import { hasTargets } from "../build/robots/targets.js";
import { loadProblem } from "../dist/node/index.js";
import { printTable, solvedOf, timeAt } from "./figures.js";
import { cfree } from "./processes.js";
import { chosen, example } from "./support.js";

const SEEDS = 20;
/** The median to reach, in milliseconds. */
const TARGETS = {
  "bar-maze": 50,
  "bar-clutter": 250,
  "arm-8": 1000,
  "arm-10": 2000,
  "arm-31": 10_000,
  triangle: 1000,
  "corridor-4": 1000,
  "rooms-10": 2000,
};
/** In seconds. It keeps the suite short where RRT-Connect has no chance. */
const RRT_TIMEOUT = 1;

export async function benchPotential(cases) {
  const rows = [];
  for (const name of chosen(cases, Object.keys(TARGETS))) {
    const file = example(name);
    const runs = Array.from({ length: SEEDS }, (_, i) => cfree("plan", file, "--json", "--seed", i + 1));
    const results = runs.flatMap((run) => run.results);
    const { goal } = await loadProblem(file);
    const sampled = hasTargets(goal)
      ? undefined
      : cfree("batch", file, "--runs", SEEDS, "--planner", "rrt-connect", "--timeout", RRT_TIMEOUT).results;
    rows.push({
      Problem: name,
      Planner: results[0].planner,
      Solved: `${solvedOf(results).length} / ${SEEDS}`,
      "Median ms": timeAt(results, 0.5),
      "Target ms": TARGETS[name],
      "Slowest ms": timeAt(results, 0.99),
      "Peak MB": Math.max(...runs.map(({ peakMb }) => peakMb)),
      "Warm median ms": timeAt(cfree("batch", file, "--runs", SEEDS).results, 0.5),
      "rrt-connect solved": sampled && `${solvedOf(sampled).length} / ${SEEDS}`,
      "rrt-connect warm median ms": sampled && timeAt(sampled, 0.5),
    });
  }
  printTable(`Numerical potential fields, ${SEEDS} seeds. RRT-Connect has ${RRT_TIMEOUT} s for each`, rows);
}
