import {
  axisOf,
  compose,
  identity,
  positionOf,
  relative,
  rotation,
  rotationVector,
  type Transform,
} from "../../math/transform.ts";
import { cross, dot, lerp, norm, normalize, type Vec3 } from "../../math/vec3.ts";
import type { Condition } from "../../robots/conditions/condition.ts";
import { Coupling } from "../../robots/conditions/coupling.ts";
import { Place } from "../../robots/conditions/place.ts";
import type { Posture } from "../../robots/conditions/posture.ts";
import { Alignment, Pointing } from "../../robots/conditions/turn.ts";
import { bendOf } from "../../robots/levers.ts";

/** What of a tool's pose is to go to its mark. */
export interface Errand {
  readonly kind: "position" | "orientation" | "direction";
  readonly coupling: Coupling;
}

/** The share of the allowed straying that a waypoint itself may take. */
const AT_WAYPOINTS = 0.01;

/** A mark that goes at a steady rate from where a tool starts to where it must end, on a line or about one axis. */
export class Track {
  /** The tool is on the mark. */
  readonly condition: Condition;
  readonly coupling: Coupling;
  private readonly first: Transform;
  private readonly last: Transform;
  private readonly axis: Vec3;
  private readonly angle: number;

  /** `posture` stands at the start. */
  constructor(
    posture: Posture,
    { kind, coupling }: Errand,
    private readonly stray: number,
  ) {
    const { rig, link, name, tool, mark } = coupling;
    coupling.locate(posture);
    this.first = relative(posture.motion.poses[mark.frame], coupling.toolPose);
    this.last = mark.pose;
    this.coupling = new Coupling(rig, link, name, tool, { frame: mark.frame, pose: identity() });
    const tolerance = AT_WAYPOINTS * stray;
    this.condition =
      kind === "position"
        ? new Place(this.coupling, [0, 1, 2], tolerance, posture.length)
        : new (kind === "direction" ? Pointing : Alignment)(this.coupling, tolerance);

    const [from, to] = [axisOf(this.first, 2), axisOf(this.last, 2)];
    const turn = kind === "direction" ? cross(from, to) : rotationVector(this.first, this.last);
    this.axis = norm(turn) > 1e-12 ? normalize(turn) : axisOf(this.first, 0);
    this.angle = kind === "direction" ? Math.atan2(norm(turn), dot(from, to)) : norm(turn);
  }

  placeAt(share: number): Vec3 {
    return lerp(positionOf(this.first), positionOf(this.last), share);
  }

  moveTo(share: number): void {
    const { pose } = this.coupling.mark;
    compose(rotation(this.axis, share * this.angle), this.first, pose);
    [pose[9], pose[10], pose[11]] = this.placeAt(share);
  }

  /**
   * The most that the tool strays from the mark during the posture's motion, as a share of what it may. Precondition:
   * the condition holds at both ends. A curve stays within an eighth of its greatest acceleration of its chord.
   */
  straying(posture: Posture): number {
    const { condition } = this;
    // Of unit vectors or quaternions, for the tool and for the mark, which turns no faster but for the errors at the ends.
    const turning = posture.turning(this.coupling.route) + 2 * condition.tolerance;
    const bound =
      condition instanceof Place
        ? bendOf(condition.leverage, posture.motion.rates) / 8
        : 2 * Math.asin(Math.min(1, (turning * turning) / 8));
    return bound / (this.stray - condition.tolerance);
  }
}
