import type { Obstacle } from "../../../collision/obstacle.ts";
import { expectObstacles } from "../../../collision/world.ts";
import { expectKeys, expectNumber, expectObject, isList, show } from "../../../errors/expect.ts";
import { InputError } from "../../../errors/input-error.ts";
import { unknownName } from "../../../errors/unknown-name.ts";
import { expectPose, POSE_KEYS, toTransform } from "../../../math/pose.ts";
import { orientationOf, rotation, type Transform } from "../../../math/transform.ts";
import { expectBody } from "../bodies.ts";
import type { MovableObject, ObjectPose } from "./manipulation-problem.ts";

/** A movable object that has been checked. */
export interface CheckedObject {
  readonly name: string;
  /** In its own frame. Each has its name. */
  readonly pieces: readonly Obstacle[];
  readonly grasps: ReadonlyMap<string, Transform>;
  readonly placements: ReadonlyMap<string, Transform>;
  readonly start: string;
  readonly goals: readonly string[];
}

/** `flat` says that the robot stays in the plane. `taken` holds the names of links, obstacles and earlier objects. */
export function checkObject(
  object: MovableObject,
  flat: boolean,
  taken: readonly (string | undefined)[],
): CheckedObject {
  expectKeys(object, ["name", "shape", "grasps", "placements", "start", "goal"], "an object");
  const { name, shape, start, goal } = object;
  if (typeof name !== "string" || name === "") throw new InputError(`an object needs a name, got ${show(name)}`);
  if (taken.includes(name)) throw new InputError(`"${name}" is already the name of a link, an obstacle or an object`);
  const pieces = expectObstacles([shape ?? []].flat()).map((piece) => ({ ...piece, name }));
  if (pieces.length === 0) throw new InputError(`"${name}" needs a shape`);
  for (const piece of pieces) expectBody(piece, name);
  if (pieces.some(({ planar = false }) => planar !== flat))
    throw new InputError(
      `"${name}": a robot ${flat ? "in the plane holds polygons and circles" : "in space holds solids such as boxes and meshes"}`,
    );

  const [grasps, placements] = (["grasps", "placements"] as const).map((key) => {
    expectObject(object[key], `"${name}": ${key}`);
    const poses = Object.entries(object[key]);
    if (poses.length === 0) throw new InputError(`"${name}" has no ${key}`);
    return new Map(poses.map(([label, pose]) => [label, readPose(pose, flat, `"${name}": ${key}: ${label}`)]));
  });
  const known = (placement: string, what: string): string => {
    if (placements.has(placement)) return placement;
    throw new InputError(`"${name}": ${what}: ${unknownName("placement", String(placement), placements.keys())}`);
  };
  const goals = goal === undefined ? [...placements.keys()] : [goal].flat().map((one) => known(one, "goal"));
  if (goals.length === 0) throw new InputError(`"${name}": goal is an empty list`);
  return { name, pieces, grasps, placements, start: known(start, "start"), goals };
}

function readPose(given: ObjectPose, flat: boolean, what: string): Transform {
  expectKeys(given, flat ? [...POSE_KEYS, "angle"] : POSE_KEYS, what);
  const { position, orientation, rpy, angle } = given;
  if (angle !== undefined && (orientation ?? rpy) !== undefined)
    throw new InputError(`${what}: give either an angle or an orientation`);
  const pose = expectPose(
    {
      position: flat && isList(position) && position.length === 2 ? [position[0], position[1], 0] : position,
      rpy,
      orientation:
        angle === undefined ? orientation : orientationOf(rotation([0, 0, 1], expectNumber(angle, `${what}: angle`))),
    },
    `${what}:`,
  );
  if (flat && [pose.position[2], ...pose.orientation.slice(0, 2)].some((value) => value !== 0))
    throw new InputError(`${what}: in the plane, a pose stays at z = 0 and turns about z alone`);
  return toTransform(pose);
}
