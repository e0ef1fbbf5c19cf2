import type { Obstacle } from "../../collision/obstacle.ts";
import { placed } from "../../errors/input-error.ts";
import type { Pose } from "../../math/pose.ts";
import type { NamePair, RobotModel } from "../../robots/model.ts";
import type { Files } from "../files.ts";
import type { Packages } from "../robot/mesh-address.ts";
import { MeshLibrary } from "../robot/mesh-library.ts";
import type { Field } from "../yaml.ts";
import { readAllowedMatrix } from "./allowed-matrix.ts";
import { SceneObjects } from "./attached-objects.ts";
import { readCollisionObjects } from "./collision-objects.ts";
import { Frames } from "./frames.ts";
import { listOf } from "./messages.ts";
import { readOctomap } from "./octomap.ts";
import { readRobotState } from "./robot-state.ts";

export interface Scene {
  /** The robot, with the objects that the scene attaches to it. */
  readonly model: RobotModel;
  /** In the world frame, and named by their object's id. */
  readonly obstacles: Obstacle[];
  /** Pairs that may touch: a link, and then a link or an obstacle. */
  readonly allowed: NamePair[];
  /** Metres. */
  readonly padding: number;
  /** Values of active joints. */
  readonly state: Map<string, number>;
  /** The root link's pose in the world. */
  readonly base?: Pose;
  readonly frames: Frames;
  readonly warnings: string[];
}

/** Where to look for the mesh files that a scene names. */
export interface SceneContext {
  readonly files: Files;
  /** The scene file's folder. */
  readonly folder: string;
  readonly packages?: Packages;
  /** The `start_state` of a request, which may attach and detach more objects. */
  readonly start?: Field;
}

const KEYS = [
  "name",
  "robot_state",
  "robot_model_name",
  "fixed_frame_transforms",
  "allowed_collision_matrix",
  "link_padding",
  "link_scale",
  "object_colors",
  "world",
  "is_diff",
];

/** Reads a moveit_msgs/PlanningScene. Whatever would change the obstacles and is not supported is an error. */
export async function readScene(root: Field, model: RobotModel, context: SceneContext): Promise<Scene> {
  if (root.get("goal_constraints") ?? root.get("start_state")) {
    root.fail("this is a motion plan request, not a planning scene; are the two files swapped?");
  }
  root.allowKeys(KEYS);
  if (!root.keys().includes("world") && !root.get("robot_state")) {
    root.fail('this is no planning scene: it has neither "world" nor "robot_state"');
  }
  const warnings: string[] = [];
  const isDiff = root.get("is_diff");
  if (isDiff?.boolean()) {
    warnings.push(placed("the scene is a diff: obstacles of the scene that it changes are missing", isDiff.place));
  }
  const world = root.get("world")?.allowKeys(["collision_objects", "octomap"]);
  refuseScale(root.get("link_scale"));

  const state = readRobotState(root.get("robot_state"), model);
  const frames = new Frames(model, state, root.get("fixed_frame_transforms"));
  const meshes = new MeshLibrary(context.files, context.folder, context.packages ?? {}, warnings);
  const standing = await readCollisionObjects(listOf(world?.get("collision_objects")), frames, meshes, warnings);
  const objects = new SceneObjects(standing, model, meshes, warnings);
  await objects.apply(root.get("robot_state"), frames);
  if (context.start) {
    const { values, base = state.base } = readRobotState(context.start, model);
    const atStart = { values: new Map([...state.values, ...values]), base };
    await objects.apply(context.start, new Frames(model, atStart, root.get("fixed_frame_transforms")));
  }
  const obstacles = [...objects.obstacles, ...(await readOctomap(world?.get("octomap"), frames))];
  const holder = objects.holder();

  const matrix = root.get("allowed_collision_matrix");
  const linkNames = holder.links.map(({ name }) => name);
  const obstacleNames = obstacles.map(({ name }) => name as string);
  const allowed = matrix ? readAllowedMatrix(matrix, linkNames, obstacleNames) : [];
  const padding = readPadding(root.get("link_padding"), model, warnings);
  warnings.push(...root.warnings);
  return { model: holder, obstacles, allowed, padding, state: state.values, base: state.base, frames, warnings };
}

function refuseScale(list: Field | undefined): void {
  for (const entry of listOf(list)) {
    const scale = entry.allowKeys(["link_name", "scale"]).require("scale");
    if (scale.number() !== 1) scale.fail("a link scale other than 1 is not supported; use link_padding");
  }
}

function readPadding(list: Field | undefined, model: RobotModel, warnings: string[]): number {
  const paddings = new Map<string, number>();
  let greatest = 0;
  for (const entry of listOf(list)) {
    const field = entry.allowKeys(["link_name", "padding"]).require("padding");
    const padding = field.number();
    if (padding < 0) field.fail(`the padding must not be negative, got ${padding}`);
    paddings.set(entry.require("link_name").text(), padding);
    greatest = Math.max(greatest, padding);
  }
  if (list && model.links.some(({ name, shapes }) => shapes.length > 0 && (paddings.get(name) ?? 0) < greatest)) {
    warnings.push(placed(`the links' paddings differ; all get the greatest, ${greatest} m`, list.place));
  }
  return greatest;
}
