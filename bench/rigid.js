// The rigid-body problems of OMPL.app, beside OMPL. Their licence forbids passing them on, so they are not here.
import { join } from "node:path";
import { baseline, faultsIn } from "./baseline.js";
import { printTable, solvedOf, timeAt } from "./figures.js";
import { cfree } from "./processes.js";
import { CACHE } from "./support.js";

const USUAL = ["Easy", "cubicles", "Twistycool", "Home", "Apartment", "alpha-1.5"];
const HARD = ["alpha-1.2", "alpha-1.0"];

function measure(name) {
  const folder = join(CACHE, "rigid");
  baseline("convert", join(process.env.OMPLAPP, "resources/3D", `${name}.cfg`), folder);
  const problem = join(folder, `${name}.yaml`);
  const [timeout, runs, theirRuns] = HARD.includes(name) ? [300, 1, 0] : [20, 10, 5];
  const { results } = cfree("batch", problem, "--timeout", timeout, "--runs", runs);
  const theirs = baseline("ompl-rigid", problem, timeout, theirRuns);
  return {
    Problem: name,
    "Limit s": timeout,
    Solved: `${solvedOf(results).length} / ${runs}`,
    "Median s": timeAt(results, 0.5) / 1000,
    "Slowest s": timeAt(results, 0.99) / 1000,
    "Faulty paths": faultsIn(results, "check-rigid", problem),
    "OMPL solved": theirRuns > 0 ? `${solvedOf(theirs).length} / ${theirRuns}` : "",
    "OMPL median s": theirRuns > 0 ? timeAt(theirs, 0.5) / 1000 : "",
  };
}

/** `names` picks the problems. The hard ones run only when named. */
export function benchRigid(names) {
  if (!process.env.OMPLAPP)
    return console.log("\nSkipped the rigid bodies: set OMPLAPP to a checkout of ompl/omplapp.");
  printTable("Rigid bodies, with the default planner", (names.length > 0 ? names : USUAL).map(measure));
}
