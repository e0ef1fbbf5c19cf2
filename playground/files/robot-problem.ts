import { loadRequest, loadRobot, loadScene, type Robot } from "cfree";
import type { Bundle } from "../core/bundle.ts";
import { folded, folderOf, nameOf, relativePath } from "../core/paths.ts";
import type { Files } from "../core/source.ts";
import { firstScene } from "./first-scene.ts";
import { plainestFirst, roleOf } from "./roles.ts";
import { problemText } from "./yaml.ts";

const SRDF = /\.srdf(\.xacro)?$/i;

/** A problem file for a robot alone. */
export async function problemOfRobot(bundle: Bundle): Promise<string> {
  const { robot, description } = await robotIn(bundle, bundle.entry);
  const { group, ...scene } = firstScene(robot);
  const summary = "Two free stances of the robot, with a ball in the way. Drag any of them.";
  return problemText(summary, { robot: { ...description, group }, ...scene });
}

/** A problem file for a MoveIt request. */
export async function problemOfRequest(bundle: Bundle): Promise<string> {
  const { entry, files, packages } = bundle;
  const paths = Object.keys(files).sort(plainestFirst);
  const urdf = bundle.robot ?? paths.find((path) => roleOf(path, files[path]) === "robot");
  if (!urdf) throw new Error(`${nameOf(entry)}: this is a MoveIt request, which needs its robot and its scene too`);
  const { robot, description } = await robotIn(bundle, urdf);
  const twin = folded(folderOf(entry) + nameOf(entry).replace(/request/i, "scene"));
  const scene = bundle.scene ?? paths.find((path) => path !== entry && folded(path) === twin);
  if (!scene) throw new Error(`${nameOf(entry)}: its scene is not known; name the two requestN.yaml and sceneN.yaml`);
  const request = await loadRequest(robot, entry, { scene, packages, files });
  const ofScene = await loadScene(robot, scene, { packages, files });
  if (String(request.robot.links) !== String((ofScene.robot ?? robot).links))
    throw new Error(`${nameOf(entry)}: the playground takes attached objects from the scene, not from the start state`);
  const { group, base, start, goal, constraints, options } = request;
  return problemText("A MoveIt request in its scene.", {
    robot: { ...description, group, base },
    world: { scene: relativePath(entry, scene) },
    start,
    goal,
    constraints,
    options,
  });
}

/** The robot, and how a problem file beside the bundle's entry describes it. */
async function robotIn(bundle: Bundle, urdf: string): Promise<{ robot: Robot; description: object }> {
  const { entry, files, packages, jointLimits, args, srdf = srdfFor(urdf, files) } = bundle;
  const near = (path: string | undefined): string | undefined => path && relativePath(entry, path);
  return {
    robot: await loadRobot(urdf, { srdf, jointLimits, args, packages, files }),
    description: { type: "urdf", urdf: near(urdf), srdf: near(srdf), jointLimits: near(jointLimits), args },
  };
}

/** Of those whose names begin the URDF's, the one with the longest. */
function srdfFor(urdf: string, files: Files): string | undefined {
  const ownName = (path: string): string => folded(nameOf(path).split(".")[0]);
  return Object.keys(files)
    .filter((path) => SRDF.test(path) && folded(nameOf(urdf)).startsWith(ownName(path)))
    .sort((a, b) => ownName(b).length - ownName(a).length || plainestFirst(a, b))[0];
}
