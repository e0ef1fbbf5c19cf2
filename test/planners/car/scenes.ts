import { expect } from "vitest";
import { checkPath, createRobot, createWorld, plan, polygon } from "../../../src/node/index.ts";
import { driveFault } from "../../support/oracle-car.js";
import { rectangle as block } from "../../support/oracle-outlines.js";

export { block };

export const VAN = { type: "car", polygon: block(-1, -1, 4, 1), turningRadius: 4 };
export const FORWARD_VAN = { ...VAN, reverse: false };
const bounds = { min: [0, 0], max: [40, 30] };

/** A bay at a kerb, `spare` longer than the van. */
export function kerb(spare) {
  const obstacles = [block(-5, -3, 45, 0.7), block(5, 1, 14, 3), block(19 + spare, 1, 30, 3), block(-5, 9, 45, 10)];
  return { car: VAN, obstacles, bounds, start: [6, 6, 0], goal: [15 + spare / 2, 2, 0] };
}

/** A wall with one door. */
export function yard(car, door = 6) {
  const obstacles = [block(20, -9, 21, 13.3), block(20, 13.3 + door, 21, 39)];
  return { car, obstacles, bounds, start: [8, 6, 1], goal: [31, 23, 2] };
}

export function moved({ car, obstacles, bounds, start, goal }, dx, dy) {
  const move = ([x, y, ...rest]) => [x + dx, y + dy, ...rest];
  const box = { min: move(bounds.min), max: move(bounds.max) };
  return { car, obstacles: obstacles.map((ring) => ring.map(move)), bounds: box, start: move(start), goal: move(goal) };
}

export function problemOf({ car, obstacles, bounds, start, goal }, padding = 0) {
  const world = createWorld(
    obstacles.map((points) => polygon({ points })),
    { bounds, padding },
  );
  return { robot: createRobot(car), world, start, goal };
}

/** Plans, and has both the oracle and `checkPath` accept the result. */
export function solve(scene, options = {}, problem = problemOf(scene)) {
  const result = plan(problem, { timeout: 60, ...options });
  expect(result).toMatchObject({ status: "solved", certified: true });
  expect(driveFault(scene, result, 0.03)).toBeUndefined();
  expect(checkPath(problem, result)).toMatchObject({ valid: true, length: expect.closeTo(result.length, 3) });
  return result;
}
