// node bench/compile-child.js URDF SRDF: compiles a robot from parsed meshes several times, up to its first collision test.
import { Robot } from "../build/api/robot.js";
import { readRobot } from "../build/formats/robot/read-robot.js";
import { disk } from "../build/node/disk.js";
import { createChecker } from "../build/node/index.js";

const [urdf, srdf] = process.argv.slice(2);
const ROUNDS = 5;
for (let round = 0; round < ROUNDS; round++) {
  // Meshes that are read anew share nothing with those of the last round.
  const { model } = await readRobot(disk, urdf, { srdf });
  const began = performance.now();
  const robot = Robot.compile("urdf", model, [], "simd");
  createChecker({ robot }).isFree(robot.joints.map(() => 0));
  console.log(JSON.stringify(performance.now() - began));
}
