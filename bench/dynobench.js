// Dynobench's problems, each replayed by an independent integrator, with durations beside the published solutions'.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { readDynobench } from "../build/formats/dynobench.js";
import { readYaml } from "../build/formats/yaml.js";
import { disk } from "../build/node/disk.js";
import { loadProblem, plan } from "../build/node/index.js";
import { rectangle } from "../test/support/oracle-outlines.js";
import { vehicleFault } from "../test/support/oracle-vehicle.js";
import { median, printTable, solvedOf, timeAt, totalMs } from "./figures.js";
import { chosenByPart, DATA } from "./support.js";

const FOLDER = join(DATA, "dynobench/envs");
const [SEEDS, QUADROTOR_SEEDS] = [10, 5];
const TIMEOUT = 30;
/** In every coordinate: metres, radians, and both per second. */
const TOLERANCE = 0.01;
/** Seconds in a step of the replay. */
const [STEP, QUADROTOR_STEP] = [5e-4, 5e-5];

/** A case is a part of a name, such as `car1` or `bugtrap`. */
export async function benchDynobench(cases) {
  const names = readdirSync(FOLDER, { recursive: true })
    .filter((name) => name.endsWith(".yaml") && !name.includes("solution"))
    .filter((name) => yamlOf(name).robots)
    .sort();
  const rows = [];
  for (const name of chosenByPart(cases, names)) rows.push(await benchProblem(name));
  printTable(`Dynobench by control-rrt: within ${TOLERANCE} of the goal in every coordinate, in ${TIMEOUT} s`, rows);
}

async function benchProblem(name) {
  const file = join(FOLDER, name);
  const flies = name.startsWith("quad");
  const problem = { ...(await loadProblem(file)), tolerance: TOLERANCE };
  const results = Array.from({ length: flies ? QUADROTOR_SEEDS : SEEDS }, (_, i) =>
    plan(problem, { seed: i + 1, timeout: TIMEOUT }),
  );
  const { environment, robots } = yamlOf(name);
  const task = {
    ...robots[0],
    description: (await readDynobench(await readYaml(disk, file), disk)).vehicle,
    bounds: environment,
    obstacles: environment.obstacles?.map(cornersOf),
    tolerance: TOLERANCE,
  };
  const solved = solvedOf(results);
  const faults = solved.flatMap((result) => vehicleFault(task, result, flies ? QUADROTOR_STEP : STEP) ?? []);
  for (const fault of faults) console.error(`${name}: ${fault}`);
  const durations = solved.map(({ times }) => times.at(-1));
  const published = (planner) => {
    const solution = name.replace(".yaml", `/${planner}_v0_solution_v0.yaml`);
    return existsSync(join(FOLDER, solution)) ? yamlOf(solution).cost : undefined;
  };
  return {
    Problem: name.replace(".yaml", ""),
    Solved: `${solved.length} / ${results.length}`,
    "Replay faults": faults.length,
    "Median ms": timeAt(results, 0.5),
    "Slowest ms": Math.max(...results.map(totalMs)),
    "Median duration s": median(durations),
    "Least s": Math.min(...durations),
    "iDb-A* s": published("idbastar"),
    "RRT-TO s": published("rrt_to"),
  };
}

function yamlOf(name) {
  return parse(readFileSync(join(FOLDER, name), "utf8"), { uniqueKeys: false });
}

function cornersOf({ center: [x, y], size: [width, height] }) {
  return { points: rectangle(x - width / 2, y - height / 2, x + width / 2, y + height / 2) };
}
