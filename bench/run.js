// npm run bench [-- SUITE [CASE...]]. See docs/benchmarks.md.
import { cpus } from "node:os";
import { benchArms } from "./arms.js";
import { benchClouds } from "./clouds.js";
import { benchControllers } from "./controllers.js";
import { benchCoverage } from "./coverage.js";
import { benchCrowd } from "./crowd.js";
import { benchCurves } from "./curves.js";
import { benchDynobench } from "./dynobench.js";
import { benchFleets } from "./fleets.js";
import { benchFlexible } from "./flexible.js";
import { benchGrids } from "./grids.js";
import { benchLimits } from "./limits.js";
import { benchMolecules } from "./molecules.js";
import { benchNavmesh } from "./navmesh.js";
import { benchParking } from "./parking.js";
import { benchPlayground } from "./playground.js";
import { benchPolygonScaling } from "./polygon-scaling.js";
import { benchPoses } from "./poses.js";
import { benchPotential } from "./potential.js";
import { benchQueue } from "./queue.js";
import { benchRigid } from "./rigid.js";
import { benchRoadmap } from "./roadmap.js";
import { benchSamplers } from "./samplers.js";
import { benchTasks } from "./tasks.js";
import { benchTiming } from "./timing.js";
import { benchTreeMemory } from "./tree-memory.js";
import { benchVamp } from "./vamp.js";
import { benchWorkers } from "./workers.js";

const SUITES = {
  arms: benchArms,
  vamp: benchVamp,
  crowd: benchCrowd,
  clouds: benchClouds,
  timing: benchTiming,
  limits: benchLimits,
  rigid: benchRigid,
  roadmap: benchRoadmap,
  samplers: benchSamplers,
  curves: benchCurves,
  parking: benchParking,
  dynobench: benchDynobench,
  memory: benchTreeMemory,
  navmesh: benchNavmesh,
  polygons: benchPolygonScaling,
  coverage: benchCoverage,
  grids: benchGrids,
  potential: benchPotential,
  controllers: benchControllers,
  poses: benchPoses,
  fleets: benchFleets,
  tasks: benchTasks,
  workers: benchWorkers,
  queue: benchQueue,
  playground: benchPlayground,
  flexible: benchFlexible,
  molecules: benchMolecules,
};

const [suite, ...cases] = process.argv.slice(2);
try {
  if (suite !== undefined && !Object.hasOwn(SUITES, suite))
    throw new Error(`The suites are: ${Object.keys(SUITES).join(", ")}`);
  console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);
  for (const name of suite ? [suite] : Object.keys(SUITES)) await SUITES[name](cases);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
