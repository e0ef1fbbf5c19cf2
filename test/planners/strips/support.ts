import { createWorld, polygon } from "../../../src/node/index.ts";
import { stripFault } from "../../support/oracle-strip.js";

/** The walls of a corridor that turns a corner. No straight rod longer than 2√2 widths gets round it. */
const wallsOf = (width) => [
  [
    [-1, -1],
    [3, -1],
    [3, 0],
    [0, 0],
    [0, 3],
    [-1, 3],
  ],
  [
    [width, width],
    [3, width],
    [3, 3],
    [width, 3],
  ],
];

const WIDTH = 0.3;

export const corner = (changes = {}) => ({
  task: "flexible",
  strip: { length: 1, thickness: 0.01, segments: 12 },
  maxEnergy: 5,
  world: createWorld(
    wallsOf(WIDTH).map((points) => polygon({ points })),
    { bounds: { min: [0, 0], max: [1.6, 1.6] } },
  ),
  start: { pose: [WIDTH / 2, 1.5, -Math.PI / 2] },
  goal: { pose: [0.5, WIDTH / 2, 0] },
  ...changes,
});

export const STRIP_CASES = {
  flexible: {
    solvable: corner,
    impossible: () => corner({ maxEnergy: 1e-3 }),
    replay: (problem, { waypoints }) => stripFault(problem, wallsOf(WIDTH), waypoints),
  },
};
