import { Primitive } from "../geometry/hull.ts";
import { HullDistance } from "../geometry/hull-distance.ts";
import { type Transform, transformPoint, translation } from "../math/transform.ts";
import { add, distance, scale, type Vec3 } from "../math/vec3.ts";
import type { Rig } from "../robots/rig.ts";
import type { State } from "../spaces/space.ts";
import type { LinkBody } from "./body.ts";
import { Obstruction } from "./obstruction.ts";
import type { PlainChecker } from "./plain-checker.ts";
import type { RiggedRobot } from "./rigged-robot.ts";

/** What metrics, costs and samplers may know of a robot's shape. Points are in the frame of a fixed base, or the world's. */
export class Embodiment {
  private marks: { readonly frame: number; readonly point: Vec3 }[] | undefined = undefined;

  constructor(private readonly checker: PlainChecker) {}

  /** A length that is typical of the robot. Never 0. */
  get size(): number {
    return this.checker.scene.robot.size;
  }

  get rig(): Rig {
    return this.checker.scene.robot.rig;
  }

  get movers(): RiggedRobot["movers"] {
    return this.checker.scene.robot.movers;
  }

  /** The poses of the rig's frames. They hold until they are asked for in another state. */
  framesAt(state: State): readonly Transform[] {
    const { stance } = this.checker.scene.robot;
    if (!stance.startsAt(state)) stance.stand(state);
    return stance.poses;
  }

  looksClear(from: State, to: State): boolean {
    return this.checker.looksClear(from, to);
  }

  /** A reader of what stopped this robot's motions. */
  obstruction(): Obstruction {
    return new Obstruction(this.checker);
  }

  /** 0 in contact, and Infinity with nothing to touch. */
  clearance(state: State): number {
    return this.checker.clearance(state);
  }

  /** From a point to the nearest obstacle's surface, or 0 inside a primitive. */
  pointClearance(point: Vec3): number {
    const measure = new HullDistance();
    const [dot, pose] = [new Primitive(0, 0, 0, 0, 0), translation(point)];
    let least = Infinity;
    for (const { ball, parts } of this.checker.scene.pieces) {
      if (distance(ball.centre, point) - ball.radius < least)
        least = measure.between(parts[0].hull, parts[0].pose, dot, pose, least);
    }
    return least;
  }

  /** x, y, z of the corners of a box around each moving link. No point of a link moves farther than all its corners. */
  controlPoints(state: State): Float64Array {
    const { motion, movers } = this.checker.scene.robot;
    this.marks ??= movers.flatMap(({ body }) => cornersOf(body).map((point) => ({ frame: body.frame, point })));
    motion.stand(state);
    const points = new Float64Array(3 * this.marks.length);
    for (const [i, { frame, point }] of this.marks.entries())
      points.set(transformPoint(motion.poses[frame], point), 3 * i);
    return points;
  }

  /** The middle of the last link. */
  tip(state: State): Vec3 {
    const { motion, movers } = this.checker.scene.robot;
    motion.stand(state);
    const last = movers[0]?.body;
    return last ? transformPoint(motion.poses[last.frame], last.ball.centre) : [0, 0, 0];
  }
}

/** The distinct corners of the box around a body, in its frame. */
function cornersOf({ parts }: LinkBody): Vec3[] {
  const lower = [Infinity, Infinity, Infinity];
  const upper = [-Infinity, -Infinity, -Infinity];
  for (const { hull, pose } of parts) {
    for (const corner of boxCorners(hull.box.slice(0, 3), hull.box.slice(3))) {
      for (const side of [-1, 1]) {
        const point = add(transformPoint(pose, corner), scale([1, 1, 1], side * hull.round));
        for (let axis = 0; axis < 3; axis++) {
          lower[axis] = Math.min(lower[axis], point[axis]);
          upper[axis] = Math.max(upper[axis], point[axis]);
        }
      }
    }
  }
  return boxCorners(lower, upper);
}

function boxCorners(lower: readonly number[], upper: readonly number[]): Vec3[] {
  const [xs, ys, zs] = [0, 1, 2].map((axis) => [...new Set([lower[axis], upper[axis]])]);
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Vec3 => [x, y, z])));
}
