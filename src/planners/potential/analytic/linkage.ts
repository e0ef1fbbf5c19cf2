import type { RiggedRobot } from "../../../collision/rigged-robot.ts";
import { turnBetween } from "../../../math/quaternion.ts";
import { transformPoint } from "../../../math/transform.ts";
import type { Vec3 } from "../../../math/vec3.ts";
import type { AxisSpace } from "../../../spaces/coordinate-space.ts";
import { coordinatesOf, degreeOf, FloatingSpace, QUATERNION, SPIN } from "../../../spaces/floating-space.ts";
import type { State } from "../../../spaces/space.ts";

/** A robot as forces see it. Vectors of its space have one number for each degree, in units of the weighted metric. */
export class Linkage {
  readonly space: AxisSpace;
  /** Of each degree in the metric. */
  readonly weights: readonly number[];
  /** No point of the robot moves farther than this for a unit step in one degree. */
  readonly lever: number;
  private readonly coordinates: readonly number[];
  /** Six numbers per frame: the force on it, and that force's moment about the root's origin. */
  private readonly wrenches: Float64Array;
  private readonly axis = new Float64Array(3);

  constructor(readonly robot: RiggedRobot) {
    const { space, frames } = robot.rig;
    const spin = space instanceof FloatingSpace ? space.rotationWeight : undefined;
    this.space = space;
    this.coordinates = coordinatesOf(space);
    this.weights = this.coordinates.map((i) => (i === SPIN ? (spin as number) : space.axes[i].weight));
    this.wrenches = new Float64Array(6 * frames.length);
    const speeds = robot.movers.flatMap(({ leverage }) =>
      leverage.levers.map(({ frame, length }) => {
        const { multiplier, coordinate } = frames[frame];
        return (length * Math.abs(multiplier)) / space.axes[coordinate].weight;
      }),
    );
    this.lever = Math.max(0, ...speeds) || 1;
  }

  /** Puts the robot in a state, with no force on it. */
  stand(state: State): void {
    this.robot.motion.stand(state);
    this.wrenches.fill(0);
  }

  /** Where a point of a frame is now. */
  locate(frame: number, point: Vec3): Vec3 {
    return transformPoint(this.robot.motion.poses[frame], point);
  }

  /** Applies `factor` times a force to the point of a frame that is now at `at`. */
  push(frame: number, at: Vec3, force: Vec3, factor: number): void {
    const { wrenches } = this;
    for (let k = 0; k < 3; k++) {
      const [i, j] = [(k + 1) % 3, (k + 2) % 3];
      wrenches[6 * frame + k] += factor * force[k];
      wrenches[6 * frame + 3 + k] += factor * (at[i] * force[j] - at[j] * force[i]);
    }
  }

  /** Writes the sum of Jᵀ f over the applied forces, in one pass from the tips to the root, and takes them off. */
  resolve(out: Float64Array): void {
    const { wrenches: w, weights } = this;
    const { frames, spinFrame } = this.robot.rig;
    out.fill(0);
    for (let frame = frames.length - 1; frame > 0; frame--) {
      const { parent, slides, floats, coordinate, multiplier } = frames[frame];
      const pose = this.robot.motion.poses[frame];
      const at = 6 * frame;
      const degree = degreeOf(this.space, coordinate);
      for (let k = 0; k < 3; k++) {
        const [i, j] = [(k + 1) % 3, (k + 2) % 3];
        const load = slides ? w[at + k] : w[at + 3 + k] - (pose[9 + i] * w[at + j] - pose[9 + j] * w[at + i]);
        if (frame === spinFrame) out[QUATERNION + k] += load / weights[QUATERNION];
        else if (!floats) out[degree] += (multiplier * load * pose[3 * k + 2]) / weights[degree];
      }
      for (let k = 0; k < 6; k++) w[6 * parent + k] += w[at + k];
    }
    w.fill(0);
  }

  /** Writes the step that takes `from` to `to`. */
  difference(from: State, to: State, out: Float64Array): void {
    const { space, axis, weights } = this;
    const angle = this.robot.rig.spinFrame > 0 ? turnBetween(from, to, QUATERNION, axis) : 0;
    for (const [degree, i] of this.coordinates.entries())
      out[degree] = weights[degree] * (i === SPIN ? angle * axis[degree - QUATERNION] : space.change(from, to, i));
  }

  /** Whether a degree is at a limit, and `vector` points beyond it. */
  isStopped(state: State, vector: Float64Array, degree: number): boolean {
    const i = this.coordinates[degree];
    if (i === SPIN || this.space.axes[i].wraps) return false;
    const { lower, upper } = this.space.axes[i];
    return vector[degree] < 0 ? state[i] <= lower : vector[degree] > 0 && state[i] >= upper;
  }
}
