import { join } from "node:path";
import { checkPath, loadProblem } from "../dist/node/index.js";
import { bayonet } from "../test/support/bayonets.js";
import { pandaShelves } from "../test/support/panda-shelves.js";
import { shards } from "../test/support/random-assemblies.js";
import { ARMS } from "./arm-files.js";
import { median, printTable, solvedOf, timeAt } from "./figures.js";
import { cfree } from "./processes.js";
import { chosen, example, written } from "./support.js";

const PANDA_FOLDER = join(ARMS, "panda");
const MOST_MB = 500;

/** Each has a number of seeds, a target for the median in seconds or none, and a problem unless it is an example. */
const CASES = {
  "panda-shelves": [21, 1, () => pandaShelves(PANDA_FOLDER)],
  "panda-cubes": [5, undefined, () => cubes(8)],
  regrasp: [5],
  "make-way": [5],
  bayonet: [11, 10],
  "three-lugs": [5, 10, () => bayonet({ sectors: 96, play: 2e-5, pose: { rpy: [0.3, 0.7, 1.1] } })],
  shards: [1, undefined, () => ({ task: "assembly", parts: shards(goldenSteps(), 200) })],
};

export async function benchTasks(cases) {
  const rows = [];
  for (const name of chosen(cases, Object.keys(CASES))) {
    const [seeds, target, make] = CASES[name];
    const file = make ? written(name, make()) : example(name);
    const runs = Array.from({ length: seeds }, (_, i) =>
      cfree("plan", file, "--json", "--seed", i + 1, "--timeout", 30),
    );
    const results = runs.flatMap((run) => run.results);
    const [problem, solved] = [await loadProblem(file), solvedOf(results)];
    const [seconds, peakMb] = [timeAt(results, 0.5) / 1000, Math.max(...runs.map((run) => run.peakMb))];
    const counts = solved.map(({ steps }) => steps.filter(({ action }) => /carry|remove/.test(action)).length);
    rows.push({
      Case: name,
      Planner: results[0].planner,
      Solved: `${solved.length} of ${seeds}`,
      Refuted: solved.filter((result) => !checkPath(problem, result).valid).length,
      "Carries or removals": median(counts),
      "Median s": seconds,
      "Slowest s": timeAt(results, 0.999) / 1000,
      "Peak MB": peakMb,
      Target: target && `${target} s, ${MOST_MB} MB: ${seconds < target && peakMb < MOST_MB ? "met" : "missed"}`,
    });
  }
  printTable("Manipulation and assembly, in a fresh process for each seed", rows);
}

/** The Panda swaps cubes in pairs on a table that has one spare place. */
function cubes(count) {
  const spotAt = (i) => [`s${i}`, { position: [0.4 + 0.12 * (i % 3), -0.25 + 0.15 * Math.floor(i / 3), 0.02] }];
  const placements = Object.fromEntries(Array.from({ length: count + 1 }, (_, i) => spotAt(i)));
  const from = (yaw) => ({ position: [0, 0, 0.105], rpy: [Math.PI, 0, yaw] });
  return {
    ...pandaShelves(PANDA_FOLDER),
    world: { obstacles: [{ name: "table", box: { size: [0.6, 1, 0.1] }, position: [0.55, 0, -0.05] }] },
    objects: Array.from({ length: count }, (_, i) => ({
      name: `cube ${i}`,
      shape: { box: { size: [0.04, 0.04, 0.04] } },
      grasps: { along: from(0), across: from(Math.PI / 2) },
      placements,
      start: `s${i}`,
      goal: `s${i ^ 1}`,
    })),
  };
}

/** Numbers that spread evenly from 0 to 1. */
function goldenSteps() {
  let count = 0;
  return () => ((++count * (Math.sqrt(5) - 1)) / 2) % 1;
}
