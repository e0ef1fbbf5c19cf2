// One of three angles that together say how the tool is turned against the mark.
import { clamp } from "../../math/scalar.ts";
import {
  axisOf,
  compose,
  identity,
  relative,
  rotateVector,
  rotationVector,
  type Transform,
} from "../../math/transform.ts";
import { add, cross, dot, norm, scale, type Vec3 } from "../../math/vec3.ts";
import type { Coupling } from "./coupling.ts";
import type { Posture } from "./posture.ts";
import { TurnCondition } from "./turn.ts";

abstract class Angle extends TurnCondition {
  /** `about` is 0, 1 or 2, for x, y or z. */
  constructor(
    coupling: Coupling,
    tolerance: number,
    protected readonly about: number,
  ) {
    super(coupling, tolerance);
  }

  /** The most that the angle changes for each radian of turn, while the tool stays within `turn` of where it is. */
  protected abstract gain(turn: number): number;

  /** The tool's angular acceleration is at most half the square of the joints' summed rates. */
  worst(posture: Posture, span: number): number {
    const { route } = this.coupling;
    const turn = span * norm(this.spin(posture)) + (posture.turning(route) * span) ** 2 / 4 + posture.sway(route);
    return Math.abs(this.error[0]) + (turn > 0 ? turn * this.gain(turn) : 0);
  }

  describe(miss: string): string {
    return `${this.coupling.name} is turned ${miss} radians about ${"xyz"[this.about]}`;
  }
}

/** The tool is the mark, turned by a about x, then by b about the new y, then by c about the new z. |b| ≤ π/2. */
export class EulerAngle extends Angle {
  private readonly seen = identity();
  private b = 0;

  measure(posture: Posture): number {
    const { coupling, about } = this;
    coupling.locate(posture);
    const r = relative(coupling.markPose, coupling.toolPose, this.seen);
    const a = Math.atan2(-r[5], r[8]);
    const b = Math.asin(clamp(r[2], -1, 1));
    const ofC: Vec3 = [0, -Math.sin(a) / Math.cos(b), Math.cos(a) / Math.cos(b)];
    const gradient: Vec3 =
      about === 0 ? add([1, 0, 0], scale(ofC, -r[2])) : about === 1 ? [0, Math.cos(a), Math.sin(a)] : ofC;
    this.b = b;
    this.gradients[0] = rotateVector(coupling.markPose, gradient);
    this.error[0] = about === 0 ? a : about === 1 ? b : Math.atan2(-r[1], r[0]);
    return Math.abs(this.error[0]);
  }

  protected gain(turn: number): number {
    return this.about === 1 ? 1 : 1 / Math.cos(Math.min(Math.PI / 2, Math.abs(this.b) + turn));
  }
}

/** One number of the rotation vector that turns the mark into the tool. */
export class RotationPart extends Angle {
  private readonly seen = identity();

  /** `reference` gives the vector's axes. It rides on the mark's frame. */
  constructor(
    coupling: Coupling,
    tolerance: number,
    about: number,
    private readonly reference: Transform,
  ) {
    super(coupling, tolerance, about);
  }

  measure(posture: Posture): number {
    const { coupling } = this;
    coupling.locate(posture);
    const axis = axisOf(compose(posture.motion.poses[coupling.mark.frame], this.reference, this.seen), this.about);
    const turn = rotationVector(coupling.markPose, coupling.toolPose);
    const half = norm(turn) / 2;
    // A row of the inverse of the left Jacobian of SO(3).
    const across = cross(turn, axis);
    const curl = half > 1e-4 ? (1 - half / Math.tan(half)) / (4 * half * half) : 1 / 12;
    this.gradients[0] = add(add(axis, scale(across, 1 / 2)), scale(cross(turn, across), curl));
    this.error[0] = dot(axis, turn);
    return Math.abs(this.error[0]);
  }

  /** That Jacobian stretches most at half a turn. */
  protected gain(): number {
    return Math.PI / 2;
  }
}
