import { compose, fromPose, identity, type Transform, transformPoint } from "../../../math/transform.ts";
import { ORIGIN, type Vec3 } from "../../../math/vec3.ts";
import type { ControlPoint } from "../../../robots/point-targets.ts";
import type { Rig } from "../../../robots/rig.ts";
import { QUATERNION } from "../../../spaces/floating-space.ts";
import type { State } from "../../../spaces/space.ts";

/** The frames of a rig at rest. A step on a lattice often moves few of them, and only those are placed anew. */
export class Stance {
  readonly poses: Transform[];
  /** For each frame, the call of `take` that moved it last. */
  readonly stamps: Float64Array;
  private readonly values: Float64Array;
  private calls = 0;

  /** `root` is the pose of frame 0. */
  constructor(
    private readonly rig: Rig,
    root: Transform,
  ) {
    this.poses = rig.frames.map((_, frame) => (frame === 0 ? root : identity()));
    this.stamps = new Float64Array(rig.frames.length);
    this.values = new Float64Array(rig.frames.length).fill(Number.NaN);
  }

  take(state: State): void {
    const { poses, stamps, values } = this;
    const { frames, spinFrame } = this.rig;
    const call = ++this.calls;
    for (let i = 1; i < frames.length; i++) {
      const { parent, origin, slides, coordinate, multiplier, offset } = frames[i];
      const value = multiplier * state[coordinate] + offset;
      if (value === values[i] && stamps[parent] !== call && i !== spinFrame) continue;
      values[i] = value;
      stamps[i] = call;
      const p = compose(poses[parent], i === spinFrame ? turned(origin, state) : origin, poses[i]);
      if (slides) for (let row = 0; row < 3; row++) p[9 + row] += value * p[3 * row + 2];
      else turnAboutZ(p, Math.sin(value), Math.cos(value));
    }
  }

  placeOf({ frame, point }: ControlPoint): Vec3 {
    return transformPoint(this.poses[frame], point);
  }
}

function turned(origin: Transform, state: State): Transform {
  const at = QUATERNION;
  return compose(origin, fromPose(ORIGIN, [state[at], state[at + 1], state[at + 2], state[at + 3]]));
}

function turnAboutZ(p: Transform, sine: number, cosine: number): void {
  for (let at = 0; at < 9; at += 3) {
    const x = p[at];
    p[at] = cosine * x + sine * p[at + 1];
    p[at + 1] = cosine * p[at + 1] - sine * x;
  }
}
