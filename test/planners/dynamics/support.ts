import { circle, createRobot, createWorld, polygon } from "../../../src/node/index.ts";
import { rectangle } from "../../support/toy-problems.ts";

const BOUNDS = { min: [-2, -2], max: [2, 2] };
export const BODY = rectangle(0.1, 0, 0.4, 0.2);
const WALL = [{ points: rectangle(0, 0, 0.1, 1) }, { points: [[0.8, 1.2]], radius: 0.25 }];

const towed = { polygon: rectangle(0, 0, 0.2, 0.2), length: 0.3 };
const still = (count) => Array(count).fill(0);

/** Each with the number of its coordinates after x and y. */
const MODELS = {
  "a unicycle": [1, { model: "unicycle", polygon: BODY, limits: { speed: [0.2, 1], turnRate: 2 } }],
  "a second-order unicycle": [
    3,
    {
      model: "unicycle",
      order: 2,
      radius: 0.15,
      limits: { speed: [0, 1], turnRate: 2, acceleration: 1, turnAcceleration: 3 },
    },
  ],
  "a differential drive": [1, { model: "differential-drive", track: 0.2, polygon: BODY, limits: { wheelSpeed: 0.6 } }],
  "a second-order differential drive": [
    3,
    {
      model: "differential-drive",
      order: 2,
      track: 0.3,
      polygon: BODY,
      limits: { wheelSpeed: 0.6, wheelAcceleration: 1 },
    },
  ],
  "a car": [1, { model: "car", wheelbase: 0.25, polygon: BODY, limits: { speed: 1, steering: 0.6 } }],
  "a second-order car": [
    3,
    {
      model: "car",
      order: 2,
      wheelbase: 0.25,
      polygon: BODY,
      limits: { speed: 1, steering: 0.6, acceleration: 1, steeringRate: 2 },
    },
  ],
  "a car with two trailers": [
    3,
    {
      model: "car",
      wheelbase: 0.25,
      polygon: BODY,
      limits: { speed: 1, steering: 0.6 },
      trailers: [{ ...towed, hitch: 0.1 }, towed],
    },
  ],
  "an integrator": [0, { model: "integrator", limits: { speed: 1 } }],
  "a double integrator": [2, { model: "integrator", order: 2, polygon: BODY, limits: { speed: 1, acceleration: 0.5 } }],
  "a quadrotor": [
    4,
    {
      model: "quadrotor",
      mass: 1,
      inertia: 0.01,
      arm: 0.15,
      polygon: BODY,
      limits: { thrust: 9, speed: 2, turnRate: 5 },
    },
  ],
  "a boat in a current": [
    1,
    {
      polygon: BODY,
      model: {
        state: [{ name: "x" }, { name: "y" }, { name: "heading", wraps: true }],
        control: [
          { name: "speed", limits: [0, 1] },
          { name: "rudder", limits: [-2, 2] },
        ],
        f: ([x, , heading], [speed, rudder]) => [
          speed * Math.cos(heading),
          speed * Math.sin(heading) - 0.3 * Math.cos(x),
          rudder,
        ],
      },
    },
  ],
};

/** As the oracle takes them. In each, a wall stands between the ends. */
export const TASKS = Object.fromEntries(
  Object.entries(MODELS).map(([name, [more, description]]) => [
    name,
    { description, obstacles: WALL, bounds: BOUNDS, start: [-1.2, 0, ...still(more)], goal: [1.4, 0, ...still(more)] },
  ]),
);

export function problemOf({ description, obstacles, bounds, start, goal }) {
  const solids = obstacles.map(({ points, radius }) =>
    radius ? circle({ position: points[0], radius }) : polygon({ points }),
  );
  return {
    robot: createRobot({ type: "vehicle", ...description }),
    world: createWorld(solids, { bounds }),
    start,
    goal,
  };
}
