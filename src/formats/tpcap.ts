import { type Obstacle, polygon } from "../collision/obstacle.ts";
import { createWorld, type World } from "../collision/world.ts";
import { at, InputError } from "../errors/input-error.ts";
import type { RobotDescription } from "../robots/descriptions.ts";
import { parseNumber } from "./text.ts";

/** The car of the competition, about the middle of its rear axle. Its wheelbase is 2.8 m, and it steers by 0.75 rad. */
export const TPCAP_CAR: RobotDescription = {
  type: "car",
  polygon: [
    [-0.929, -0.971],
    [3.76, -0.971],
    [3.76, 0.971],
    [-0.929, 0.971],
  ],
  turningRadius: 2.8 / Math.tan(0.75),
  reverse: true,
};

/** A case has no bounds, so they are this many metres beyond the start and the goal. */
const SURROUND = 12;
const HEADER = 7;

/**
 * A case of the Trajectory Planning Competition for Automated Parking (Li and others, 2022). Its numbers are the start,
 * the goal, the count of obstacles, the count of each one's corners, and then x and y of all corners.
 */
export function readTpcap(text: string, file: string): { world: World; start: number[]; goal: number[] } {
  const fail = (cause: string): never => {
    throw new InputError(`this is not a TPCAP parking case: ${cause}`, { file });
  };
  const numbers = text.split("\n").flatMap((row, line) => {
    const cells = row.match(/[;\t]/) ? row.match(/[^;\s"]+/g) : row.match(/[^,\s"]+/g);
    return (cells ?? []).map((cell, i) =>
      parseNumber(cell, `value ${i + 1} of a TPCAP case`, { file, line: line + 1 }),
    );
  });
  if (numbers.length < HEADER) fail(`it has ${numbers.length} numbers, and a start, a goal and a count take ${HEADER}`);
  const count = numbers[HEADER - 1];
  if (!Number.isInteger(count) || count < 0 || HEADER + count > numbers.length)
    fail(`value ${HEADER} must count the obstacles, got ${count}`);
  const sizes = numbers.slice(HEADER, HEADER + count);
  const odd = sizes.findIndex((size) => !Number.isInteger(size) || size < 3);
  if (odd >= 0)
    fail(`value ${HEADER + odd + 1} must count the 3 or more corners of obstacle ${odd + 1}, got ${sizes[odd]}`);
  const expected = sizes.reduce((sum, size) => sum + 2 * size, HEADER + count);
  if (numbers.length !== expected) fail(`its counts call for ${expected} numbers, and it has ${numbers.length}`);

  let next = HEADER + count;
  const obstacles = sizes.map((size, index): Obstacle => {
    const points = Array.from({ length: size }, () => [numbers[next++], numbers[next++]]);
    return at({ file }, () => polygon({ name: `obstacle ${index + 1}`, points }));
  });
  const [start, goal] = [numbers.slice(0, 3), numbers.slice(3, 6)];
  const min = [0, 1].map((i) => Math.min(start[i], goal[i]) - SURROUND);
  const max = [0, 1].map((i) => Math.max(start[i], goal[i]) + SURROUND);
  return { world: createWorld(obstacles, { bounds: { min, max } }), start, goal };
}

export function isTpcapFile(file: string): boolean {
  return /\.csv$/i.test(file);
}
