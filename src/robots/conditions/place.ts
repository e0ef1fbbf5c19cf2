import { axisOf, positionOf } from "../../math/transform.ts";
import { cross, dot, subtract } from "../../math/vec3.ts";
import { bendOf, type Leverage, leverageOf, speedOf } from "../levers.ts";
import { type Condition, lengthOf } from "./condition.ts";
import type { Coupling } from "./coupling.ts";
import type { Posture } from "./posture.ts";

/** The tool's origin is near the mark's, along some of the mark's axes: all for a point, two for a line, one for a plane. */
export class Place implements Condition {
  readonly error: number[];
  readonly bounded = true;
  readonly leverage: Leverage;

  /** `what` is the thing that the origin should be on, in words. */
  constructor(
    readonly coupling: Coupling,
    readonly axes: readonly number[],
    readonly tolerance: number,
    readonly unit: number,
    private readonly what = "place",
  ) {
    const { rig, tool, mark } = coupling;
    this.error = axes.map(() => Number.NaN);
    this.leverage = leverageOf(rig, mark.frame, tool.frame, { centre: positionOf(tool.pose), radius: 0 });
  }

  measure(posture: Posture): number {
    const { coupling, axes, error } = this;
    coupling.locate(posture);
    const offset = subtract(positionOf(coupling.toolPose), positionOf(coupling.markPose));
    for (let row = 0; row < axes.length; row++) error[row] = dot(axisOf(coupling.markPose, axes[row]), offset);
    return lengthOf(error);
  }

  slope(posture: Posture, row: number, out: Float64Array): void {
    const { route, toolPose, markPose } = this.coupling;
    const axis = axisOf(markPose, this.axes[row]);
    posture.slopeAlong(route, cross(positionOf(toolPose), axis), axis, out);
  }

  /** The error follows its tangent, which is longest at one of its ends, but for the point's acceleration. */
  worst(posture: Posture, span: number): number {
    const { tool, mark, toolPose, markPose } = this.coupling;
    const velocity = posture.velocity(mark.frame, tool.frame, positionOf(toolPose));
    let [before, after] = [0, 0];
    for (const [row, axis] of this.axes.entries()) {
      const change = span * dot(axisOf(markPose, axis), velocity);
      before += (this.error[row] - change) ** 2;
      after += (this.error[row] + change) ** 2;
    }
    const { rates, strays } = posture.motion;
    const sway = strays ? speedOf(this.leverage, strays) : 0;
    return Math.sqrt(Math.max(before, after)) + (bendOf(this.leverage, rates) * span * span) / 2 + sway;
  }

  describe(miss: string): string {
    return `${this.coupling.name} is ${miss} from its ${this.what}`;
  }
}
