// node bench/compile-child.js URDF SRDF: compiles a robot from parsed meshes several times, up to its first collision test.
import { Robot } from "../dist/api/robot.js";
import { readRobot } from "../dist/formats/robot/read-robot.js";
import { disk } from "../dist/node/disk.js";
import { createChecker } from "../dist/node/index.js";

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
