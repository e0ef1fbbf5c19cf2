import type { Obstacle } from "../../collision/obstacle.ts";
import { type Bounds, createWorld, expectBounds, type World } from "../../collision/world.ts";
import { at } from "../../errors/input-error.ts";
import type { Pose } from "../../math/pose.ts";
import { type Configuration, type Group, JointNames, type NamedConfiguration } from "../../robots/configuration.ts";
import type { JointValues } from "../../robots/kinematics.ts";
import type { RobotModel } from "../../robots/model.ts";
import type { Target } from "../../robots/targets.ts";
import type { Files } from "../files.ts";
import { readScene } from "../moveit/read-scene.ts";
import type { Packages } from "../robot/mesh-address.ts";
import { MeshLibrary } from "../robot/mesh-library.ts";
import { readText } from "../text.ts";
import { type Field, parseYaml } from "../yaml.ts";
import { addressIn } from "./address.ts";
import { readAttached } from "./read-attached.ts";
import { readConfiguration, readGoal, readNamed } from "./read-ends.ts";
import { readMapField } from "./read-map-field.ts";
import { filterOf } from "./read-sensed.ts";
import { readTarget } from "./read-targets.ts";
import { readTolerance } from "./read-vehicle.ts";
import { POSE_FIELDS, readAllowed, readObstacle, readPose } from "./read-world.ts";

/** The newest version of the problem file. */
const VERSION = 1;
const KEYS = ["robot", "world", "start", "goal", "tolerance", "constraints", "timing"];

/** All of a problem file but its robot's files. */
export interface ProblemData {
  /** The robot, with the objects that the file and its scene attach to it. */
  readonly model: RobotModel;
  readonly world: World;
  /** The `filterRobot` of those obstacles that have one, by their place in the world. */
  readonly filters: ReadonlyMap<number, Field>;
  readonly group?: Group;
  readonly hold?: NamedConfiguration;
  readonly base?: Pose;
  readonly mobile?: "planar" | "floating";
  readonly weights?: number[];
  readonly metric?: "weighted" | "displacement" | "embedding";
  readonly start?: Configuration;
  readonly goal?: ReturnType<typeof readGoal>;
  readonly tolerance?: ReturnType<typeof readTolerance>;
  readonly maxSpeed?: number;
  readonly maxTurnRate?: number;
  readonly constraints?: Target[];
  readonly warnings: string[];
}

/** Checks that this is a problem file, of a version that can be read. A task has `keys` of its own. */
export function checkOutline(root: Field, keys: readonly string[] = KEYS): void {
  if (root.get("goal_constraints")) root.fail("this is a MoveIt request, which needs a robot and a scene beside it");
  if (root.get("robot_state")) root.fail("this is a MoveIt scene, not a problem file");
  if (root.get("waypoints") ?? root.get("status")) root.fail("this is a result, not a problem file");
  const version = root.get("version");
  if (version && version.number() !== VERSION)
    version.fail(`this release reads version ${VERSION}, not ${version.text()}`);
  root.allowKeys(["version", "task", ...keys, "options", "$schema"]);
}

export async function readProblem(
  root: Field,
  model: RobotModel,
  files: Files,
  packages: Packages,
): Promise<ProblemData> {
  const robot = root.require("robot");
  const world = root.get("world")?.allowKeys(["scene", "map", "obstacles", "padding", "allowed", "bounds"]);
  const sceneField = world?.get("scene");
  const sceneFile = sceneField && addressIn(sceneField, files);
  const scene = sceneFile
    ? await readScene(await readYaml(files, sceneFile), model, { files, folder: files.folderOf(sceneFile), packages })
    : undefined;

  const mapField = world?.get("map");
  const map = mapField && (await readMapField(mapField, files));
  const { grid, geoOrigin } = map?.world ?? {};

  const warnings = [...(scene?.warnings ?? []), ...(map?.warnings ?? [])];
  const meshes = new MeshLibrary(files, files.folderOf(root.place.file), packages, warnings);
  const obstacles: Obstacle[] = [...(scene?.obstacles ?? []), ...(map?.world.obstacles ?? [])];
  const filters = new Map<number, Field>();
  for (const item of world?.get("obstacles")?.items() ?? []) {
    obstacles.push(await readObstacle(item, meshes));
    const filter = filterOf(item);
    if (filter) filters.set(obstacles.length - 1, filter);
  }
  const holder = await readAttached(robot, scene?.model ?? model, meshes);
  const names = new Set([...holder.links, ...obstacles].flatMap(({ name }) => name ?? []));
  const allowed = [...(scene?.allowed ?? []), ...readAllowed(world?.get("allowed"), names)];
  const padding = world?.get("padding");

  const [group, hold, baseField] = ["group", "hold", "base"].map((key) => robot.get(key));
  const base = baseField ? readPose(baseField.allowKeys(POSE_FIELDS)) : scene?.base;
  const mobile = robot.get("mobile")?.text() as ProblemData["mobile"];
  const stands = robot.require("type").text() === "urdf" && mobile === undefined;
  const bounds =
    readBounds(world?.get("bounds"), stands ? (base?.position ?? [0, 0, 0]) : undefined) ?? map?.world.bounds;
  const planned = group && (group.isList ? group.items().map((item) => item.text()) : group.text());
  const constraints = root.get("constraints");
  const mayLackEnds = root.get("task") !== undefined || root.get("options")?.get("planner")?.text() === "coverage";
  const [start, goal] = ["start", "goal"].map((key) => (mayLackEnds ? root.get(key) : root.require(key)));
  const [tolerance, maxSpeed, maxTurnRate] = [root.get("tolerance"), robot.get("maxSpeed"), robot.get("maxTurnRate")];
  return {
    model: holder,
    filters,
    world: at((padding ?? root).place, () =>
      createWorld(obstacles, { padding: padding?.number() ?? scene?.padding, allowed, bounds, grid, geoOrigin }),
    ),
    group: planned,
    hold: scene ? overScene(scene.state, hold, new JointNames(model), planned) : hold && readNamed(hold),
    base,
    mobile,
    weights: robot.get("weights")?.numbers(),
    metric: robot.get("metric")?.text() as ProblemData["metric"],
    ...(start && { start: readConfiguration(start) }),
    ...(goal && { goal: readGoal(goal) }),
    ...(tolerance && { tolerance: readTolerance(tolerance) }),
    ...(maxSpeed && { maxSpeed: maxSpeed.number() }),
    ...(maxTurnRate && { maxTurnRate: maxTurnRate.number() }),
    ...(constraints && { constraints: constraints.items().map(readTarget) }),
    warnings,
  };
}

export async function readYaml(files: Files, address: string): Promise<Field> {
  return parseYaml(await readText(files, address), address);
}

/** A joint that `hold` does not name stays where the scene has it. */
function overScene(
  state: JointValues,
  hold: Field | undefined,
  names: JointNames,
  group: Group | undefined,
): NamedConfiguration {
  const own = hold ? at(hold.place, () => names.values(readNamed(hold), group, "hold")) : [];
  return Object.fromEntries([...state, ...own]);
}

/** The bounds limit the robot's origin, so one that stands still must stand within them. */
export function readBounds(field: Field | undefined, standing: readonly number[] | undefined): Bounds | undefined {
  if (!field) return undefined;
  field.allowKeys(["min", "max"]);
  const [min, max] = ["min", "max"].map((key) => field.require(key).numbers());
  at(field.place, () => expectBounds({ min, max }));
  if (standing?.some((value, axis) => value < min[axis] || value > max[axis])) {
    field.fail(`the robot's base, at ${standing.join(", ")}, lies outside them`);
  }
  return { min, max };
}
