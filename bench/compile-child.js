// node bench/compile-child.js URDF SRDF: compiles a robot from parsed meshes in a fresh process, and readies its kernel.
import { Robot } from "../dist/api/robot.js";
import { readRobot } from "../dist/formats/robot/read-robot.js";
import { disk } from "../dist/node/disk.js";
import { createChecker } from "../dist/node/index.js";

const [urdf, srdf] = process.argv.slice(2);
const { model } = await readRobot(disk, urdf, { srdf });
const began = performance.now();
const robot = Robot.compile("urdf", model, [], "simd");
const compiled = performance.now();
createChecker({ robot }).isFree(robot.joints.map(() => 0));
console.log(JSON.stringify({ compileMs: compiled - began, firstTestMs: performance.now() - compiled }));
