import { createRangeFinder } from "../../../src/api/control.ts";
import * as cfree from "../../../src/node/index.ts";
import { drive, obstacleOf } from "./drive.js";

export const RADIUS = 0.25;

export const worldOf = (things) => cfree.createWorld(things.map((thing) => obstacleOf(cfree, thing)));

/** Drives from (1, 5) among some things. */
export function driveAmong(controller, things, target, { heading = 0, scanner, ...more } = {}) {
  const [world, finder] = [worldOf(things), createRangeFinder({ beams: 180, ...scanner })];
  return drive(controller, {
    start: [1, 5, heading],
    inputAt: (pose) => ({ scan: finder.scan(world, pose), ...target }),
    thingsNear: () => things,
    radius: RADIUS,
    mostSeconds: 80,
    ...more,
  });
}

export const scanOf = (ranges) => ({
  angle_min: -Math.PI,
  angle_increment: (2 * Math.PI) / ranges.length,
  range_min: 0.27,
  range_max: 10,
  ranges,
});
