import { type Coordinate, type Dynamics, easeRates, POSITION } from "./dynamics.ts";

/** Moves in any direction, and never turns. The controls are its velocity or, if `accelerations` are given, those. */
export function pointMass(velocity: readonly Coordinate[], accelerations: readonly Coordinate[] | undefined): Dynamics {
  const state = accelerations ? [...POSITION, ...velocity] : POSITION;
  return {
    state,
    control: accelerations ?? velocity,
    certain: true,
    horizon: Infinity,
    ease: accelerations && easeRates(state, accelerations),
    f(values, control, out) {
      for (let i = 0; i < 2; i++) {
        out[i] = accelerations ? values[2 + i] : control[i];
        if (accelerations) out[2 + i] = control[i];
      }
    },
    pace(values, [x, y], time, out) {
      out.speed = accelerations
        ? Math.max(Math.hypot(values[2], values[3]), Math.hypot(values[2] + time * x, values[3] + time * y))
        : Math.hypot(x, y);
      out.turn = out.swing = 0;
      out.bends[0] = accelerations ? Math.abs(x) : 0;
      out.bends[1] = accelerations ? Math.abs(y) : 0;
    },
  };
}
