import { compose, identity, type Transform } from "../../math/transform.ts";
import type { Crossing, Mount, Rig } from "../rig.ts";
import type { Posture } from "./posture.ts";

/** A tool that rides on one frame of a rig, and the mark that it should meet, which rides on another. */
export class Coupling {
  /** From the mark's frame to the tool's. */
  readonly route: readonly Crossing[];
  /** Both seen from frame 0, as `locate` left them. */
  readonly toolPose: Transform = identity();
  readonly markPose: Transform = identity();

  /** `name` is what messages call the tool. */
  constructor(
    readonly rig: Rig,
    readonly link: string,
    readonly name: string,
    readonly tool: Mount,
    readonly mark: Mount,
  ) {
    this.route = rig.route(mark.frame, tool.frame);
  }

  locate({ motion: { poses } }: Posture): void {
    compose(poses[this.tool.frame], this.tool.pose, this.toolPose);
    compose(poses[this.mark.frame], this.mark.pose, this.markPose);
  }
}
