import { angleNamed, type Coordinate, type Dynamics, easeRates, HEADING, POSITION } from "./dynamics.ts";

/** How two inputs move the middle of an axle. `speed` is linear, and `turn` is monotonic in each input. */
export interface Drive {
  speed(first: number, second: number): number;
  turn(first: number, second: number): number;
  /** The second input is an angle. */
  readonly steers?: boolean;
}

export interface Coupling {
  /** How far the hitch is behind the axle that pulls it. */
  readonly hitch: number;
  /** From the hitch to the trailer's axle. */
  readonly length: number;
}

export const UNICYCLE: Drive = { speed: (speed) => speed, turn: (_, turnRate) => turnRate };

export const BY_CURVATURE: Drive = { speed: (speed) => speed, turn: (speed, curvature) => speed * curvature };

export function differentialDrive(track: number): Drive {
  return { speed: (left, right) => (left + right) / 2, turn: (left, right) => (right - left) / track };
}

export function steeredDrive(wheelbase: number): Drive {
  return { speed: (speed) => speed, turn: (speed, steering) => (speed * Math.tan(steering)) / wheelbase, steers: true };
}

/**
 * Wheels that roll and do not slip. The state is x, y, the heading, and the heading of each trailer. With `rates` as the
 * controls, the drive's inputs follow in the state. Without, they are the controls.
 */
export function wheeled(
  drive: Drive,
  inputs: readonly Coordinate[],
  rates: readonly Coordinate[] | undefined,
  couplings: readonly Coupling[],
): Dynamics {
  const pose = [...POSITION, angleNamed("heading"), ...couplings.map((_, i) => angleNamed(`trailer${i + 1}`))];
  const state = rates ? [...pose, ...inputs] : pose;
  const at = pose.length;
  return {
    state,
    control: rates ?? inputs,
    certain: true,
    horizon: Infinity,
    ease: rates && easeRates(state, rates),
    f(values, control, out) {
      const first = rates ? values[at] : control[0];
      const second = rates ? values[at + 1] : control[1];
      let speed = drive.speed(first, second);
      let turn = drive.turn(first, second);
      out[0] = speed * Math.cos(values[HEADING]);
      out[1] = speed * Math.sin(values[HEADING]);
      out[HEADING] = turn;
      for (let i = 0; i < couplings.length; i++) {
        const bend = values[HEADING + i] - values[HEADING + i + 1];
        const cos = Math.cos(bend);
        const sin = Math.sin(bend);
        const sideways = couplings[i].hitch * turn;
        turn = (speed * sin - sideways * cos) / couplings[i].length;
        speed = speed * cos + sideways * sin;
        out[HEADING + i + 1] = turn;
      }
      if (!rates) return;
      out[at] = control[0];
      out[at + 1] = control[1];
    },
    pace(values, control, time, out) {
      const first = rates ? values[at] : control[0];
      const second = rates ? values[at + 1] : control[1];
      let speed = Math.abs(drive.speed(first, second));
      let turn = Math.abs(drive.turn(first, second));
      let steering = 0;
      if (rates) {
        // The inputs stay in a box, and both functions are greatest at one of its corners.
        const firstThen = first + time * control[0];
        const secondThen = second + time * control[1];
        speed = Math.max(speed, Math.abs(drive.speed(firstThen, secondThen)));
        turn = Math.max(
          turn,
          Math.abs(drive.turn(firstThen, second)),
          Math.abs(drive.turn(first, secondThen)),
          Math.abs(drive.turn(firstThen, secondThen)),
        );
        const widest = Math.max(Math.abs(second), Math.abs(secondThen));
        // Past a right angle the tangent has no bound.
        if (drive.steers && widest >= Math.PI / 2) turn = Infinity;
        if (drive.steers) steering = Math.abs(control[1]) / Math.cos(Math.min(widest, 1.5));
      }
      out.bends[0] = out.bends[1] = speed * turn + (rates ? Math.abs(drive.speed(control[0], control[1])) : 0);
      out.turn = turn;
      for (const { hitch, length } of couplings) {
        // No part of a hitch's velocity is greater than the whole.
        speed = Math.sqrt(speed * speed + hitch * turn * hitch * turn);
        turn = speed / length;
        out.turn = Math.max(out.turn, turn);
      }
      out.speed = speed;
      out.swing = out.turn + steering;
    },
  };
}
