import type { Embodiment } from "../../../collision/embodiment.ts";
import type { Obstruction } from "../../../collision/obstruction.ts";
import type { AxisSpace } from "../../../spaces/coordinate-space.ts";
import type { State } from "../../../spaces/space.ts";

/** The room to leave, as a share of the robot's size. */
const ROOM = 0.015;
/** Each bend also shortens the step, since the planes hold only nearby. */
const SHRINK = 0.9;
/** A bend that needs a step this many times as long is hopeless. */
const MOST_STRETCH = 3;
const ROUNDS = 3;

/**
 * Bends a blocked step so that it passes along what stopped it. Each contact gives a half-space of steps, and the step is
 * projected onto one after another (Agmon, 1954). Steps are in units of distance, as for `Space.offset`.
 */
export class Deflector {
  private readonly space: AxisSpace;
  private readonly obstruction: Obstruction;
  private readonly step: Float64Array;
  /** For each contact so far: a unit normal, and how far a step must go along it. The fraction keeps the list unboxed. */
  private readonly planes: number[] = [0.5];

  constructor(private readonly body: Embodiment) {
    this.space = body.rig.space;
    this.obstruction = body.obstruction();
    this.step = this.space.newState();
  }

  /** Call when the motion to `to` has just failed a test. Moves `to` until the motion looks clear, if it can. */
  deflect(from: State, to: State, mostBends: number): boolean {
    const { space, step, planes } = this;
    const stride = step.length + 1;
    for (let i = 0; i < step.length; i++) step[i] = space.axes[i].weight * space.change(from, to, i);
    const longest = space.distance(from, to);
    for (let bend = 0; bend < mostBends && this.addPlane(from, bend * stride); bend++) {
      for (let plane = 0; plane <= bend; plane++) planes[plane * stride + step.length] *= SHRINK;
      for (let i = 0; i < step.length; i++) step[i] *= SHRINK;
      for (let round = 0; round < (bend > 0 ? ROUNDS : 1); round++)
        for (let plane = bend; plane >= 0; plane--) this.project(plane * stride);

      let squared = 0;
      for (let i = 0; i < step.length; i++) squared += step[i] * step[i];
      const stretch = Math.sqrt(squared) / longest;
      if (!(stretch < MOST_STRETCH)) return false;
      for (let i = 0; stretch > 1 && i < step.length; i++) step[i] /= stretch;
      space.offset(from, step, to);
      if (this.body.looksClear(from, to)) return true;
    }
    return false;
  }

  private addPlane(from: State, at: number): boolean {
    const { obstruction, step, planes, space } = this;
    if (!obstruction.find(this.body.framesAt(from))) return false;
    let squared = 0;
    for (let i = 0; i < step.length; i++) {
      planes[at + i] = obstruction.slopes[i] / space.axes[i].weight;
      squared += planes[at + i] ** 2;
    }
    const slope = Math.sqrt(squared);
    if (slope === 0) return false;
    let least = (obstruction.depth + ROOM * this.body.size) / (slope * obstruction.at);
    for (let i = 0; i < step.length; i++) {
      planes[at + i] /= slope;
      least += planes[at + i] * step[i];
    }
    planes[at + step.length] = least;
    return true;
  }

  private project(at: number): void {
    const { step, planes } = this;
    let short = planes[at + step.length];
    for (let i = 0; i < step.length; i++) short -= planes[at + i] * step[i];
    for (let i = 0; short > 0 && i < step.length; i++) step[i] += short * planes[at + i];
  }
}
