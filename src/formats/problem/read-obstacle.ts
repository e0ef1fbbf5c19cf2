import { expectTrajectory } from "../../collision/moving/trajectory.ts";
import { box, capsule, circle, cylinder, halfSpace, type Obstacle, polygon, sphere } from "../../collision/obstacle.ts";
import { at } from "../../errors/input-error.ts";
import { createMesh, faceOutward, type Mesh, scaleMesh } from "../../geometry/mesh.ts";
import { expectPose, expectVec3, type Pose } from "../../math/pose.ts";
import { fromRollPitchYaw, orientationOf, type Quaternion } from "../../math/transform.ts";
import { ORIGIN } from "../../math/vec3.ts";
import type { MeshLibrary } from "../robot/mesh-library.ts";
import type { Field } from "../yaml.ts";
import { readPointCloud, readVoxels } from "./read-sensed.ts";

export const POSE_FIELDS = ["position", "orientation", "rpy"];

const SHAPES = [
  "box",
  "sphere",
  "cylinder",
  "capsule",
  "halfSpace",
  "mesh",
  "polygon",
  "circle",
  "pointCloud",
  "voxels",
];

/** `position`, and either `orientation` or `rpy`. */
export function readPose(field: Field): Pose {
  return {
    position: expectVec3(field.get("position")?.numbers(3) ?? ORIGIN, "position"),
    orientation: readOrientation(field),
  };
}

/** Either `orientation` or `rpy`. No rotation by default. */
export function readOrientation(field: Field): Quaternion {
  const [orientation, rpy] = [field.get("orientation"), field.get("rpy")];
  if (orientation && rpy) rpy.fail('give either "orientation" or "rpy", not both');
  if (rpy) return orientationOf(fromRollPitchYaw(ORIGIN, expectVec3(rpy.numbers(3), "rpy")));
  const input = { orientation: orientation?.numbers(4) };
  return at((orientation ?? field).place, () => expectPose(input, `${field.path}:`)).orientation;
}

export async function readObstacle(
  field: Field,
  meshes: MeshLibrary,
  otherKeys: readonly string[] = [],
): Promise<Obstacle> {
  field.allowKeys([...SHAPES, "name", "scale", "hollow", "holes", "angle", "trajectory", ...POSE_FIELDS, ...otherKeys]);
  const types = field.keys().filter((key) => SHAPES.includes(key));
  if (types.length !== 1) field.fail(`an obstacle needs exactly one of ${SHAPES.join(", ")}`);
  const [type] = types;
  if (type !== "mesh") (field.get("scale") ?? field.get("hollow"))?.fail("this is only for meshes");
  const shape = field.require(type);
  const name = field.get("name")?.text();
  if (type !== "polygon") (field.get("holes") ?? field.get("angle"))?.fail("this is only for polygons");
  if (type === "polygon" || type === "circle") return readPlanar(field, shape, type, name);
  field.get("trajectory")?.fail("this is only for polygons and circles");
  const placement = { name, ...readPose(field) };

  if (type === "pointCloud") return readPointCloud(shape, placement, meshes.files);
  if (type === "voxels") return readVoxels(shape, placement);
  if (type === "mesh") {
    const hollow = field.get("hollow")?.boolean() ?? false;
    return { ...placement, shape: { type, mesh: await readMeshField(field, meshes), hollow } };
  }

  return at(shape.place, () => {
    if (type === "box") return box({ ...placement, size: shape.allowKeys(["size"]).require("size").numbers(3) });
    if (type === "sphere")
      return sphere({ ...placement, radius: shape.allowKeys(["radius"]).require("radius").number() });
    if (type === "halfSpace") {
      (field.get("orientation") ?? field.get("rpy"))?.fail("a half-space is turned by its normal alone");
      const normal = shape.allowKeys(["normal"]).get("normal")?.numbers(3);
      return halfSpace({ name, position: placement.position, normal });
    }
    shape.allowKeys(["radius", "length"]);
    const rod = { ...placement, radius: shape.require("radius").number(), length: shape.require("length").number() };
    return type === "cylinder" ? cylinder(rod) : capsule(rod);
  });
}

function readPlanar(field: Field, shape: Field, type: "polygon" | "circle", name: string | undefined): Obstacle {
  (field.get("orientation") ?? field.get("rpy"))?.fail(`a ${type} stays in the plane; a polygon is turned by "angle"`);
  const position = field.get("position")?.numbers(2);
  const moves = field.get("trajectory");
  const trajectory = moves?.items().map((row) => row.numbers());
  if (moves) at(moves.place, () => expectTrajectory(trajectory, 0));
  return at(shape.place, () => {
    if (type === "circle")
      return circle({ name, position, trajectory, radius: shape.allowKeys(["radius"]).require("radius").number() });
    const holes = field.get("holes")?.items().map(readRing);
    return polygon({ name, position, trajectory, points: readRing(shape), holes, angle: field.get("angle")?.number() });
  });
}

export function readRing(field: Field): number[][] {
  return field.items().map((corner) => corner.numbers(2));
}

/** The `mesh` of a mapping, which is a file or lists of vertices and triangles, at the `scale` beside it. */
export async function readMeshField(field: Field, meshes: MeshLibrary): Promise<Mesh> {
  const [shape, scale] = [field.require("mesh"), field.get("scale")];
  const factors = expectVec3(scale?.isList ? scale.numbers(3) : Array(3).fill(scale?.number() ?? 1), "scale");
  if (factors.includes(0)) scale?.fail("this must not be zero");
  if (!shape.isMapping) return meshes.load(shape.text(), factors, shape.place);
  shape.allowKeys(["vertices", "triangles"]);
  const [vertices, triangles] = ["vertices", "triangles"].map((key) =>
    shape
      .require(key)
      .items()
      .flatMap((row) => row.numbers(3)),
  );
  return at(shape.place, () => scaleMesh(faceOutward(createMesh(vertices, triangles)), factors));
}
