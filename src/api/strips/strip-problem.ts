import type { World } from "../../collision/world.ts";
import type { Strip } from "../../robots/strips/strip.ts";
import type { TaskBasics } from "../tasks/task-problem.ts";

/** How the two grips hold a strip. With neither `bend` nor `end`, it is straight. */
export interface StripHold {
  /** Of the first grip: x, y, heading, or in space x, y, z, qx, qy, qz, qw. The strip leaves it along x, and bends about z. */
  readonly pose: ArrayLike<number>;
  /** The strip is a circular arc that turns left by this angle. */
  readonly bend?: number;
  /** x, y and the angle of the second grip, seen from the first. The strip takes the shape of least energy. */
  readonly end?: ArrayLike<number>;
  /** With `end`: on which side of the line between the grips the strip lies. */
  readonly bulge?: "left" | "right";
}

export interface FlexibleProblem extends TaskBasics {
  readonly task: "flexible";
  readonly strip: Strip;
  /** Its bounds limit the first grip, and say whether the strip is in the plane or in space. */
  readonly world: World;
  /** In joules: the most bending energy that the strip may ever have. */
  readonly maxEnergy: number;
  /** A hold, or a waypoint. */
  readonly start: StripHold | ArrayLike<number>;
  readonly goal: StripHold | ArrayLike<number>;
}
