import { unknownName } from "../../errors/unknown-name.ts";
import { toTransform } from "../../math/pose.ts";
import { compose, identity, type Transform } from "../../math/transform.ts";
import { linkFrames } from "../../robots/kinematics.ts";
import type { RobotModel } from "../../robots/model.ts";
import type { Field } from "../yaml.ts";
import { frameIdOf, frameName, isIdentity, listOf, readTransform } from "./messages.ts";
import type { RobotState } from "./robot-state.ts";

const STAMPED_KEYS = ["header", "child_frame_id", "transform"];

interface FixedTransform {
  readonly from: string;
  readonly child: string;
  readonly transform: Transform;
}

/** The frames that a scene's objects may be given in, each as seen from the world. */
export class Frames {
  /** The frame of the robot's root link. */
  readonly base: Transform;
  private readonly known = new Map<string, Transform>();

  /** `fixed` is the scene's `fixed_frame_transforms`. */
  constructor(model: RobotModel, { values, base }: RobotState, fixed: Field | undefined) {
    const { known } = this;
    const world = identity();
    this.base = base ? toTransform(base) : world;
    known.set("", world).set("world", world);
    for (const [i, frame] of linkFrames(model, values).entries()) {
      known.set(frameName(model.links[i].name), i === 0 ? this.base : compose(this.base, frame));
    }
    known.set(frameName(model.semantics?.virtualJoint?.parentFrame), world);

    const entries = listOf(fixed).map(readFixedTransform);
    // MoveIt lists its planning frame as a transform from that frame to itself.
    for (const { from, child, transform } of entries) {
      if (from === child && !known.has(child) && isIdentity(transform)) known.set(child, world);
    }
    for (let before = 0; before < known.size; ) {
      before = known.size;
      for (const entry of entries) this.add(entry, world);
    }
  }

  /** The frame that a message's header names. */
  of(message: Field): Transform {
    const frameId = frameIdOf(message);
    const name = frameName(frameId?.text());
    const frame = this.known.get(name);
    return frame ?? (frameId ?? message).fail(unknownName("frame", name, [...this.known.keys()].filter(Boolean)));
  }

  /** Precondition: the robot has this link. */
  ofLink(link: string): Transform {
    return this.known.get(frameName(link)) as Transform;
  }

  private add({ from, child, transform }: FixedTransform, world: Transform): void {
    const fromFrame = this.known.get(from);
    const childFrame = this.known.get(child);
    // MoveIt names its planning frame as the child, and gives the pose of the header's frame in it. That is the
    // reverse of tf, whose sense holds where the child is a new frame.
    if (!fromFrame && (childFrame === world || childFrame === this.base)) {
      this.known.set(from, compose(childFrame, transform));
    } else if (fromFrame && !childFrame) {
      this.known.set(child, compose(fromFrame, transform));
    }
  }
}

function readFixedTransform(entry: Field): FixedTransform {
  entry.allowKeys(STAMPED_KEYS);
  return {
    from: frameName(frameIdOf(entry)?.text()),
    child: frameName(entry.get("child_frame_id")?.text()),
    transform: readTransform(entry.get("transform")),
  };
}
