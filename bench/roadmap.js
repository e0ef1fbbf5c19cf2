// Queries on a saved and reloaded Panda roadmap.
import { buildRoadmap, loadRoadmap } from "../build/api/roadmap.js";
import { stageSetup } from "../build/api/staging/stages.js";
import { Random } from "../build/math/random.js";
import { loadRequest, loadRobot, plan } from "../build/node/index.js";
import { filesOf, PANDA } from "./arm-files.js";
import { sceneOf } from "./arm-passes.js";
import { mean, printTable, solvedOf, timeAt, timed } from "./figures.js";

const NODES = 10_000;
const QUERIES = 1000;
/** A random state may lie in a pocket with no way out. */
const TIMEOUT = 2;
const SCENES = ["bookshelf_tall", "cage", "table_pick"];

/** Random free ends, and whether the straight line between them is blocked. */
function randomQueries(problem) {
  const { names, domain } = stageSetup(problem);
  const { space, checker } = domain;
  const random = new Random(2);
  const draw = () => {
    const state = space.newState();
    do space.sample(random, state);
    while (!checker.isFree(state));
    return state;
  };
  const named = (state) => Object.fromEntries(names.map((name, i) => [name, state[i]]));
  return Array.from({ length: QUERIES }, () => {
    const [start, goal] = [draw(), draw()];
    const query = { ...problem, start: { ...problem.start, ...named(start) }, goal: named(goal) };
    return { query, blocked: !checker.certify(start, goal) };
  });
}

function measure(scene, problem) {
  const [built, buildMs] = timed(() => buildRoadmap(problem, { nodes: NODES }));
  const saved = built.save();
  const [roadmap, loadMs] = timed(() => loadRoadmap(problem, saved));
  const queries = randomQueries(problem);
  const results = queries.map(({ query }) =>
    plan(query, { planner: "prm", timeout: TIMEOUT, plannerOptions: { roadmap } }),
  );
  const blocked = results.filter((_, i) => queries[i].blocked);
  return {
    Scene: scene,
    Nodes: roadmap.nodeCount,
    Edges: roadmap.edgeCount,
    "Build s": buildMs / 1000,
    "File MB": saved.length / 1e6,
    "Load ms": loadMs,
    Solved: `${solvedOf(results).length} / ${QUERIES}`,
    "Median ms": timeAt(results, 0.5),
    "95th percentile ms": timeAt(results, 0.95),
    "Straight line blocked": blocked.length,
    "Their median ms": timeAt(blocked, 0.5),
    "Mean length": mean(solvedOf(results).map(({ length }) => length)),
  };
}

/** `names` picks other kinds of scene. */
export async function benchRoadmap(names) {
  const { urdf, srdf, requests } = filesOf(PANDA);
  const robot = await loadRobot(urdf, { srdf });
  const rows = [];
  for (const scene of names.length > 0 ? names : SCENES) {
    const request = requests.find((file) => file.includes(scene));
    if (!request) throw new Error(`There is no Panda scene called ${scene}.`);
    rows.push(measure(scene, await loadRequest(robot, request, { scene: sceneOf(request) })));
  }
  printTable("Random queries on a saved and reloaded Panda roadmap, shortening included", rows);
}
