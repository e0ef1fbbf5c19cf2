import { clamp } from "../../math/scalar.ts";
import { angleNamed, type Coordinate, type Dynamics, easedRate, HEADING, POSITION } from "./dynamics.ts";

interface Airframe {
  readonly mass: number;
  readonly inertia: number;
  /** From the centre to each rotor. */
  readonly arm: number;
  readonly gravity: number;
}

const [VX, VY, TURN_RATE] = [3, 4, 5];

/** Two rotors in an upright plane, with y up. The state is x, y, the tilt, and their `rates`. */
export function quadrotor(
  { mass, inertia, arm, gravity }: Airframe,
  rates: readonly Coordinate[],
  thrusts: readonly Coordinate[],
): Dynamics {
  const state = [...POSITION, ...[angleNamed("tilt"), ...rates].map((one) => ({ ...one, risky: true }))];
  const leverage = arm / inertia;
  return {
    state,
    control: thrusts,
    certain: true,
    horizon: Infinity,
    f(values, control, out) {
      const lift = (control[0] + control[1]) / mass;
      out[0] = values[VX];
      out[1] = values[VY];
      out[HEADING] = values[TURN_RATE];
      out[VX] = -lift * Math.sin(values[HEADING]);
      out[VY] = lift * Math.cos(values[HEADING]) - gravity;
      out[TURN_RATE] = leverage * (control[1] - control[0]);
    },
    pace(values, control, time, out) {
      const lift = Math.abs(control[0] + control[1]) / mass;
      const turnThen = values[TURN_RATE] + time * leverage * (control[1] - control[0]);
      out.turn = out.swing = Math.max(Math.abs(values[TURN_RATE]), Math.abs(turnThen));
      out.speed = Math.sqrt(values[VX] ** 2 + values[VY] ** 2) + (lift + gravity) * Math.abs(time);
      out.bends[0] = lift;
      out.bends[1] = lift + gravity;
      out.bends[VX] = out.bends[VY] = lift * out.turn;
    },
    ease(values, control, time) {
      const [left, right] = control;
      const half = easedRate(values[TURN_RATE], leverage * (right - left), time, state[TURN_RATE]) / leverage / 2;
      control[0] = clamp((left + right) / 2 - half, thrusts[0].lower, thrusts[0].upper);
      control[1] = clamp((left + right) / 2 + half, thrusts[1].lower, thrusts[1].upper);
    },
  };
}
