import { brief, clamp, TURN } from "../../math/scalar.ts";
import type { Axis } from "../../spaces/coordinate-space.ts";
import type { State } from "../../spaces/space.ts";

/** The limits of a state's coordinates, with faults in words. Angles and the numbers of a quaternion have none. */
export class Limits {
  constructor(
    private readonly names: readonly string[],
    private readonly axes: readonly Axis[],
    private readonly toleranceOf: (axis: Axis) => number,
  ) {}

  /** The first coordinate that is beyond a limit by more than its tolerance. */
  fault(state: State): string | undefined {
    const { axes, names } = this;
    for (let i = 0; i < axes.length; i++) {
      if (this.excess(state, i) > this.toleranceOf(axes[i]))
        return `${names[i]} is at ${brief(state[i], 8)}, ${this.beyond(state, i)}`;
    }
    return undefined;
  }

  /** Moves each coordinate that is beyond a limit onto it, and adds a note. */
  clamp(state: State, what: string, notes: string[]): void {
    const { axes, names } = this;
    for (let i = 0; i < axes.length; i++) {
      const excess = this.excess(state, i);
      if (excess === 0) continue;
      notes.push(`${what}: ${names[i]} was ${brief(excess, 2)} ${this.beyond(state, i)}, and was clamped to it`);
      state[i] = clamp(state[i], axes[i].lower, axes[i].upper);
    }
  }

  /** A copy in which angles have lost their extra turns, and rounding has carried nothing beyond a limit. */
  within(state: State): number[] {
    return this.axes.map(({ lower, upper, wraps }, i) => {
      const turns = wraps && (state[i] < lower || state[i] > upper) ? Math.floor((state[i] - lower) / TURN) : 0;
      return clamp(state[i] - turns * TURN, lower, upper);
    });
  }

  private excess(state: State, i: number): number {
    const { lower, upper, wraps, weight } = this.axes[i];
    return wraps || weight === 0 ? 0 : Math.max(0, lower - state[i], state[i] - upper);
  }

  private beyond(state: State, i: number): string {
    const { lower, upper } = this.axes[i];
    return state[i] < lower
      ? `below its lower limit of ${brief(lower, 8)}`
      : `above its upper limit of ${brief(upper, 8)}`;
  }
}
