import { carried } from "../../../collision/attachment.ts";
import type { Interrupt } from "../../../collision/checker.ts";
import { createWorld } from "../../../collision/world.ts";
import { toTransform } from "../../../math/pose.ts";
import { transformPoint, translation } from "../../../math/transform.ts";
import { norm, scale, subtract, type Vec3 } from "../../../math/vec3.ts";
import { listed, type Part } from "../../../planners/tasks/assembly/parts.ts";
import type { State } from "../../../spaces/space.ts";
import type { Setup } from "../../problem.ts";
import { Robot } from "../../robot.ts";
import { rootFrame } from "../../staging/coordinates.ts";
import { readFreedom } from "../../staging/ends.ts";
import { RobotStage } from "../../staging/robot-stage.ts";
import { cornersOf, type Extent, extentOf } from "../bodies.ts";
import { pivotOf } from "./axes.ts";
import type { Kit } from "./kit.ts";

/** The room around the assembly, in radii of what moves. */
const ROOM = 2;

/** The cores of some parts as one rigid robot. Its state is the place of a pivot, and its turn since it was assembled. */
export class Mover {
  readonly robot: Robot;
  readonly start: State;
  readonly radius: number;
  /** Of the box around the parts, seen from the pivot. */
  private readonly corners: readonly Vec3[];
  private readonly axes: readonly number[];

  /** The pivot may visit all of `reach`, and some room around that. */
  constructor(
    private readonly kit: Kit,
    moving: readonly Part[],
    private readonly reach: Extent,
    pivot = pivotOf(kit.piecesOf(moving)),
  ) {
    const shapes = carried(kit.coresOf(moving), translation(scale(pivot, -1))).map((piece) => ({
      shape: piece.shape,
      pose: toTransform(piece),
    }));
    const name = listed(kit, moving);
    const model = { name, links: [{ name, shapes }], joints: [] };
    this.robot = Robot.compile(kit.flat ? "rigid2d" : "rigid3d", model, [], "simd");
    this.start = Float64Array.from(kit.flat ? [pivot[0], pivot[1], 0] : [...pivot, 0, 0, 0, 1]);
    this.corners = cornersOf(extentOf(kit.piecesOf(moving))).map((corner) => subtract(corner, pivot));
    this.radius = Math.max(...this.corners.map(norm));
    this.axes = kit.flat ? [0, 1] : [0, 1, 2];
  }

  stage(rest: readonly Part[], interrupt?: Interrupt): RobotStage {
    const { reach, radius, axes, robot, kit } = this;
    const bounds = {
      min: axes.map((i) => reach.min[i] - ROOM * radius),
      max: axes.map((i) => reach.max[i] + ROOM * radius),
    };
    const setup: Setup = {
      robot,
      world: createWorld(kit.piecesOf(rest), { bounds }),
      weights: [...axes.map(() => 1), radius],
    };
    const { coordinates, held } = readFreedom(setup);
    return new RobotStage(setup, coordinates, held, interrupt);
  }

  /** How far the box around the parts, carried along with them, lies beyond a face of another box. Negative if beyond none. */
  gapTo(box: Extent, state: State): number {
    return Math.max(...this.gaps(box, state).map(({ gap }) => gap));
  }

  /** Moved along a unit vector until it lies `beyond` a face of the box. */
  pulled(state: State, direction: Vec3, box: Extent, beyond: number): State {
    const lengths = this.gaps(box, state).map(({ axis, side, gap }) => {
      const speed = side * direction[axis];
      return gap >= beyond ? 0 : speed > 0 ? (beyond - gap) / speed : Infinity;
    });
    const length = Math.min(...lengths);
    return state.map((value, i) => (i < this.axes.length ? value + length * direction[i] : value));
  }

  private gaps({ min, max }: Extent, state: State): { axis: number; side: number; gap: number }[] {
    const frame = rootFrame(state, this.axes.length);
    const corners = this.corners.map((corner) => transformPoint(frame, corner));
    return this.axes.flatMap((axis) => {
      const values = corners.map((corner) => corner[axis]);
      return [
        { axis, side: 1, gap: Math.min(...values) - max[axis] },
        { axis, side: -1, gap: min[axis] - Math.max(...values) },
      ];
    });
  }
}
