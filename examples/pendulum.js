// A motor that is too weak to lift a pendulum swings it up instead.
import { createRobot, plan } from "cfree";

const robot = createRobot({
  type: "vehicle",
  model: {
    state: [
      { name: "angle", wraps: true },
      { name: "rate", limits: [-8, 8] },
    ],
    control: [{ name: "torque", limits: [-3, 3] }],
    f: ([angle, rate], [torque]) => [rate, torque - 9.81 * Math.sin(angle) - 0.1 * rate],
  },
});

const result = plan({ robot, start: [0, 0], goal: [Math.PI, 0] });
if (result.status !== "solved") throw new Error(result.reason);
console.log(`upright after ${result.times.at(-1).toFixed(2)} s`);
