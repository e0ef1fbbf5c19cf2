// Trajectories along the Panda's paths.
import { once } from "node:events";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { loadRequest, loadRobot, plan, timePath } from "../dist/node/index.js";
import { filesOf, PANDA } from "./arm-files.js";
import { sceneOf } from "./arm-passes.js";
import { faultsIn } from "./baseline.js";
import { mean, median, percentile, printTable } from "./figures.js";

const RATE = 1000;
/** Those of the URDF, */
const VELOCITY = [2.3925, 2.3925, 2.3925, 2.3925, 2.871, 2.871, 2.871];
/** and those that Franka publishes. */
const ACCELERATION = [15, 7.5, 10, 12.5, 15, 20, 20];

/** The greatest shares of the limits, by differences of the sampled positions alone. */
function usageOf(points) {
  const differences = (rows) =>
    rows.slice(1).map(({ time, positions }, k) => ({
      time: (time + rows[k].time) / 2,
      positions: positions.map((value, i) => (value - rows[k].positions[i]) / (time - rows[k].time)),
    }));
  const greatest = (rows, limits) =>
    rows.reduce(
      (most, { positions }) => Math.max(most, ...positions.map((value, i) => Math.abs(value) / limits[i])),
      0,
    );
  const velocities = differences(points);
  return { velocity: greatest(velocities, VELOCITY), acceleration: greatest(differences(velocities), ACCELERATION) };
}

/** From rest to rest along a straight line: a trapezoid or a triangle of speed. */
function closedForm(from, to) {
  const along = (limits) => Math.min(...limits.map((limit, i) => limit / Math.abs(to[i] - from[i])));
  const [speed, push] = [along(VELOCITY), along(ACCELERATION)];
  return speed * speed < push ? 1 / speed + speed / push : 2 / Math.sqrt(push);
}

/** Half a million samples take the referee minutes, so two threads share them. */
async function replayInHalves(results, urdf, srdf) {
  const replay = (half) => {
    const words = [results.filter((_, k) => k % 2 === half), "check-arm", urdf, srdf];
    return once(new Worker(new URL(import.meta.url), { workerData: words }), "message");
  };
  return (await Promise.all([replay(0), replay(1)])).join(", and ");
}

if (!isMainThread) parentPort.postMessage(faultsIn(...workerData));

/** With `quick`, the referee replays nothing. */
export async function benchTiming(cases) {
  const { urdf, srdf, requests } = filesOf(PANDA);
  const robot = await loadRobot(urdf, { srdf });
  const rows = [];
  for (const id of requests) {
    const problem = await loadRequest(robot, id, { scene: sceneOf(id) });
    const result = plan(problem);
    if (result.status !== "solved") continue;
    const began = performance.now();
    const { duration, names, sample } = timePath(problem, result, { maxAcceleration: ACCELERATION });
    const ms = performance.now() - began;
    const points = sample(RATE);
    const legs = result.waypoints.slice(1).map((to, k) => [result.waypoints[k], to]);
    const errors = legs.map((waypoints) => {
      const leg = timePath(problem, { names, waypoints }, { maxAcceleration: ACCELERATION });
      return Math.abs(leg.duration / closedForm(...waypoints) - 1);
    });
    const stopping = legs.reduce((sum, leg) => sum + closedForm(...leg), 0);
    const replay = { id, status: "solved", names, waypoints: points.map(({ positions }) => positions) };
    rows.push({ ms, duration, stopping, error: Math.max(...errors), ...usageOf(points), replay });
  }
  const all = (key) => rows.map((row) => row[key]);
  printTable(`Timing the Panda's paths, with the proofs of legs and blends; sampled at ${RATE} Hz`, [
    {
      Paths: rows.length,
      "Median ms": median(all("ms")),
      "95th percentile ms": percentile(all("ms"), 0.95),
      "Greatest velocity / limit": Math.max(...all("velocity")).toFixed(6),
      "Greatest acceleration / limit": Math.max(...all("acceleration")).toFixed(6),
      "Mean s": mean(all("duration")),
      "Mean s, stopping at corners": mean(all("stopping")),
      "Straight moves: greatest error against the closed form": Math.max(...all("error")).toExponential(1),
      "Faulty trajectories": cases.includes("quick") ? "not replayed" : await replayInHalves(all("replay"), urdf, srdf),
    },
  ]);
}
