import type { World } from "../../collision/world.ts";
import { at } from "../../errors/input-error.ts";
import type { Pose } from "../../math/pose.ts";
import { type Configuration, type Group, JointNames, type NamedConfiguration } from "../../robots/configuration.ts";
import type { JointValues } from "../../robots/kinematics.ts";
import type { RobotModel } from "../../robots/model.ts";
import type { Target } from "../../robots/targets.ts";
import type { Files } from "../files.ts";
import { readScene, type Scene } from "../moveit/read-scene.ts";
import type { Packages } from "../robot/mesh-address.ts";
import { MeshLibrary } from "../robot/mesh-library.ts";
import { type Field, readYaml } from "../yaml.ts";
import { addressIn } from "./address.ts";
import { readAttached } from "./read-attached.ts";
import { readConfiguration, readGoal, readNamed } from "./read-ends.ts";
import { POSE_FIELDS, readPose } from "./read-obstacle.ts";
import { readTarget } from "./read-targets.ts";
import { readTolerance } from "./read-vehicle.ts";
import { assembleWorld, readAllowed, readBounds, readContents } from "./read-world.ts";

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
  const scene = await readSceneField(world?.get("scene"), model, files, packages);
  const warnings = [...(scene?.warnings ?? [])];
  const meshes = new MeshLibrary(files, files.folderOf(root.place.file), packages, warnings);
  const contents = await readContents(world, meshes, warnings, scene?.obstacles);
  const holder = await readAttached(robot, scene?.model ?? model, meshes);
  const names = new Set([...holder.links, ...contents.obstacles].flatMap(({ name }) => name ?? []));
  const allowed = [...(scene?.allowed ?? []), ...readAllowed(world?.get("allowed"), names)];

  const setup = readSetup(robot, model, scene);
  const stands = robot.require("type").text() === "urdf" && setup.mobile === undefined;
  const bounds = readBounds(world?.get("bounds"), stands ? (setup.base?.position ?? [0, 0, 0]) : undefined);
  return {
    model: holder,
    filters: contents.filters,
    world: assembleWorld(world ?? root, contents, { padding: scene?.padding, allowed, bounds }),
    ...setup,
    ...readQuery(root),
    warnings,
  };
}

async function readSceneField(
  field: Field | undefined,
  model: RobotModel,
  files: Files,
  packages: Packages,
): Promise<Scene | undefined> {
  if (!field) return undefined;
  const file = addressIn(field, files);
  return readScene(await readYaml(files, file), model, { files, folder: files.folderOf(file), packages });
}

/** How the robot is used. */
function readSetup(robot: Field, model: RobotModel, scene: Scene | undefined): Partial<ProblemData> {
  const [group, hold, base, maxSpeed, maxTurnRate] = ["group", "hold", "base", "maxSpeed", "maxTurnRate"].map((key) =>
    robot.get(key),
  );
  const planned = group && (group.isList ? group.items().map((item) => item.text()) : group.text());
  return {
    group: planned,
    hold: scene ? overScene(scene.state, hold, new JointNames(model), planned) : hold && readNamed(hold),
    base: base ? readPose(base.allowKeys(POSE_FIELDS)) : scene?.base,
    mobile: robot.get("mobile")?.text() as ProblemData["mobile"],
    weights: robot.get("weights")?.numbers(),
    metric: robot.get("metric")?.text() as ProblemData["metric"],
    ...(maxSpeed && { maxSpeed: maxSpeed.number() }),
    ...(maxTurnRate && { maxTurnRate: maxTurnRate.number() }),
  };
}

/** Where it is to go, and on what terms. */
function readQuery(root: Field): Partial<ProblemData> {
  const mayLackEnds = root.get("task") !== undefined || root.get("options")?.get("planner")?.text() === "coverage";
  const [start, goal] = ["start", "goal"].map((key) => (mayLackEnds ? root.get(key) : root.require(key)));
  const [tolerance, constraints] = [root.get("tolerance"), root.get("constraints")];
  return {
    ...(start && { start: readConfiguration(start) }),
    ...(goal && { goal: readGoal(goal) }),
    ...(tolerance && { tolerance: readTolerance(tolerance) }),
    ...(constraints && { constraints: constraints.items().map(readTarget) }),
  };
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
