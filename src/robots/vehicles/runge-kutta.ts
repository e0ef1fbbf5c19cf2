import type { State } from "../../spaces/space.ts";
import { type Control, type Dynamics, newPace, type Pace } from "./dynamics.ts";

/** Radians of swing in a rough step. */
const ROUGH_SWING = 0.3;
/** Steps for each rough one. The error falls with the fourth power of this, to about 1e-7 of the distance. */
export const FINE = 4;
/** Ends the work on a control that the model cannot follow. The result is then far off, and no proof accepts it. */
const MOST_STEPS = 1000;

/** The classical fourth-order method, with the control held. */
export class RungeKutta {
  private readonly pace: Pace;
  private readonly slope: State;
  private readonly sum: State;
  private readonly probe: State;

  constructor(private readonly dynamics: Dynamics) {
    this.pace = newPace(dynamics);
    [this.slope, this.sum, this.probe] = [0, 1, 2].map(() => new Float64Array(dynamics.state.length));
  }

  /** The state after `time`, which may be negative. `out` may be `from`. */
  advance(from: State, control: Control, time: number, fineness: number, out: State): State {
    this.dynamics.pace(from, control, time, this.pace);
    const steps = fineness * Math.min(Math.ceil((Math.abs(time) * this.pace.swing) / ROUGH_SWING) || 1, MOST_STEPS);
    for (let i = 0; i < from.length; i++) out[i] = from[i];
    for (let i = 0; i < steps; i++) this.step(out, control, time / steps);
    return out;
  }

  /** One step, in place. */
  step(state: State, control: Control, time: number): void {
    const { dynamics, slope, sum, probe } = this;
    const size = state.length;
    dynamics.f(state, control, sum);
    for (let i = 0; i < size; i++) probe[i] = state[i] + 0.5 * time * sum[i];
    for (let share = 0.5; share <= 1; share += 0.5) {
      dynamics.f(probe, control, slope);
      for (let i = 0; i < size; i++) {
        sum[i] += 2 * slope[i];
        probe[i] = state[i] + share * time * slope[i];
      }
    }
    dynamics.f(probe, control, slope);
    for (let i = 0; i < size; i++) state[i] += (time / 6) * (sum[i] + slope[i]);
  }
}
