import type { Obstacle } from "../../collision/obstacle.ts";
import { placed } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import type { PlacedShape, Shape } from "../../geometry/shape.ts";
import { toPose } from "../../math/pose.ts";
import { compose, fromAxes, identity, relative, type Transform } from "../../math/transform.ts";
import type { MeshLibrary } from "../robot/mesh-library.ts";
import type { Field } from "../yaml.ts";
import type { Frames } from "./frames.ts";
import { frameIdOf, isIdentity, listOf, readPose } from "./messages.ts";
import { readMeshShape, readPlane, readPrimitive } from "./shapes.ts";

/** Each list of shapes, with the list of their poses. */
const SHAPE_LISTS = [
  ["primitives", "primitive_poses"],
  ["meshes", "mesh_poses"],
  ["planes", "plane_poses"],
] as const;
const KEYS = ["header", "id", "pose", "type", "operation", "subframe_names", "subframe_poses", ...SHAPE_LISTS.flat()];
/** In the order of their numbers in moveit_msgs/CollisionObject. */
const OPERATIONS = ["add", "remove", "append", "move"];
const UPSIDE_DOWN = fromAxes([1, 0, 0], [0, -1, 0], [0, 0, -1]);
/** Metres. A base this near a plane lies on it. */
const ON_PLANE = 1e-9;

interface Part extends PlacedShape {
  /** A plane's frame within `pose`. */
  readonly inner?: Transform;
}

interface SceneObject {
  /** Seen from the world. */
  readonly pose: Transform;
  /** Seen from `pose`. */
  readonly parts: readonly Part[];
}

/** Applies moveit_msgs/CollisionObject messages in order, and gives the obstacles that remain, in the world frame. */
export async function readCollisionObjects(
  messages: readonly Field[],
  frames: Frames,
  meshes: MeshLibrary,
  warnings: string[],
): Promise<Obstacle[]> {
  const objects = new Map<string, SceneObject>();
  for (const message of messages) {
    const operation = readOperation(message);
    const warn = (cause: string): number => warnings.push(placed(cause, message.place));
    if (operation === "remove") {
      const id = message.get("id")?.text() ?? "";
      if (id === "") objects.clear();
      else if (!objects.delete(id)) warn(`there is no object "${id}" to remove`);
      continue;
    }
    const id = message.require("id").text();
    const old = objects.get(id);
    if (operation === "move") {
      objects.set(id, moved(old ?? message.fail(unknownName("object", id, objects.keys())), message, frames));
      continue;
    }
    const object = await readObject(message, frames.of(message), meshes);
    if (old && operation === "add") warn(`object "${id}" replaces an earlier one of the same id`);
    objects.set(id, old && operation === "append" ? joined(old, object) : object);
  }
  return [...objects].flatMap(([name, object]) => obstaclesOf(name, object, frames));
}

/** The shapes of one message, in the world frame. They are given in `fallback` if its header names no frame. */
export async function readCollisionObject(
  message: Field,
  frames: Frames,
  fallback: Transform,
  meshes: MeshLibrary,
): Promise<Obstacle[]> {
  const frame = frameIdOf(message)?.text() ? frames.of(message) : fallback;
  return obstaclesOf(message.require("id").text(), await readObject(message, frame, meshes), frames);
}

export function hasShapes(message: Field): boolean {
  return SHAPE_LISTS.some(([kind]) => listOf(message.get(kind)).length > 0);
}

function obstaclesOf(name: string, { pose, parts }: SceneObject, { base }: Frames): Obstacle[] {
  return parts.map((part) => ({ name, shape: part.shape, ...toPose(worldPose(part, pose, base)) }));
}

export function readOperation(message: Field): string {
  const field = message.allowKeys(KEYS).get("operation");
  if (!field) return "add";
  const { value } = field;
  const word = field.text();
  // ROS 2 writes the operation's byte as a character, or as binary data.
  const byte = value instanceof Uint8Array ? value[0] : /^\p{Cc}$/u.test(word) ? word.charCodeAt(0) : undefined;
  const operation = OPERATIONS.find((name, code) => [name, `${code}`].includes(`${byte ?? word}`.toLowerCase()));
  return operation ?? field.fail(unknownName("operation", `${byte ?? word}`, OPERATIONS));
}

async function readObject(message: Field, frame: Transform, meshes: MeshLibrary): Promise<SceneObject> {
  const parts: Part[] = [];
  for (const [kind, posesKey] of SHAPE_LISTS) {
    const fields = listOf(message.get(kind));
    const poses = listOf(message.get(posesKey)).map(readPose);
    if (fields.length !== poses.length) {
      message.fail(`there are ${fields.length} ${kind} but ${poses.length} ${posesKey}; each shape needs one pose`);
    }
    for (const [i, field] of fields.entries()) {
      if (kind === "planes") {
        const { shape, pose } = readPlane(field);
        parts.push({ shape, pose: poses[i], inner: pose });
      } else {
        const shape: Shape = kind === "meshes" ? await readMeshShape(field, meshes) : readPrimitive(field);
        parts.push({ shape, pose: poses[i] });
      }
    }
  }
  if (parts.length === 0) message.fail("the object has no primitives, meshes or planes");
  const pose = readPose(message.get("pose"));
  if (parts.length > 1 || !isIdentity(pose)) return { pose: compose(frame, pose), parts };
  // An object that has no pose of its own takes that of its only shape, so a later move puts the shape at the new pose.
  return { pose: compose(frame, parts[0].pose), parts: [{ ...parts[0], pose: identity() }] };
}

function joined(old: SceneObject, added: SceneObject): SceneObject {
  const offset = relative(old.pose, added.pose);
  const parts = added.parts.map((part) => ({ ...part, pose: compose(offset, part.pose) }));
  return { pose: old.pose, parts: [...old.parts, ...parts] };
}

/** A move gives the object a new pose, and may give each of its shapes one too. */
function moved({ parts }: SceneObject, message: Field, frames: Frames): SceneObject {
  for (const [kind] of SHAPE_LISTS) listOf(message.get(kind))[0]?.fail('a move cannot change shapes; use "add"');
  const poses = SHAPE_LISTS.flatMap(([, posesKey]) => listOf(message.get(posesKey)).map(readPose));
  if (poses.length > 0 && poses.length !== parts.length) {
    message.fail(`the object has ${parts.length} shapes, but the move gives ${poses.length} poses`);
  }
  return {
    pose: compose(frames.of(message), readPose(message.get("pose"))),
    parts: parts.map((part, i) => ({ ...part, pose: poses[i] ?? part.pose })),
  };
}

function worldPose({ pose, inner }: Part, object: Transform, base: Transform): Transform {
  const placed = compose(object, pose);
  if (!inner) return placed;
  // A plane has no inside. The robot cannot cross it, so the side away from its base is as good as solid.
  const plane = compose(placed, inner);
  return relative(plane, base)[11] < -ON_PLANE ? compose(plane, UPSIDE_DOWN) : plane;
}
