// Run with: node examples/dynamic-window.js
import { circle, createRobot, createWorld, plan, polygon } from "cfree";
import { createDynamicWindow, createRangeFinder } from "cfree/control";

const block = (left, bottom, right, top) => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];
const walls = polygon({ points: block(-1, -1, 13, 9), holes: [block(0, 0, 12, 8)] });
const map = createWorld([walls, polygon({ points: block(5.5, 0, 6.5, 5) })], { bounds: { min: [0, 0], max: [12, 8] } });

// The global path is planned on the map, for a disc that is a little larger than the robot.
const robot = createRobot({ type: "disc", radius: 0.4 });
const { waypoints: path } = plan({ robot, world: map, start: [1, 1], goal: [11, 1] }, { planner: "rrt-connect" });

// The map knows nothing of two drums that stand on that path.
const halfway = (a, b) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
const drums = [halfway(path[0], path[1]), halfway(path.at(-2), path.at(-1))];
const world = map.add(...drums.map((position) => circle({ position, radius: 0.4 })));

const period = 0.1;
const finder = createRangeFinder();
const controller = createDynamicWindow({ radius: 0.25, maxSpeed: 0.8, period });
let [x, y, heading] = [1, 1, 0];
for (let step = 0; step < 1000; step++) {
  const pose = [x, y, heading];
  const { status, speed, turnRate } = controller.step({ pose, scan: finder.scan(world, pose), path });
  if (step % 20 === 0 || status !== "moving")
    console.log(`${(step * period).toFixed(1)} s: ${status} at ${x.toFixed(2)}, ${y.toFixed(2)}`);
  if (status !== "moving") break;
  x += speed * period * Math.cos(heading + (turnRate * period) / 2);
  y += speed * period * Math.sin(heading + (turnRate * period) / 2);
  heading += turnRate * period;
}
