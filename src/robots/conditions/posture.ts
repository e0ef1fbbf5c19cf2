import { add, cross, type Vec3 } from "../../math/vec3.ts";
import { QUATERNION } from "../../spaces/floating-space.ts";
import type { State } from "../../spaces/space.ts";
import { leverageOf } from "../levers.ts";
import type { Crossing, Rig } from "../rig.ts";
import { RigMotion } from "../rig-motion.ts";

/**
 * A rig at one instant of a motion, as conditions see it. Slopes are by degree of freedom: for each radian of one that
 * turns, and for each `length` of one that slides, so that a robot behaves alike in any unit.
 */
export class Posture {
  readonly motion: RigMotion;
  readonly state: State;
  /** Half of the rig's reach. */
  readonly length: number;
  /** The distance in the rig's space that one unit of each degree covers. */
  readonly strides: Float64Array;
  from: State;
  to: State;
  /** How far each coordinate may be from its value on the motion, where a tube round it is proven. */
  stray: State | undefined = undefined;
  /** How far each coordinate moves in one unit. */
  readonly units: Float64Array;

  constructor(readonly rig: Rig) {
    const { space, frames, mounts } = rig;
    this.motion = new RigMotion(rig);
    this.state = this.from = this.to = space.newState();
    const tip = mounts.reduce((deepest, mount) => (mount.frame >= deepest.frame ? mount : deepest));
    const centre: Vec3 = [tip.pose[9], tip.pose[10], tip.pose[11]];
    this.length = leverageOf(rig, 0, tip.frame, { centre, radius: 0 }).range.radius / 2 || 1;
    this.units = space.newState().fill(1);
    for (const { slides, coordinate } of frames) if (slides) this.units[coordinate] = this.length;
    this.strides = new Float64Array(space.degrees).fill(rig.layout.weights?.[QUATERNION] ?? 1);
    for (const [i, { weight }] of space.axes.entries())
      if (weight > 0) this.strides[this.degreeOf(i)] = weight * this.units[i];
  }

  stand(state: State): void {
    this.from = this.to = state;
    this.state.set(state);
    this.motion.stand(state);
  }

  /** Begins a motion, which has no instant until `place` gives it one. */
  move(from: State, to: State, stray?: State): void {
    this.stray = stray;
    this.motion.strays =
      stray && Float64Array.from(this.rig.frames, ({ coordinate, multiplier }) => multiplier * stray[coordinate]);
    this.from = from;
    this.to = to;
    this.motion.set(from, to);
  }

  place(time: number): void {
    this.rig.space.interpolate(this.from, this.to, time, this.state);
    this.motion.place(time);
  }

  degreeOf(coordinate: number): number {
    return this.rig.spinFrame > 0 && coordinate > QUATERNION ? coordinate - 1 : coordinate;
  }

  /** Writes the slopes of a coordinate itself. */
  slopeOfCoordinate(coordinate: number, out: Float64Array): void {
    out.fill(0);
    out[this.degreeOf(coordinate)] = this.units[coordinate];
  }

  /** Writes the slopes of `turn`·ω + `shift`·v, where (ω, v) is the twist of a route's last frame against its first. */
  slopeAlong(route: readonly Crossing[], turn: Vec3, shift: Vec3, out: Float64Array): void {
    const { frames, spinFrame } = this.rig;
    const { poses } = this.motion;
    for (let k = 0; k < out.length; k++) out[k] = 0;
    for (let i = 0; i < route.length; i++) {
      const { frame, outward } = route[i];
      const { slides, floats, coordinate, multiplier } = frames[frame];
      const p = poses[frame];
      const sign = outward ? 1 : -1;
      // A turn about z through o is the twist (z, o × z), which gives z · (turn + shift × o).
      const x = slides ? shift[0] : turn[0] + shift[1] * p[11] - shift[2] * p[10];
      const y = slides ? shift[1] : turn[1] + shift[2] * p[9] - shift[0] * p[11];
      const z = slides ? shift[2] : turn[2] + shift[0] * p[10] - shift[1] * p[9];
      if (frame === spinFrame) out.set([sign * x, sign * y, sign * z], QUATERNION);
      if (floats) continue;
      out[this.degreeOf(coordinate)] += sign * multiplier * this.units[coordinate] * (p[2] * x + p[5] * y + p[8] * z);
    }
  }

  /** The angular velocity of one frame against another. */
  spin(fixed: number, moving: number): Vec3 {
    return this.twistPart(6 * fixed, 6 * moving);
  }

  /** The velocity against frame `fixed` of the point of frame `moving` that is at `place`. */
  velocity(fixed: number, moving: number, place: Vec3): Vec3 {
    return add(this.twistPart(6 * fixed + 3, 6 * moving + 3), cross(this.spin(fixed, moving), place));
  }

  /** No instant of the motion turns a route's last frame faster against its first. */
  turning(route: readonly Crossing[], rates: Float64Array = this.motion.rates): number {
    let sum = 0;
    for (const { frame } of route) if (!this.rig.frames[frame].slides) sum += Math.abs(rates[frame]);
    return sum;
  }

  /** No state of the tube has a route's last frame turned farther from where the motion has it. */
  sway(route: readonly Crossing[]): number {
    const { strays } = this.motion;
    return strays ? this.turning(route, strays) : 0;
  }

  private twistPart(a: number, b: number): Vec3 {
    const { twists } = this.motion;
    return [twists[b] - twists[a], twists[b + 1] - twists[a + 1], twists[b + 2] - twists[a + 2]];
  }
}
