import type { Obstacle } from "../../collision/obstacle.ts";
import { InputError } from "../../errors/input-error.ts";
import { coreOf } from "../../geometry/core.ts";
import { isScatter } from "../../geometry/shape.ts";
import { Solid } from "../../geometry/solid.ts";
import { toTransform } from "../../math/pose.ts";
import { axisOf, invert, transformPoint } from "../../math/transform.ts";
import type { Vec3 } from "../../math/vec3.ts";

export interface Extent {
  readonly min: Vec3;
  readonly max: Vec3;
}

/** Refuses what cannot be a piece of an object that is moved about. */
export function expectBody({ shape, trajectory }: Obstacle, name: string): void {
  if (shape.type === "half-space" || isScatter(shape))
    throw new InputError(`"${name}" must be made of solids or polygons, not a half-space, a cloud or voxels`);
  if (trajectory) throw new InputError(`"${name}" cannot have a trajectory`);
}

export function coresOf(pieces: readonly Obstacle[], tolerance: number): Obstacle[] {
  return pieces.map((piece) => ({ ...piece, shape: coreOf(piece.shape, tolerance) }));
}

/** The least box around some pieces. */
export function extentOf(pieces: readonly Obstacle[]): Extent {
  const [min, max]: [number, number, number][] = [
    [Infinity, Infinity, Infinity],
    [-Infinity, -Infinity, -Infinity],
  ];
  const io = new Float64Array(6);
  for (const piece of pieces) {
    const [{ hull }, pose] = [new Solid(piece.shape, "none"), toTransform(piece)];
    for (let axis = 0; axis < 3; axis++) {
      for (const side of [-1, 1]) {
        io.set(axisOf(invert(pose), axis).map((value) => side * value));
        hull.support(io);
        const farthest = transformPoint(pose, [io[3], io[4], io[5]])[axis] + side * hull.round;
        [min[axis], max[axis]] = [Math.min(min[axis], farthest), Math.max(max[axis], farthest)];
      }
    }
  }
  return { min, max };
}

export function cornersOf({ min, max }: Extent): Vec3[] {
  return [min, max].flatMap(([x]) => [min, max].flatMap(([, y]) => [min, max].map(([, , z]): Vec3 => [x, y, z])));
}

/** The least box around some points. */
export function spanning(points: readonly Vec3[]): Extent {
  const corner = (pick: (a: number, b: number) => number): Vec3 =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])]);
  return { min: corner(Math.min), max: corner(Math.max) };
}
