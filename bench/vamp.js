// Arms after warm-up, in Node and in Chromium, beside VAMP.
import * as cfree from "../dist/node/index.js";
import { openBrowser } from "./arm-browser.js";
import { filesOf, PANDA } from "./arm-files.js";
import { openArm } from "./arm-passes.js";
import { faultsIn } from "./baseline.js";
import { mean, median, printTable, solvedOf, timeAt } from "./figures.js";
import { node, parseLines, run } from "./processes.js";
import { chosen } from "./support.js";

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const CASES = [
  ...["panda", "fetch", "baxter"].map((folder) => ({ folder, urdf: `${folder}_spherized` })),
  ...["panda", "ur5", "fetch", "baxter"].map((folder) => ({ folder, urdf: folder })),
];

/** VAMP has no cylinder. Its own benchmark makes it a capsule, or a box in the scenes that are grasped from above. */
function withoutCylinder(obstacle, id) {
  const { type, radius, length } = obstacle.shape;
  if (type !== "cylinder") return obstacle;
  const asBox = { type: "box", size: [2 * radius, 2 * radius, length] };
  return { ...obstacle, shape: /[/\\]box_/.test(id) ? asBox : { type: "capsule", radius, length } };
}

/** The program gets every problem twice, and the first time warms it up. */
function passOfVamp(folder, problems, ids) {
  if (!process.env.VAMP) return [];
  const lines = problems.map(({ start, goal, world }, i) => {
    const obstacles = world.obstacles.map((obstacle) => withoutCylinder(obstacle, ids[i]));
    return `${JSON.stringify({ id: ids[i], start, goal, obstacles })}\n`;
  });
  return parseLines(run(process.env.VAMP, [folder], { input: lines.join("").repeat(2) }).stdout).slice(ids.length);
}

function rowOf(robot, planner, results, theirs) {
  const valid = results.filter(({ status }) => !status.startsWith("invalid"));
  const theirLength = new Map(solvedOf(theirs).map(({ id, length }) => [id, length]));
  const common = solvedOf(results).filter(({ id }) => theirLength.has(id));
  // VAMP is spared the problems that it does not solve, and cfree is not.
  const timed = results === theirs ? solvedOf(results) : results;
  const beside = (ratio) => (theirs.length > 0 && results !== theirs ? ratio() : "");
  return {
    Robot: robot,
    Planner: planner,
    "Solved / valid": `${solvedOf(results).length / SEEDS.length} / ${valid.length / SEEDS.length}`,
    "Median ms": timeAt(timed, 0.5),
    "95th percentile ms": timeAt(timed, 0.95),
    "Median ÷ VAMP's": beside(() => timeAt(results, 0.5) / timeAt(solvedOf(theirs), 0.5)),
    "95th ÷ VAMP's": beside(() => timeAt(results, 0.95) / timeAt(solvedOf(theirs), 0.95)),
    "Length ÷ VAMP's": beside(
      () => mean(common.map(({ length }) => length)) / mean(common.map(({ id }) => theirLength.get(id))),
    ),
  };
}

/** The three take turns, so that a slow spell of the machine falls on them all. */
async function measure(robot, browser) {
  const files = filesOf(robot);
  const inPage = await browser.openArm(files);
  const inNode = await openArm(cfree, files);
  const [theirs, ofNode, ofPage] = [[], [], []];
  for (const seed of SEEDS) {
    theirs.push(...passOfVamp(robot.folder, inNode.problems, files.requests));
    ofNode.push(...inNode.pass(seed));
    ofPage.push(...(await inPage.pass(seed)));
  }
  await inPage.close();
  const faults = (results, parity) => {
    // The referee takes minutes for each robot, so the two share out the problems of the first seed.
    const share = results.filter(({ seed }, i) => seed === 1 && i % 2 === parity);
    return faultsIn(share, "check-arm", files.urdf, files.srdf);
  };
  return [
    ...(theirs.length > 0 ? [{ ...rowOf(robot.urdf, "VAMP", theirs, theirs), "Faulty paths": "" }] : []),
    { ...rowOf(robot.urdf, "Node", ofNode, theirs), "Faulty paths": faults(ofNode, 0) },
    { ...rowOf(robot.urdf, "Chromium", ofPage, theirs), "Faulty paths": faults(ofPage, 1) },
  ];
}

/** `names` picks some of the URDFs, or `compile`. */
export async function benchVamp(names) {
  const wanted = chosen(names, [...CASES.map(({ urdf }) => urdf), "compile"]);
  if (!process.env.VAMP) console.log("VAMP is not set, so cfree runs alone. See docs/benchmarks.md.");
  const browser = await openBrowser();
  const rows = [];
  try {
    for (const robot of CASES) if (wanted.includes(robot.urdf)) rows.push(...(await measure(robot, browser)));
  } finally {
    await browser.close();
  }
  if (rows.length > 0) printTable(`After warm-up, with Chromium ${browser.version}`, rows);
  if (!wanted.includes("compile")) return;

  const { urdf, srdf } = filesOf(PANDA);
  const runs = Array.from({ length: 9 }, () => node("bench/compile-child.js", urdf, srdf).results);
  const medianOf = (round) => median(runs.map((times) => times.at(round)));
  printTable("Compiling the Panda from parsed meshes, median of 9 processes", [
    { "First robot of a process, ms": medianOf(0), "Second, ms": medianOf(1), "Fifth, ms": medianOf(-1) },
  ]);
}
