import { solveDefinite } from "../math/cholesky.ts";
import { TURN } from "../math/scalar.ts";
import type { AxisSpace } from "../spaces/coordinate-space.ts";
import type { State } from "../spaces/space.ts";
import type { Condition } from "./conditions/condition.ts";
import type { Posture } from "./conditions/posture.ts";

/** The share of a condition's tolerance that its error may keep. 0 asks for the very middle. */
export type Aim = (condition: Condition) => number;

export const MIDDLE: Aim = () => 0;

const MOST_STEPS = 60;
/** A step that does not cut the squared error by this share counts as a stall, and so many of those end the descent. */
const [LEAST_GAIN, MOST_STALLS] = [0.15, 3];
/** Of the squared error. */
const DAMPING = 0.03;
/** An error of this share of its tolerance counts as none. */
const EXACT = 1e-4;
/** A condition that is met still holds the state back if its room is less than this share of the others' error. */
const SNUG = 0.1;

/**
 * Inverse kinematics, and projection onto constraints: moves a state until some conditions are met, by damped least
 * squares (Wampler, 1986) with a damping that shrinks with the error (Sugihara, 2011). It keeps to the limits of its
 * space and ignores obstacles.
 */
export class Solver {
  private readonly misses: number[];
  private readonly rooms: number[];
  // The linear system: `slopes` times the step should be `wanted`. Its first `size` rows are in use.
  private readonly slopes: Float64Array[] = [];
  private readonly wanted: number[] = [];
  private size = 0;
  private normal = new Float64Array(0);
  private pull = new Float64Array(0);
  private readonly step: Float64Array;
  private readonly spare: Float64Array;

  constructor(
    private readonly posture: Posture,
    readonly conditions: readonly Condition[],
    private readonly space: AxisSpace = posture.rig.space,
  ) {
    this.misses = conditions.map(() => Number.NaN);
    this.rooms = conditions.map(() => Number.NaN);
    this.step = new Float64Array(space.degrees);
    this.spare = new Float64Array(space.degrees);
  }

  /**
   * True if the state ends with every condition within its tolerance, which it may do short of the aim. With
   * `leaps`, a joint that would pass a limit may come back at the other one, so the state may end far from where it began.
   */
  settle(state: State, aim: Aim, leaps = false): boolean {
    const { conditions, misses, rooms, posture } = this;
    for (const [i, condition] of conditions.entries()) rooms[i] = aim(condition) * condition.tolerance;
    for (let steps = 0, stalls = 0, least = Infinity; ; steps++) {
      posture.stand(state);
      let squared = 0;
      let arrived = true;
      let within = true;
      for (let i = 0; i < conditions.length; i++) {
        const { tolerance, unit } = conditions[i];
        misses[i] = conditions[i].measure(posture);
        squared += (Math.max(0, misses[i] - rooms[i]) / unit) ** 2;
        arrived &&= misses[i] <= rooms[i] + (rooms[i] > 0 ? (tolerance - rooms[i]) / 4 : EXACT * tolerance);
        within &&= misses[i] <= tolerance;
      }
      if (!(squared < (1 - LEAST_GAIN) * least)) stalls++;
      if (arrived || stalls === MOST_STALLS || steps === MOST_STEPS || !Number.isFinite(squared)) return within;
      least = Math.min(least, squared);
      this.linearize(Math.sqrt(squared));
      // A joint that is pressed against its limit leaves the work to the others.
      do this.solve(DAMPING * squared);
      while (this.lockPressed(state, leaps));
      this.space.offset(state, this.step, state);
    }
  }

  private linearize(total: number): void {
    const { conditions, misses, rooms, posture, spare } = this;
    this.size = 0;
    for (let i = 0; i < conditions.length; i++) {
      const condition = conditions[i];
      const { error, unit } = condition;
      const excess = Math.max(0, misses[i] - rooms[i]);
      if (excess > rooms[i] || rooms[i] <= SNUG * total * unit) {
        for (let row = 0; row < error.length; row++) {
          const slope = this.addRow(excess > 0 ? (-error[row] * excess) / (misses[i] * unit) : 0);
          condition.slope(posture, row, slope);
          for (let k = 0; k < slope.length; k++) slope[k] /= unit;
        }
      } else if (excess > 0) {
        // Just outside a wide tolerance, only the error's length matters. Its direction is free to change.
        const slope = this.addRow(-excess / unit).fill(0);
        for (let row = 0; row < error.length; row++) {
          condition.slope(posture, row, spare);
          for (let k = 0; k < slope.length; k++) slope[k] += (spare[k] * error[row]) / (misses[i] * unit);
        }
      }
    }
  }

  private addRow(wanted: number): Float64Array {
    this.wanted[this.size] = wanted;
    this.slopes[this.size] ??= new Float64Array(this.step.length);
    return this.slopes[this.size++];
  }

  /** step = Jᵀ(JJᵀ + λI)⁻¹e. */
  private solve(damping: number): void {
    const { slopes, size, step, wanted } = this;
    if (this.pull.length < size) [this.normal, this.pull] = [new Float64Array(size * size), new Float64Array(size)];
    const { normal, pull } = this;
    const degrees = step.length;
    for (let i = 0; i < size; i++) {
      const a = slopes[i];
      for (let j = 0; j <= i; j++) {
        const b = slopes[j];
        let sum = 0;
        for (let k = 0; k < degrees; k++) sum += a[k] * b[k];
        normal[i * size + j] = sum;
      }
      // The share keeps the matrix definite where rows repeat each other.
      normal[i * size + i] = normal[i * size + i] * (1 + 1e-12) + damping;
      pull[i] = wanted[i];
    }
    solveDefinite(normal, pull, size);
    const { strides } = this.posture;
    for (let k = 0; k < degrees; k++) {
      let sum = 0;
      for (let i = 0; i < size; i++) sum += slopes[i][k] * pull[i];
      step[k] = Number.isFinite(sum) ? sum * strides[k] : 0;
    }
  }

  /** Takes from the system each coordinate that is on a limit and that the step would carry beyond. True if any was. */
  private lockPressed(state: State, leaps: boolean): boolean {
    const { axes } = this.space;
    let locked = false;
    for (let i = 0; i < axes.length; i++) {
      const { lower, upper, wraps, weight } = axes[i];
      if (wraps || weight === 0) continue;
      const degree = this.posture.degreeOf(i);
      const step = this.step[degree];
      if (!((step < 0 && state[i] <= lower) || (step > 0 && state[i] >= upper))) continue;
      const beyond = state[i] + step / weight - Math.sign(step) * TURN;
      if (leaps && beyond >= lower && beyond <= upper) {
        state[i] = step > 0 ? lower : upper;
        continue;
      }
      for (let row = 0; row < this.size; row++) this.slopes[row][degree] = 0;
      locked = true;
    }
    return locked;
  }
}
