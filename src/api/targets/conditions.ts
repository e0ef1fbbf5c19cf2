import { isList, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import {
  compose,
  frameAlong,
  fromPose,
  invert,
  relative,
  rotateVector,
  type Transform,
  transformPoint,
  translation,
} from "../../math/transform.ts";
import { ORIGIN, type Vec3 } from "../../math/vec3.ts";
import { EulerAngle, RotationPart } from "../../robots/conditions/angle.ts";
import type { Condition } from "../../robots/conditions/condition.ts";
import { Formula, Interval } from "../../robots/conditions/coordinates.ts";
import { Coupling } from "../../robots/conditions/coupling.ts";
import { Place } from "../../robots/conditions/place.ts";
import { Posture } from "../../robots/conditions/posture.ts";
import { Alignment, Pointing } from "../../robots/conditions/turn.ts";
import type { Mount, Rig } from "../../robots/rig.ts";
import type { CustomTarget, JointRange } from "../../robots/targets.ts";
import type { State } from "../../spaces/space.ts";
import { expectAtOnce } from "../custom/custom-callbacks.ts";
import { type CheckedTarget, type Placing, TOLERANCE } from "./read-target.ts";

const RESOLUTION = 0.01;
/** A range of no width is met by a value this near. */
const LEAST_RANGE = 1e-9;

/** Turns a user's targets into conditions on one rig. */
export class ConditionMaker {
  readonly posture: Posture;

  /** `base` is the pose of the rig's frame 0 in the world. `forCallback` copies a state for a user's function. */
  constructor(
    private readonly rig: Rig,
    private readonly links: readonly string[],
    private readonly base: Transform,
    private readonly start: State | undefined,
    private readonly forCallback: (state: State) => number[],
  ) {
    this.posture = new Posture(rig);
  }

  conditionsOf(target: CheckedTarget): Condition[] {
    if ("error" in target) return [this.formula(target)];
    if ("joint" in target) return [this.interval(target)];
    return [...this.places(target), ...this.turns(target)];
  }

  /** The target's point, and its position under the axes of its line or plane. Precondition: it has a position. */
  placeCoupling(target: Placing): Coupling {
    const { point, position, normal, along } = target;
    const centre = position === "start" ? transformPoint(this.atStart(target), point) : (position as Vec3);
    const z = normal ?? along;
    return this.couple(target, translation(point), z ? frameAlong(z, centre) : translation(centre));
  }

  /** For a direction, only the z axes count. Nothing if the link may be turned in any way. */
  turnCoupling(target: Placing): Coupling | undefined {
    const { orientation, direction, axis } = target;
    if (orientation) {
      const mark = orientation === "start" ? this.atStart(target) : fromPose(ORIGIN, orientation);
      return this.couple(target, translation(ORIGIN), mark);
    }
    if (!direction) return undefined;
    const own = axis === "start" ? rotateVector(invert(this.atStart(target)), direction as Vec3) : axis;
    const wanted = direction === "start" ? rotateVector(this.atStart(target), own) : direction;
    return this.couple(target, frameAlong(own), frameAlong(wanted));
  }

  private places(target: Placing): Condition[] {
    const { position, normal, along, tolerance } = target;
    if (!position) return [];
    const coupling = this.placeCoupling(target);
    const { length } = this.posture;
    if (typeof tolerance !== "number")
      return tolerance.map((half, axis) => new Place(coupling, [axis], half, length, `place along ${"xyz"[axis]}`));
    if (normal) return [new Place(coupling, [2], tolerance, length, "plane")];
    if (along) return [new Place(coupling, [0, 1], tolerance, length, "line")];
    return [new Place(coupling, [0, 1, 2], tolerance, length)];
  }

  private turns(target: Placing): Condition[] {
    const { angleTolerance, angles, direction } = target;
    const coupling = this.turnCoupling(target);
    if (!coupling) return [];
    if (typeof angleTolerance === "number")
      return angleTolerance >= Math.PI ? [] : [new (direction ? Pointing : Alignment)(coupling, angleTolerance)];
    const { pose } = this.referenceOf(target);
    return angleTolerance.flatMap((tolerance, about): Condition[] => {
      if (tolerance >= (angles === "euler" && about === 1 ? Math.PI / 2 : Math.PI)) return [];
      if (angles === "euler") return [new EulerAngle(coupling, tolerance, about)];
      return [new RotationPart(coupling, tolerance, about, pose)];
    });
  }

  private interval({ joint, lower, upper, what }: JointRange & { what: string }): Condition {
    const coordinate = this.rig.names.indexOf(joint);
    if (coordinate < 0) throw new InputError(`${what}: "${joint}" is not a planned joint`);
    const half = Math.max((upper - lower) / 2, LEAST_RANGE);
    return new Interval(joint, coordinate, (lower + upper) / 2, half, this.posture.units[coordinate]);
  }

  private formula(target: CustomTarget & { what: string }): Condition {
    const { error, what, tolerance = TOLERANCE, slope, resolution = RESOLUTION } = target;
    let count: number | undefined;
    const evaluate = (state: State): number[] => {
      const given = expectAtOnce(error(this.forCallback(state)), `${what}: error`);
      const values: unknown[] = isList(given) ? Array.from(given) : [given];
      count ??= values.length;
      if (values.some((value) => typeof value !== "number") || count === 0)
        throw new InputError(`${what}: error must return a number or a list of numbers, got ${show(given)}`);
      if (values.length !== count)
        throw new InputError(`${what}: error returned ${count} numbers at first, and then ${values.length}`);
      return values as number[];
    };
    return new Formula(evaluate, tolerance, slope, resolution);
  }

  /** `tool` is seen from the link, and `mark` from the frame that the target is given in. */
  private couple(target: Placing, tool: Transform, mark: Transform): Coupling {
    const link = this.links[target.link];
    const moved = ({ frame, pose }: Mount, by: Transform): Mount => ({ frame, pose: compose(pose, by) });
    const isOffset = tool[9] !== 0 || tool[10] !== 0 || tool[11] !== 0;
    const [own, other] = [moved(this.rig.mounts[target.link], tool), moved(this.referenceOf(target), mark)];
    return new Coupling(this.rig, link, isOffset ? `the point on ${link}` : link, own, other);
  }

  private referenceOf({ relativeTo }: Placing): Mount {
    return relativeTo === undefined ? { frame: 0, pose: invert(this.base) } : this.rig.mounts[relativeTo];
  }

  /** The link's pose at the start, seen from the frame that the target is given in. */
  private atStart(target: Placing): Transform {
    const { posture, start } = this;
    if (!start) throw new InputError(`${target.what} speaks of the start, so give one`);
    posture.stand(start);
    const poseOf = ({ frame, pose }: Mount): Transform => compose(posture.motion.poses[frame], pose);
    return relative(poseOf(this.referenceOf(target)), poseOf(this.rig.mounts[target.link]));
  }
}
