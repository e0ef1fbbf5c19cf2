import { transformPoint } from "../math/transform.ts";
import { distance, type Vec3 } from "../math/vec3.ts";
import type { State } from "../spaces/space.ts";
import type { Rig } from "./rig.ts";
import { RigMotion } from "./rig-motion.ts";

/** A goal with no configuration: where some points of the robot must be. All of them must be there at once. */
export interface PointGoal {
  readonly points: readonly {
    /** A robot that is one body needs none. */
    readonly link?: string;
    /** In the link's frame, as [x, y] or [x, y, z]. By default its origin. */
    readonly point?: ArrayLike<number>;
    /** In the world. */
    readonly position: ArrayLike<number>;
    /** How far from there the point may end. 0.001 by default. */
    readonly tolerance?: number;
  }[];
}

export const TARGET_KEYS = ["link", "point", "position", "tolerance"];

/** A point that rides on one frame of a rig. */
export interface ControlPoint {
  readonly frame: number;
  readonly point: Vec3;
}

/** Where a control point must be, seen from the rig's frame 0. */
export interface PointTarget extends ControlPoint {
  readonly link: string;
  readonly position: Vec3;
  readonly tolerance: number;
}

const MOST_STEPS = 40;
/** A step that does not cut the squared error by this share counts as a stall, and so many of those end the descent. */
const [LEAST_GAIN, MOST_STALLS] = [0.02, 4];
/** Of the space's extent. */
const NUDGE = 1e-7;

/** The states in which some control points are at their places. */
export class PointTargets {
  private readonly motion: RigMotion;
  private readonly moved: State;

  constructor(
    private readonly rig: Rig,
    readonly targets: readonly PointTarget[],
  ) {
    this.motion = new RigMotion(rig);
    this.moved = rig.space.newState();
  }

  /** The first target that is missed by more than this share of its tolerance, and by how much. */
  missed(state: State, share = 1): { target: PointTarget; by: number } | undefined {
    this.motion.stand(state);
    for (const target of this.targets) {
      const by = distance(this.placeOf(target), target.position);
      if (!(by <= share * target.tolerance)) return { target, by };
    }
    return undefined;
  }

  /**
   * Moves a state until the points are well within their tolerances, by damped least squares (Wampler, 1986). It keeps
   * to the limits and ignores obstacles. False if it stalls first.
   */
  approach(state: State): boolean {
    let last = Infinity;
    for (let step = 0, stalls = 0; step < MOST_STEPS && stalls < MOST_STALLS; step++) {
      if (!this.missed(state, 0.5)) return true;
      const error = this.errorAt(state);
      const squared = dot(error, error);
      if (squared > (1 - LEAST_GAIN) * last) stalls++;
      last = Math.min(last, squared);
      const columns = this.jacobianAt(state, error);
      const wanted = dampedStep(columns, error);
      // A joint that is pressed against its limit leaves the work to the others.
      const yielding = columns.map((column, i) =>
        this.nudge(state, i, Math.sign(wanted[i])) ? column : column.map(() => 0),
      );
      this.rig.space.offset(state, dampedStep(yielding, error), state);
    }
    return !this.missed(state);
  }

  private placeOf({ frame, point }: ControlPoint): Vec3 {
    return transformPoint(this.motion.poses[frame], point);
  }

  private errorAt(state: State): number[] {
    this.motion.stand(state);
    const error: number[] = [];
    for (const target of this.targets) {
      const [[x, y, z], { position }] = [this.placeOf(target), target];
      error.push(position[0] - x, position[1] - y, position[2] - z);
    }
    return error;
  }

  /** One column for each degree of freedom, by finite differences. */
  private jacobianAt(state: State, error: readonly number[]): number[][] {
    const { degrees, extent } = this.rig.space;
    return Array.from({ length: degrees }, (_, i) => {
      const sign = this.nudge(state, i, 1) ? 1 : -1;
      if (sign < 0) this.nudge(state, i, sign);
      return this.errorAt(this.moved).map((value, row) => (error[row] - value) / (sign * NUDGE * extent));
    });
  }

  /** False if a limit is in the way. */
  private nudge(state: State, degree: number, sign: number): boolean {
    const { space } = this.rig;
    const step = new Array<number>(space.degrees).fill(0);
    step[degree] = sign * NUDGE * space.extent;
    return space.offset(state, step, this.moved);
  }
}

/** Jᵀ(JJᵀ + λI)⁻¹e. The damping λ shrinks with the error (Sugihara, 2011), and has the unit of JJᵀ. */
function dampedStep(columns: readonly number[][], error: readonly number[]): number[] {
  const rows = error.map((value, i) => [
    ...error.map((_, j) => columns.reduce((sum, column) => sum + column[i] * column[j], 0)),
    value,
  ]);
  const size = error.length;
  const trace = rows.reduce((sum, row, i) => sum + row[i], 0);
  for (let i = 0; i < size; i++) rows[i][i] += dot(error, error) / 2 + 1e-9 * trace;
  // The matrix is positive definite, so elimination needs no pivots.
  for (let i = 0; i < size; i++) {
    for (let other = 0; other < size; other++) {
      const factor = other === i ? 0 : rows[other][i] / rows[i][i];
      for (let j = i; j <= size; j++) rows[other][j] -= factor * rows[i][j];
    }
  }
  const pull = rows.map((row, i) => row[size] / row[i]);
  return columns.map((column) => dot(column, pull));
}

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}
