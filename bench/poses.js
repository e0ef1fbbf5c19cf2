// Pose goals, inverse kinematics and constraints.
import { join } from "node:path";
import { Random } from "../build/math/random.js";
import {
  checkPath,
  createChecker,
  inverseKinematics,
  loadProblem,
  loadRequest,
  loadRobot,
  plan,
} from "../dist/node/index.js";
import { ARMS, filesOf, PANDA } from "./arm-files.js";
import { sceneOf } from "./arm-passes.js";
import { mean, median, percentile, printTable, solvedOf, timeAt } from "./figures.js";
import { chosen, example } from "./support.js";

const POSES = 10_000;
const IK_MS = 5;
const SEEDS = 100;
const REPLAY_STEPS = 200;

const ARMS_FOR_IK = [
  { name: "Panda", urdf: "panda/panda.urdf", srdf: "panda/panda.srdf", group: "panda_arm", link: "panda_hand" },
  { name: "UR5", urdf: "ur5/ur5.urdf", srdf: "ur5/ur5.srdf", group: "manipulator", link: "ee_link" },
  { name: "iiwa", urdf: "../robots/kuka_iiwa/model.urdf", link: "lbr_iiwa_link_7" },
  { name: "SO-100, position only", urdf: "../robots/so100/so100.urdf", link: "gripper", point: [0, -0.09, 0] },
];

const named = (names, values) => Object.fromEntries(names.map((name, i) => [name, values[i]]));
const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));

/** A quaternion and its negative are one orientation. */
function angleBetween(a, b) {
  const negative = b.map((value) => -value);
  return 4 * Math.asin(Math.min(distance(a, b), distance(a, negative)) / 2);
}

function turned([x, y, z, w], [a, b, c]) {
  const [u, v, s] = [2 * (y * c - z * b), 2 * (z * a - x * c), 2 * (x * b - y * a)];
  return [a + w * u + y * s - z * v, b + w * v + z * u - x * s, c + w * s + x * v - y * u];
}

/** A link's whole pose or, with `point`, only where that is. */
function targetAt(robot, { link, point }, values) {
  const { position, orientation } = robot.linkPose(link, values);
  if (!point) return { link, position, orientation };
  return { link, point, position: turned(orientation, point).map((value, i) => value + position[i]) };
}

function meets(robot, goal, values) {
  const { position, orientation } = targetAt(robot, goal, values);
  return (
    distance(position, goal.position) <= 1e-3 && (!orientation || angleBetween(orientation, goal.orientation) <= 1e-2)
  );
}

async function handPoses() {
  const { urdf, srdf, requests } = filesOf(PANDA);
  const robot = await loadRobot(urdf, { srdf });
  const problems = [];
  for (const id of requests) {
    const problem = await loadRequest(robot, id, { scene: sceneOf(id) });
    problems.push({ id, problem: { ...problem, goal: targetAt(robot, { link: "panda_hand" }, problem.goal) } });
  }
  const results = problems.map(({ id, problem }) => ({ id, problem, ...plan(problem, { timeout: 10 }) }));
  const solved = solvedOf(results);
  // Unlike elsewhere, a goal that is called invalid counts as a failure.
  const timed = results.map((result) => (result.status === "solved" ? result : { status: "timeout" }));
  printTable("Panda, with each goal replaced by its hand's pose", [
    {
      Solved: `${solved.length} / ${results.length}`,
      "Median ms": timeAt(timed, 0.5),
      "95th percentile ms": timeAt(timed, 0.95),
      "Mean length": mean(solved.map(({ length }) => length)),
      "Off the pose": solved.filter(
        ({ problem, names, waypoints }) => !meets(robot, problem.goal, named(names, waypoints.at(-1))),
      ).length,
      "Faulty paths": solved.filter((result) => !checkPath(result.problem, result).valid).length,
    },
  ]);
  for (const { id, status, reason } of results) if (status !== "solved") console.log(`${id}: ${reason}`);
}

/** The poses are those of random free configurations, and the solver is told nothing of them. */
async function solveAll(arm) {
  const robot = await loadRobot(join(ARMS, arm.urdf), { srdf: arm.srdf && join(ARMS, arm.srdf) });
  const setup = { robot, group: arm.group ?? robot.joints.map(({ name }) => name) };
  const checker = createChecker(setup);
  const joints = checker.names.map((name) => robot.joints.find((joint) => joint.name === name));
  const random = new Random(1);
  const times = [];
  while (times.length < POSES) {
    const values = joints.map(({ lower, upper }) => random.between(lower, upper));
    if (!checker.isFree(values)) continue;
    const goal = targetAt(robot, arm, named(checker.names, values));
    const began = performance.now();
    const { solutions, names } = inverseKinematics({ ...setup, goal }, { seed: times.length });
    const ms = performance.now() - began;
    const found = solutions?.[0].values;
    times.push(found && checker.isFree(found) && meets(robot, goal, named(names, found)) ? ms : Infinity);
  }
  return {
    Robot: arm.name,
    Solved: times.filter(Number.isFinite).length,
    [`Within ${IK_MS} ms`]: times.filter((ms) => ms <= IK_MS).length,
    "Median ms": median(times),
    "99.5th percentile ms": percentile(times, 0.995),
  };
}

async function inverse() {
  const rows = [];
  for (const arm of ARMS_FOR_IK) rows.push(await solveAll(arm));
  printTable(`Inverse kinematics with self-collision, on ${POSES} reachable poses`, rows);
}

async function cup() {
  const problem = await loadProblem(example("upright-cup"));
  const results = Array.from({ length: SEEDS }, (_, seed) => plan(problem, { seed: seed + 1 }));
  let tilt = 0;
  for (const { names, waypoints } of solvedOf(results)) {
    for (const [k, to] of waypoints.slice(1).entries()) {
      for (let step = 0; step <= REPLAY_STEPS; step++) {
        const values = waypoints[k].map((from, i) => from + ((to[i] - from) * step) / REPLAY_STEPS);
        const { orientation } = problem.robot.linkPose("cup", named(names, values));
        tilt = Math.max(tilt, Math.acos(Math.min(1, turned(orientation, [0, 0, 1])[2])));
      }
    }
  }
  printTable("A held cup, carried upright between shelves", [
    {
      Solved: `${solvedOf(results).length} / ${SEEDS}`,
      "Median ms": timeAt(results, 0.5),
      "95th percentile ms": timeAt(results, 0.95),
      "Mean length": mean(solvedOf(results).map(({ length }) => length)),
      "Greatest tilt in a dense replay": tilt.toFixed(5),
      Tolerance: problem.constraints[0].angleTolerance,
    },
  ]);
}

const CASES = { goals: handPoses, ik: inverse, cup };

export async function benchPoses(names) {
  for (const name of chosen(names, Object.keys(CASES))) await CASES[name]();
}
