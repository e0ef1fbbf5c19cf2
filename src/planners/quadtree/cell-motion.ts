import type { Pair } from "../../collision/body.ts";
import type { Hull } from "../../geometry/hull.ts";
import type { Transform } from "../../math/transform.ts";
import { length3 } from "../../math/vec3.ts";
import { bendOf } from "../../robots/levers.ts";
import type { RigMotion } from "../../robots/rig-motion.ts";
import type { State } from "../../spaces/space.ts";

/** Bounds how far the core of a hull moves against the other body of a pair, while the state stays in a box. */
export class CellMotion {
  /** How far each frame's joint may move from its value at the box's centre. */
  private readonly plays: Float64Array;
  /** The frames from 1 up to this one slide a mobile base along x, y and z. */
  private readonly baseFrames: number;
  /** The box around the hull's core: its centre and three half edges, as the root sees them. */
  private readonly box = new Float64Array(12);

  constructor(private readonly motion: RigMotion) {
    this.plays = new Float64Array(motion.rig.frames.length);
    this.baseFrames = motion.rig.layout.base?.lower.length ?? 0;
  }

  /** Puts the rig at the centre of a box of states. */
  enter(centre: State, halves: readonly number[]): void {
    const { frames } = this.motion.rig;
    this.motion.stand(centre);
    for (let i = 1; i < frames.length; i++)
      this.plays[i] = Math.abs(frames[i].multiplier) * halves[frames[i].coordinate];
  }

  /** Chooses the hull of the moving body that the bounds are for. */
  follow({ box: core }: Hull, pose: Transform): void {
    const { box } = this;
    for (let row = 0; row < 3; row++) {
      box[row] = pose[9 + row];
      for (let axis = 0; axis < 3; axis++) {
        box[row] += (pose[3 * row + axis] * (core[axis] + core[3 + axis])) / 2;
        box[3 + 3 * axis + row] = (pose[3 * row + axis] * (core[3 + axis] - core[axis])) / 2;
      }
    }
  }

  /** Along a unit vector: each joint's first-order share, and the bound on acceleration that the engine's proofs use. */
  along({ leverage }: Pair, x: number, y: number, z: number): number {
    const { box, plays } = this;
    let travel = bendOf(leverage, plays) / 2;
    for (const { frame, turns } of leverage.levers) {
      const p = this.motion.poses[frame];
      if (!turns) {
        travel += plays[frame] * Math.abs(x * p[2] + y * p[5] + z * p[8]);
        continue;
      }
      const u = y * p[8] - z * p[5];
      const v = z * p[2] - x * p[8];
      const w = x * p[5] - y * p[2];
      let lever = Math.abs(u * (box[0] - p[9]) + v * (box[1] - p[10]) + w * (box[2] - p[11]));
      for (let at = 3; at < 12; at += 3) lever += Math.abs(u * box[at] + v * box[at + 1] + w * box[at + 2]);
      travel += plays[frame] * lever;
    }
    return travel;
  }

  /** Along one of the root's axes, on account of a mobile base's position alone. */
  shift({ fixed }: Pair, axis: number): number {
    return fixed.frame === 0 && axis < this.baseFrames ? this.plays[1 + axis] : 0;
  }

  /**
   * In any direction, on account of all else. Moved one at a time, from the fixed body on, each joint finds the hull as far
   * from its axis as at the centre.
   */
  swing({ leverage }: Pair): number {
    const { box, plays } = this;
    const radius = length3(box[3] + box[6] + box[9], box[4] + box[7] + box[10], box[5] + box[8] + box[11]);
    let travel = 0;
    for (const { frame, turns, length } of leverage.levers) {
      if (frame <= this.baseFrames) continue;
      const p = this.motion.poses[frame];
      const x = box[0] - p[9];
      const y = box[1] - p[10];
      const z = box[2] - p[11];
      const fromAxis = length3(x * p[0] + y * p[3] + z * p[6], x * p[1] + y * p[4] + z * p[7], 0);
      travel += plays[frame] * (turns ? Math.min(length, fromAxis + radius) : 1);
    }
    return travel;
  }
}
