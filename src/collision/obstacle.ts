import { expectFlag, expectKeys, expectNumber, expectNumbers, expectSize, show } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { createMesh, faceOutward, type Mesh, scaleMesh } from "../geometry/mesh.ts";
import { expectRing, fillPolygon } from "../geometry/polygon.ts";
import type { Shape } from "../geometry/shape.ts";
import { expectPose, expectVec3, POSE_KEYS, type Pose, type PoseInput, toPose } from "../math/pose.ts";
import { frameAlong } from "../math/transform.ts";
import { norm, normalize, type Vec3 } from "../math/vec3.ts";
import { expectTrajectory, type Keyframes } from "./moving/trajectory.ts";

/** A shape at a pose. Plain data. Obstacles that share a name are one object. */
export interface Obstacle extends Pose {
  readonly name?: string;
  readonly shape: Shape;
  /** A polygon or a circle. To a robot that leaves the plane, it is a wall of endless height. */
  readonly planar?: boolean;
  /** Of a polygon or a circle that moves. */
  readonly trajectory?: Keyframes;
}

/** What every obstacle takes. */
export interface Placement extends PoseInput {
  /** For messages, allowed contacts, and moving or removing the obstacle later. */
  readonly name?: string;
}

/** A box centred on its position. `size` holds its full lengths along x, y and z. */
export function box(options: Placement & { readonly size: ArrayLike<number> }): Obstacle {
  return placed("box", options, ["size"], () => {
    const size = expectVec3(options.size, "box size");
    if (size.some((length) => length < 0))
      throw new InputError(`box size must not be negative, got ${size.join(", ")}`);
    return { type: "box", size };
  });
}

export function sphere(options: Placement & { readonly radius: number }): Obstacle {
  return placed("sphere", options, ["radius"], () => ({
    type: "sphere",
    radius: expectSize(options.radius, "sphere radius"),
  }));
}

type RodOptions = Placement & { readonly radius: number; readonly length: number };

/** A cylinder centred on its position, along its own z axis. */
export function cylinder(options: RodOptions): Obstacle {
  return rod("cylinder", options);
}

/** A cylinder with half a sphere on each end. `length` leaves out those caps. */
export function capsule(options: RodOptions): Obstacle {
  return rod("capsule", options);
}

/** Everything behind the plane through `position`. `normal` points to the free side, and is up by default. */
export function halfSpace(
  options: Omit<Placement, "orientation" | "rpy"> & { readonly normal?: ArrayLike<number> } = {},
): Obstacle {
  expectKeys(options, ["name", "position", "normal"], "half-space");
  const { normal: given = [0, 0, 1], ...placement } = options;
  const normal = expectVec3(given, "half-space normal");
  if (norm(normal) === 0) throw new InputError("half-space normal must not be zero");
  const { orientation } = toPose(frameAlong(normalize(normal)));
  return placed("half-space", { ...placement, orientation }, [], () => ({ type: "half-space" }));
}

export interface MeshOptions extends Placement {
  /** x, y, z of each vertex. */
  readonly vertices: ArrayLike<number>;
  /** Three vertex numbers per triangle. */
  readonly triangles: ArrayLike<number>;
  /** One factor, or one for each axis. */
  readonly scale?: number | ArrayLike<number>;
  /** Only the surface is an obstacle, so the robot may be inside, as in a room. By default a closed mesh is solid. */
  readonly hollow?: boolean;
}

/** A triangle mesh. It need not be convex or closed. */
export function mesh(options: MeshOptions): Obstacle {
  return placed("mesh", options, ["vertices", "triangles", "scale", "hollow"], () => {
    const outward: Mesh = faceOutward(createMesh(options.vertices, options.triangles));
    return {
      type: "mesh",
      mesh: scaleMesh(outward, expectScale(options.scale ?? 1, "mesh scale")),
      hollow: expectFlag(options.hollow ?? false, "mesh hollow"),
    };
  });
}

/** What every planar obstacle takes. */
export interface PlanarPlacement {
  readonly name?: string;
  /** x, y. */
  readonly position?: ArrayLike<number>;
  /** In place of a position, for one that moves: rows of time, x, y and perhaps an angle, joined at constant speeds. */
  readonly trajectory?: readonly ArrayLike<number>[];
}

export interface PolygonOptions extends PlanarPlacement {
  /** The corners, as [x, y], in either direction. */
  readonly points: readonly ArrayLike<number>[];
  readonly holes?: readonly (readonly ArrayLike<number>[])[];
  /** Turns it about its `position`. */
  readonly angle?: number;
}

/** A polygon in the plane. It need not be convex. */
export function polygon(options: PolygonOptions): Obstacle {
  expectKeys(options, ["name", "position", "trajectory", "angle", "points", "holes"], "polygon");
  const { points, holes = [], angle = 0 } = options;
  if (!Array.isArray(holes)) throw new InputError(`holes must be a list of lists of corners, got ${show(holes)}`);
  const rings = [expectRing(points, "the polygon"), ...holes.map((hole, i) => expectRing(hole, `hole ${i + 1}`))];
  const shape: Shape = { type: "mesh", mesh: fillPolygon(rings, "the polygon"), rings };
  return inPlane("polygon", options, expectNumber(angle, "polygon angle"), shape);
}

export function circle(options: PlanarPlacement & { readonly radius: number }): Obstacle {
  expectKeys(options, ["name", "position", "trajectory", "radius"], "circle");
  return inPlane("circle", options, 0, { type: "sphere", radius: expectSize(options.radius, "circle radius") });
}

function inPlane(type: string, placement: PlanarPlacement, angle: number, shape: Shape): Obstacle {
  const { name, position = [0, 0] } = placement;
  if (placement.trajectory !== undefined) {
    if (placement.position !== undefined) throw new InputError(`give a ${type} a position or a trajectory, not both`);
    const trajectory = expectTrajectory(placement.trajectory, angle);
    const [, x, y, turned] = trajectory[0];
    return { ...inPlane(type, { name, position: [x, y] }, turned, shape), trajectory };
  }
  const pose = {
    position: [...expectNumbers(position, 2, `${type} position`), 0],
    orientation: [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)],
  };
  return { ...placed(type, { name, ...pose }, [], () => shape), planar: true };
}

export function expectScale(scale: number | ArrayLike<number>, what: string): Vec3 {
  const factors = expectVec3(typeof scale === "number" ? [scale, scale, scale] : scale, what);
  if (factors.includes(0)) throw new InputError(`${what} must not be zero`);
  return factors;
}

function rod(type: "cylinder" | "capsule", options: RodOptions): Obstacle {
  return placed(type, options, ["radius", "length"], () => ({
    type,
    radius: expectSize(options.radius, `${type} radius`),
    length: expectSize(options.length, `${type} length`),
  }));
}

export function placed(type: string, options: Placement, keys: readonly string[], shapeOf: () => Shape): Obstacle {
  expectKeys(options, [...keys, "name", ...POSE_KEYS], type);
  const { name } = options;
  if (name !== undefined && typeof name !== "string")
    throw new InputError(`${type} name must be text, got ${show(name)}`);
  return { ...(name === undefined ? {} : { name }), shape: shapeOf(), ...expectPose(options, type) };
}
