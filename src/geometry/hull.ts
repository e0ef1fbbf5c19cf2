import { length3 } from "../math/vec3.ts";
import type { Scatter, Shape } from "./shape.ts";

/**
 * A convex volume that contains some geometry: a convex core, grown on all sides by `round`. A hull that is not exact
 * splits into two that are tighter, down to single triangles.
 */
export abstract class Hull {
  /** The box around the core: its least x, y, z, then its greatest. */
  readonly box: number[];
  /** The ball around the whole hull: x, y, z, radius. */
  readonly ball: number[];
  readonly round: number;
  /** The hull is the geometry itself. */
  readonly exact: boolean;
  /** It is mostly empty, as a box around scattered points is, so splitting it tells more than measuring it. */
  readonly loose: boolean;

  protected constructor(box: number[], ball: number[], round: number, exact: boolean, loose = false) {
    this.box = box;
    this.ball = ball;
    this.round = round;
    this.exact = exact;
    this.loose = loose && !exact;
  }

  /** Reads a direction from `io[0..2]`, and writes the core's farthest point in it to `io[3..5]`. */
  abstract support(io: Float64Array): void;

  /** Precondition: not exact. */
  abstract split(): readonly Hull[];
}

/** A box grown by a disc about z and then by a ball, which covers boxes, spheres, cylinders and capsules. */
export class Primitive extends Hull {
  constructor(
    readonly halfX: number,
    readonly halfY: number,
    readonly halfZ: number,
    readonly disc: number,
    round: number,
  ) {
    const x = halfX + disc;
    const y = halfY + disc;
    const radius = length3(length3(halfX, halfY, 0) + disc, halfZ, 0) + round;
    super([-x, -y, -halfZ, x, y, halfZ], [-0, -0, -0, radius], round, true);
  }

  support(io: Float64Array): void {
    const x = io[0];
    const y = io[1];
    io[3] = x < 0 ? -this.halfX : this.halfX;
    io[4] = y < 0 ? -this.halfY : this.halfY;
    io[5] = io[2] < 0 ? -this.halfZ : this.halfZ;
    const across = x * x + y * y;
    if (this.disc > 0 && across > 0) {
      const toRim = this.disc / Math.sqrt(across);
      io[3] += x * toRim;
      io[4] += y * toRim;
    }
  }

  split(): readonly Hull[] {
    return [];
  }
}

/** Everything with z ≤ 0. Only the direction +z has a support point, so it is always the first of a pair. */
export class HalfSpace extends Hull {
  constructor() {
    super([-Infinity, -Infinity, -Infinity, Infinity, Infinity, 0], [0, 0, 0, Infinity], 0, true);
  }

  support(io: Float64Array): void {
    io.fill(0, 3, 6);
  }

  split(): readonly Hull[] {
    return [];
  }
}

/** From a point in its own frame to a primitive or a half-space. Negative inside. */
export function distanceToPrimitive(hull: Hull, x: number, y: number, z: number): number {
  if (!(hull instanceof Primitive)) return z;
  const { halfX, halfY, halfZ, disc, round } = hull;
  const a = disc > 0 ? length3(x, y, 0) - disc : Math.abs(x) - halfX;
  const b = disc > 0 ? -Infinity : Math.abs(y) - halfY;
  const c = Math.abs(z) - halfZ;
  return length3(Math.max(a, 0), Math.max(b, 0), Math.max(c, 0)) + Math.min(Math.max(a, b, c), 0) - round;
}

type PrimitiveShape = Extract<Shape, { type: "box" | "sphere" | "cylinder" | "capsule" }>;

export function isPrimitive(shape: Shape): shape is PrimitiveShape {
  return shape.type === "box" || shape.type === "sphere" || shape.type === "cylinder" || shape.type === "capsule";
}

/** Writes the `box`, the `disc` and the `round` of a shape's hull, without making it. */
export function writeCore(shape: PrimitiveShape, out: Float64Array, at: number): void {
  const disc = shape.type === "cylinder" ? shape.radius : 0;
  for (let axis = 0; axis < 3; axis++) {
    let half = disc;
    if (shape.type === "box") half = shape.size[axis] / 2;
    else if (axis === 2 && shape.type !== "sphere") half = shape.length / 2;
    out[at + axis] = -half;
    out[at + 3 + axis] = half;
  }
  out[at + 6] = disc;
  out[at + 7] = shape.type === "sphere" || shape.type === "capsule" ? shape.radius : 0;
}

export function convexHullOf(shape: Exclude<Shape, { type: "mesh" } | Scatter>): Hull {
  if (!isPrimitive(shape)) return new HalfSpace();
  const core = new Float64Array(8);
  writeCore(shape, core, 0);
  return new Primitive(core[3] - core[6], core[4] - core[6], core[5], core[6], core[7]);
}
