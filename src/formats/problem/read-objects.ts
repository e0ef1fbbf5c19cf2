import type { Obstacle } from "../../collision/obstacle.ts";
import type { MeshLibrary } from "../robot/mesh-library.ts";
import type { Field } from "../yaml.ts";
import { POSE_FIELDS, readObstacle, readOrientation } from "./read-obstacle.ts";

type Poses = Record<string, { position?: number[]; orientation?: readonly number[]; angle?: number }>;

interface ObjectData {
  readonly name: string;
  readonly shape: Obstacle[];
  readonly grasps: Poses;
  readonly placements: Poses;
  readonly start: string;
  readonly goal?: string[];
}

/** A movable object. Whether its values fit together is the library's to say. */
export async function readObject(field: Field, meshes: MeshLibrary): Promise<ObjectData> {
  field.allowKeys(["name", "shape", "grasps", "placements", "start", "goal"]);
  const [pieces, goal] = [field.require("shape"), field.get("goal")];
  const shape: Obstacle[] = [];
  for (const piece of pieces.isList ? pieces.items() : [pieces]) shape.push(await readObstacle(piece, meshes));
  return {
    name: field.require("name").text(),
    shape,
    grasps: readPoses(field.require("grasps")),
    placements: readPoses(field.require("placements")),
    start: field.require("start").text(),
    goal: goal && readNames(goal),
  };
}

/** One name, or a list. */
export function readNames(field: Field): string[] {
  return (field.isList ? field.items() : [field]).map((item) => item.text());
}

function readPoses(field: Field): Poses {
  if (!field.isMapping) field.fail("expected poses by name, such as { top: { position: [0, 0, 0.1] } }");
  return Object.fromEntries(
    field.keys().map((name) => {
      const pose = field.require(name).allowKeys([...POSE_FIELDS, "angle"]);
      const [position, angle] = [pose.get("position"), pose.get("angle")];
      const turned = pose.get("orientation") ?? pose.get("rpy");
      return [
        name,
        {
          ...(position && { position: position.numbers() }),
          ...(turned && { orientation: readOrientation(pose) }),
          ...(angle && { angle: angle.number() }),
        },
      ];
    }),
  );
}
