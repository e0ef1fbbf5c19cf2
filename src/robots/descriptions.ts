import { expectFlag, expectKeys, expectNonNegative, expectSize } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { unknownName } from "../errors/unknown-name.ts";
import { createMesh, faceOutward } from "../geometry/mesh.ts";
import { expectRing } from "../geometry/polygon.ts";
import type { Shape } from "../geometry/shape.ts";
import { identity } from "../math/transform.ts";
import type { ChainLink } from "./chain.ts";
import { chainTree } from "./chain.ts";
import type { Corners } from "./flat-shape.ts";
import { flatShape } from "./flat-shape.ts";
import type { CarModel, RobotModel } from "./model.ts";
import { describedVehicle, VEHICLE_KEYS, type VehicleDescription } from "./vehicles/description.ts";

/** A robot that needs no URDF. */
export type RobotDescription =
  | { readonly type: "point" }
  | { readonly type: "disc" | "sphere"; readonly radius: number }
  | { readonly type: "rigid2d"; readonly polygon: Corners; readonly holes?: readonly Corners[] }
  | {
      readonly type: "car";
      /** With x ahead and the origin in the middle of the rear axle. */
      readonly polygon: Corners;
      /** The least, of the origin's path. */
      readonly turningRadius: number;
      /** Whether it can drive backward. True by default. */
      readonly reverse?: boolean;
    }
  | {
      readonly type: "rigid3d";
      readonly mesh: { readonly vertices: ArrayLike<number>; readonly triangles: ArrayLike<number> };
    }
  | VehicleDescription
  | { readonly type: "chain"; readonly links: readonly ChainLink[]; readonly origin?: ArrayLike<number> };

/** The keys of each type of description. */
export const DESCRIPTION_KEYS: Readonly<Record<RobotDescription["type"], readonly string[]>> = {
  point: [],
  disc: ["radius"],
  sphere: ["radius"],
  rigid2d: ["polygon", "holes"],
  car: ["polygon", "turningRadius", "reverse"],
  vehicle: VEHICLE_KEYS,
  rigid3d: ["mesh"],
  chain: ["links", "origin"],
};

export function describedTree(description: RobotDescription): RobotModel {
  const type = description?.type;
  if (!Object.hasOwn(DESCRIPTION_KEYS, type)) {
    throw new InputError(unknownName("type of robot", String(type), [...Object.keys(DESCRIPTION_KEYS), "team"]));
  }
  expectKeys(description, ["type", ...DESCRIPTION_KEYS[type]], `the ${type} robot`);
  if (description.type === "chain") return chainTree(description.links, description.origin ?? [0, 0]);
  if (description.type === "vehicle")
    return { name: type, links: [{ name: "robot", shapes: [] }], joints: [], vehicle: describedVehicle(description) };
  return {
    name: type,
    links: [{ name: "robot", shapes: [{ shape: shapeOf(description), pose: identity() }] }],
    joints: [],
    ...(description.type === "car" && { car: carOf(description) }),
  };
}

function carOf({ polygon, turningRadius, reverse = true }: Extract<RobotDescription, { type: "car" }>): CarModel {
  expectFlag(reverse, "reverse");
  return {
    outline: expectRing(polygon, "the robot's polygon"),
    turningRadius: expectSize(turningRadius, "turningRadius"),
    reverse,
  };
}

function shapeOf(description: Exclude<RobotDescription, { type: "chain" | "vehicle" }>): Shape {
  switch (description.type) {
    case "point":
      return { type: "sphere", radius: 0 };
    case "rigid2d":
      return flatShape([description.polygon, ...(description.holes ?? [])], "the robot's polygon");
    case "car":
      return flatShape([description.polygon], "the robot's polygon");
    case "rigid3d":
      return { type: "mesh", mesh: faceOutward(createMesh(description.mesh?.vertices, description.mesh?.triangles)) };
    default:
      return { type: "sphere", radius: expectNonNegative(description.radius, "the robot's radius") };
  }
}
