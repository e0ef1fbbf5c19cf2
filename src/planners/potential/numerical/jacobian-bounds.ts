import type { Leverage } from "../../../robots/levers.ts";
import type { Rig } from "../../../robots/rig.ts";
import { degreeOf, QUATERNION } from "../../../spaces/floating-space.ts";

/** For each degree of freedom, a bound on how fast it moves any point that these leverages cover. */
export function jacobianBounds(rig: Rig, leverages: readonly Leverage[]): number[] {
  const bounds = new Array<number>(rig.space.degrees).fill(0);
  for (const { levers } of leverages) {
    const own = bounds.map(() => 0);
    for (const { frame, length } of levers) {
      const { coordinate, multiplier } = rig.frames[frame];
      if (frame === rig.spinFrame) own.fill(length, QUATERNION, QUATERNION + 3);
      own[degreeOf(rig.space, coordinate)] += Math.abs(multiplier) * length;
    }
    for (const [i, bound] of own.entries()) bounds[i] = Math.max(bounds[i], bound);
  }
  return bounds;
}
