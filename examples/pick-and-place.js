// Run with: node examples/pick-and-place.js
// The arm takes a can across a table. On the way a scan shows something in its path, so it plans again.
import {
  box,
  checkAhead,
  createWorld,
  cylinder,
  filterRobot,
  loadRobot,
  pickUp,
  plan,
  pointCloud,
  putDown,
  startingAt,
} from "cfree";

function solve(what, problem) {
  const result = plan(problem);
  if (result.status !== "solved") throw new Error(`${what}: ${result.reason}`);
  console.log(`${what}: length ${result.length.toFixed(2)}`);
  return result;
}

/** Stands in for a depth camera. It sees a vase, and the robot's own hand. */
function scan(hand) {
  const vase = Array.from({ length: 5000 }, (_, i) => [0.5 + 0.05 * Math.cos(i), 0.05 * Math.sin(i), 0.1 + i * 6e-5]);
  return pointCloud({ name: "scan", points: [...vase, hand], radius: 0.005 });
}

const robot = await loadRobot(new URL("heron/heron.urdf", import.meta.url), {
  srdf: new URL("heron/heron.srdf", import.meta.url),
});
const world = createWorld([
  box({ name: "table", size: [0.5, 1.2, 0.04], position: [0.55, 0, 0.08] }),
  cylinder({ name: "can", radius: 0.025, length: 0.12, position: [0.45, -0.35, 0.162] }),
]);
const down = [0, 0, -1];

const empty = { robot, world, group: "arm", hold: "open" };
const grasp = { link: "palm", position: [0.45, -0.35, 0.29], direction: down };
const grasped = solve("reach", { ...empty, start: "ready", goal: grasp }).waypoints.at(-1);

const holding = pickUp(empty, "can", { link: "palm", at: grasped, touches: ["left_finger", "right_finger"] });
let problem = { ...holding, start: grasped, goal: { link: "can", position: [0.45, 0.35, 0.17], direction: [0, 0, 1] } };
let path = solve("carry", problem);

// The robot is a tenth of the way through its first motion when the scan comes in.
const [from, to] = path.waypoints;
const at = from.map((value, i) => value + 0.1 * (to[i] - value));
const hand = robot.linkPose("palm", Object.fromEntries(path.names.map((name, i) => [name, at[i]]))).position;
problem = { ...problem, world: holding.world.add(filterRobot(problem, scan(hand), { at })) };

const ahead = checkAhead(problem, path, { at });
if (!ahead.valid) {
  console.log(`blocked ${ahead.reason}`);
  problem = startingAt(problem, at);
  path = solve("carry again", problem);
}

const done = putDown(problem, "can", { at: path.waypoints.at(-1) });
const { position } = done.world.obstacles.find(({ name }) => name === "can");
console.log(`the can is at ${position.map((value) => value.toFixed(2)).join(", ")}`);
