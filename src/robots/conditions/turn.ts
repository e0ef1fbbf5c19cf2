import { axisOf, rotationVector } from "../../math/transform.ts";
import { add, cross, dot, norm, ORIGIN, scale, subtract, type Vec3 } from "../../math/vec3.ts";
import type { Condition } from "./condition.ts";
import type { Coupling } from "./coupling.ts";
import type { Posture } from "./posture.ts";

/** A condition on how the tool is turned against the mark. Each number of its error changes by `gradient`·ω. */
export abstract class TurnCondition implements Condition {
  readonly unit = 1;
  readonly bounded = true;
  readonly error: number[] = [];
  protected readonly gradients: Vec3[] = [];

  constructor(
    readonly coupling: Coupling,
    readonly tolerance: number,
  ) {}

  abstract measure(posture: Posture): number;
  abstract worst(posture: Posture, span: number): number;
  abstract describe(miss: string): string;

  slope(posture: Posture, row: number, out: Float64Array): void {
    posture.slopeAlong(this.coupling.route, this.gradients[row], ORIGIN, out);
  }

  protected spin(posture: Posture): Vec3 {
    return posture.spin(this.coupling.mark.frame, this.coupling.tool.frame);
  }
}

/** The tool's z axis points along the mark's. */
export class Pointing extends TurnCondition {
  measure(posture: Posture): number {
    const { coupling, error, gradients } = this;
    coupling.locate(posture);
    const [axis, direction] = [axisOf(coupling.toolPose, 2), axisOf(coupling.markPose, 2)];
    const across = cross(direction, axis);
    const sine = norm(across);
    gradients[0] = sine > 1e-12 ? scale(across, 1 / sine) : axisOf(coupling.toolPose, 0);
    gradients[1] = cross(axis, gradients[0]);
    error[0] = Math.atan2(sine, dot(axis, direction));
    error[1] = 0;
    return error[0];
  }

  /** By the chord between the two axes. A unit vector's acceleration is at most the square of the joints' summed rates. */
  worst(posture: Posture, span: number): number {
    const { toolPose, markPose, route } = this.coupling;
    const axis = axisOf(toolPose, 2);
    const chord = longestOn(subtract(axis, axisOf(markPose, 2)), cross(this.spin(posture), axis), span);
    return angleOf((chord + (posture.turning(route) * span) ** 2 / 2) / 2) + posture.sway(route);
  }

  describe(miss: string): string {
    return `${this.coupling.name} is tilted by ${miss} radians`;
  }
}

/** The tool is turned as the mark is. */
export class Alignment extends TurnCondition {
  protected override readonly gradients: Vec3[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];

  measure(posture: Posture): number {
    const { coupling, error } = this;
    coupling.locate(posture);
    const turn = rotationVector(coupling.markPose, coupling.toolPose);
    for (let row = 0; row < 3; row++) error[row] = turn[row];
    return norm(turn);
  }

  /** By the vector part of the quaternion between the two, which moves as a unit vector would at half the rates. */
  worst(posture: Posture, span: number): number {
    const turn: Vec3 = [this.error[0], this.error[1], this.error[2]];
    const { route } = this.coupling;
    const half = norm(turn) / 2;
    const part = scale(turn, half > 0 ? Math.sin(half) / (2 * half) : 0);
    const spin = this.spin(posture);
    const rate = scale(add(scale(spin, Math.cos(half)), cross(spin, part)), 1 / 2);
    return angleOf(longestOn(part, rate, span) + (posture.turning(route) * span) ** 2 / 8) + posture.sway(route);
  }

  describe(miss: string): string {
    return `${this.coupling.name} is turned ${miss} radians from its orientation`;
  }
}

/** The greatest length of `value + time * rate`, for times within `span` of 0. */
function longestOn(value: Vec3, rate: Vec3, span: number): number {
  return norm(add(value, scale(rate, dot(value, rate) < 0 ? -span : span)));
}

function angleOf(sineOfHalf: number): number {
  return 2 * Math.asin(Math.min(1, sineOfHalf));
}
