import { createRobot, createWorld, polygon } from "../../../../src/node/index.ts";
import { rectangle } from "../../../support/toy-problems.ts";

const robot = createRobot({ type: "point" });

/** A point that must cross x = 5, where a thin wall stands from y = `low` to y = `high`. */
export function walled(low, high, size = 10) {
  const points = rectangle(5, (low + high) / 2, 0.002, high - low);
  const world = createWorld([polygon({ points })], { bounds: { min: [0, 0], max: [size, size] } });
  return { robot, world, start: [1, 1], goal: [9, 1] };
}

/** The heights at which a path crosses x = 5. */
export function crossings(waypoints) {
  return waypoints.slice(1).flatMap(([bx, by], k) => {
    const [ax, ay] = waypoints[k];
    return ax < 5 === bx < 5 ? [] : [ay + ((by - ay) * (5 - ax)) / (bx - ax)];
  });
}

export function gap(a, b) {
  return Math.hypot(...a.map((value, i) => value - b[i]));
}

export function componentCount({ states, edges }) {
  let labels = states.map((_, node) => node);
  for (const [a, b] of edges) labels = labels.map((label) => (label === labels[a] ? labels[b] : label));
  return new Set(labels).size;
}

/** A user's own problem, in which no motion may go left. */
export const ONE_WAY = {
  space: [
    { lower: 0, upper: 10 },
    { lower: 0, upper: 10 },
  ],
  isFree: ([x, y]) => Math.hypot(x - 5, y - 5) > 2,
  localPlanner: (from, to) => (to[0] >= from[0] ? [] : undefined),
  start: [1, 5],
  goal: [9, 5],
};
