import { solveDefinite } from "../../../math/cholesky.ts";
import { AXES, add, scale, subtract, type Vec3 } from "../../../math/vec3.ts";
import { inner, magnitude, scaled } from "../../../math/vector.ts";
import type { State } from "../../../spaces/space.ts";
import type { Linkage } from "./linkage.ts";

/** How a force moves a robot that has mass. */
export interface Inertia {
  /** Turns a force, in place, into the acceleration that it gives. The `held` degrees have no force, and do not move. */
  accelerate(state: State, velocity: Float64Array, force: Float64Array, held: readonly number[]): void;
  kineticEnergy(state: State, velocity: Float64Array): number;
}

/** The force is the acceleration. */
export const UNIT_MASS: Inertia = { accelerate() {}, kineticEnergy: (_, velocity) => inner(velocity, velocity) / 2 };

/** Each degree has this much inertia of its own, as from a motor, so that none is without. */
const ROTOR = 0.01;
/** The step of the differences that give the control points' accelerations, as a share of the robot's size. */
const PROBE = 1e-4;

/** The force is a torque on a robot whose mass is spread evenly over its control points: M(q) q̈ + c(q, q̇) = τ. */
export class PointMasses implements Inertia {
  private readonly points: { readonly frame: number; readonly centre: Vec3 }[];
  private readonly mass: number;

  constructor(private readonly linkage: Linkage) {
    this.points = linkage.robot.movers.flatMap(({ body: { frame, spheres } }) =>
      spheres.map(({ centre }) => ({ frame, centre })),
    );
    this.mass = 1 / (this.points.length * linkage.lever ** 2);
  }

  accelerate(state: State, velocity: Float64Array, force: Float64Array, held: readonly number[]): void {
    const bias = this.bias(state, velocity);
    const matrix = this.matrix(state);
    const size = force.length;
    for (let i = 0; i < size; i++) if (!held.includes(i)) force[i] -= bias[i];
    for (const i of held) for (let j = 0; j < size; j++) matrix[i * size + j] = matrix[j * size + i] = i === j ? 1 : 0;
    solveDefinite(matrix, force, size);
  }

  kineticEnergy(state: State, velocity: Float64Array): number {
    const matrix = this.matrix(state);
    const size = velocity.length;
    return (
      velocity.reduce((sum, rate, i) => sum + rate * inner(velocity, matrix.subarray(i * size, (i + 1) * size)), 0) / 2
    );
  }

  /** The sum of m JᵀJ, row by row. */
  private matrix(state: State): Float64Array {
    const { linkage } = this;
    const { degrees } = linkage.space;
    const matrix = new Float64Array(degrees * degrees);
    for (let i = 0; i < degrees; i++) matrix[i * degrees + i] = ROTOR;
    const jacobian = new Float64Array(degrees);
    for (const [point, at] of this.places(state).entries()) {
      for (const axis of AXES) {
        linkage.push(this.points[point].frame, at, axis, 1);
        linkage.resolve(jacobian);
        for (let i = 0; i < degrees; i++)
          for (let j = 0; j < degrees; j++) matrix[i * degrees + j] += this.mass * jacobian[i] * jacobian[j];
      }
    }
    return matrix;
  }

  /** The Coriolis and centrifugal terms: the sum of m Jᵀa, where a is a point's acceleration at constant velocity. */
  private bias(state: State, velocity: Float64Array): Float64Array {
    const { linkage } = this;
    const { space, robot, lever } = linkage;
    const bias = new Float64Array(space.degrees);
    const time = (PROBE * robot.size) / (lever * magnitude(velocity));
    if (!Number.isFinite(time * time)) return bias;
    const moved = space.newState();
    const ends: Vec3[][] = [];
    for (const sign of [-1, 1]) {
      const step = scaled(velocity, sign * time);
      // A limit cuts the difference short, and its stop takes up these forces.
      if (!space.offset(state, step, moved)) return bias;
      ends.push(this.places(moved));
    }
    for (const [point, at] of this.places(state).entries()) {
      const bend = subtract(add(ends[0][point], ends[1][point]), scale(at, 2));
      linkage.push(this.points[point].frame, at, bend, this.mass / (time * time));
    }
    linkage.resolve(bias);
    return bias;
  }

  private places(state: State): Vec3[] {
    this.linkage.stand(state);
    return this.points.map(({ frame, centre }) => this.linkage.locate(frame, centre));
  }
}
