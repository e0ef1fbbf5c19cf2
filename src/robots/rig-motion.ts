import { turnBetween } from "../math/quaternion.ts";
import { wrapAngle } from "../math/scalar.ts";
import { compose, frameAlong, fromPose, identity, relative, type Transform } from "../math/transform.ts";
import { ORIGIN } from "../math/vec3.ts";
import type { State } from "../spaces/space.ts";
import type { Frame, Rig } from "./rig.ts";

/** A straight motion of a rig, over the time from 0 to 1, and the rig's frames at one instant of it. */
export class RigMotion {
  /** Each frame's joint value at time 0, and its change by time 1. */
  readonly values: Float64Array;
  readonly rates: Float64Array;
  /** Each frame's origin for this motion. */
  readonly origins: Transform[];
  /** Each frame at the placed instant, seen from the root. */
  readonly poses: Transform[];
  /** Six numbers per frame, ω and then v: the frame's point that is at x moves at v + ω × x. */
  readonly twists: Float64Array;
  /** While a tube round the motion is proven: how far each frame's joint may be from its value on the motion. */
  strays: Float64Array | undefined = undefined;
  private placedAt = Number.NaN;
  private readonly turn = new Float64Array(3);

  constructor(readonly rig: Rig) {
    const count = rig.frames.length;
    this.values = new Float64Array(count);
    this.rates = new Float64Array(count);
    this.origins = rig.frames.map(({ origin }) => compose(identity(), origin));
    this.poses = rig.frames.map(identity);
    this.twists = new Float64Array(6 * count);
  }

  set(from: State, to: State): void {
    const { frames, space } = this.rig;
    for (let i = 1; i < frames.length; i++) {
      const { coordinate, multiplier } = frames[i];
      this.values[i] = valueIn(frames[i], from);
      this.rates[i] = multiplier * space.change(from, to, coordinate);
    }
    for (const { frame, at } of this.rig.spins) this.setSpin(from, to, frame, at);
    this.placedAt = Number.NaN;
  }

  /** Slerp is a turn about one fixed axis, at a constant rate. */
  private setSpin(from: State, to: State, spinFrame: number, at: number): void {
    const { turn, origins } = this;
    this.rates[spinFrame] = turnBetween(from, to, at, turn);
    const along = frameAlong([turn[0], turn[1], turn[2]]);
    const start = fromPose(ORIGIN, [from[at], from[at + 1], from[at + 2], from[at + 3]]);
    compose(this.rig.frames[spinFrame].origin, along, origins[spinFrame]);
    relative(along, start, origins[spinFrame + 1]);
  }

  /** Moves one frame's joint alone, by any amount. The others stay at 0. */
  moveOne(frame: number, value: number, change: number): void {
    this.values.fill(0);
    this.rates.fill(0);
    this.values[frame] = value;
    this.rates[frame] = change;
    this.placedAt = Number.NaN;
  }

  /** The poses, for someone else to write. */
  lend(): Transform[] {
    this.placedAt = Number.NaN;
    return this.poses;
  }

  /** Whether it is placed at the start of its motion, and that is `state`. Precondition: the base does not float. */
  startsAt(state: State): boolean {
    const { frames } = this.rig;
    for (let i = 1; i < frames.length; i++) if (this.values[i] !== valueIn(frames[i], state)) return false;
    return this.placedAt === 0;
  }

  /** Puts the rig at rest in one state. */
  stand(state: State): void {
    this.set(state, state);
    this.place(0);
  }

  place(time: number): void {
    if (time === this.placedAt) return;
    this.placedAt = time;
    const { poses, twists } = this;
    const { frames } = this.rig;
    for (let i = 1; i < frames.length; i++) {
      const { parent, slides } = frames[i];
      const rate = this.rates[i];
      const value = this.values[i] + time * rate;
      const p = compose(poses[parent], this.origins[i], poses[i]);
      const at = 6 * i;
      for (let k = 0; k < 6; k++) twists[at + k] = twists[6 * parent + k];
      if (slides) {
        for (let row = 0; row < 3; row++) {
          p[9 + row] += value * p[3 * row + 2];
          twists[at + 3 + row] += rate * p[3 * row + 2];
        }
        continue;
      }
      const sine = Math.sin(value);
      const cosine = Math.cos(value);
      for (let row = 0; row < 3; row++) {
        const x = p[3 * row];
        const y = p[3 * row + 1];
        p[3 * row] = cosine * x + sine * y;
        p[3 * row + 1] = cosine * y - sine * x;
        twists[at + row] += rate * p[3 * row + 2];
      }
      twists[at + 3] += rate * (p[10] * p[8] - p[11] * p[5]);
      twists[at + 4] += rate * (p[11] * p[2] - p[9] * p[8]);
      twists[at + 5] += rate * (p[9] * p[5] - p[10] * p[2]);
    }
  }

  /** Writes how frame `moving` moves against frame `fixed`, in the coordinates of `view`, which rides on `fixed`. */
  relativeTwist(fixed: number, moving: number, view: Transform, out: Float64Array): void {
    const { twists } = this;
    const a = 6 * fixed;
    const b = 6 * moving;
    const wx = twists[b] - twists[a];
    const wy = twists[b + 1] - twists[a + 1];
    const wz = twists[b + 2] - twists[a + 2];
    const vx = twists[b + 3] - twists[a + 3] + wy * view[11] - wz * view[10];
    const vy = twists[b + 4] - twists[a + 4] + wz * view[9] - wx * view[11];
    const vz = twists[b + 5] - twists[a + 5] + wx * view[10] - wy * view[9];
    for (let axis = 0; axis < 3; axis++) {
      out[axis] = view[axis] * wx + view[3 + axis] * wy + view[6 + axis] * wz;
      out[3 + axis] = view[axis] * vx + view[3 + axis] * vy + view[6 + axis] * vz;
    }
  }
}

function valueIn({ coordinate, multiplier, offset, slides }: Frame, state: State): number {
  const value = multiplier * state[coordinate] + offset;
  return slides ? value : wrapAngle(value);
}
