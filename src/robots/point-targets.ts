import type { Vec3 } from "../math/vec3.ts";
import type { State } from "../spaces/space.ts";
import { MIDDLE, type Solver } from "./solver.ts";

/** A point that rides on one frame of a rig. */
export interface ControlPoint {
  readonly frame: number;
  readonly point: Vec3;
}

/** Where a control point must be, seen from the rig's frame 0. */
export interface PointTarget extends ControlPoint {
  readonly position: Vec3;
  readonly tolerance: number;
}

/** A goal that only puts some points at places in the world, so that a potential can pull them there. */
export class PointTargets {
  constructor(
    readonly targets: readonly PointTarget[],
    private readonly solver: Solver,
  ) {}

  /** Moves a state until the points are at their places. It ignores obstacles. False if it stalls first. */
  approach(state: State): boolean {
    return this.solver.settle(state, MIDDLE);
  }
}
