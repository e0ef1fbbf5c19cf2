import {
  createChecker,
  createFigure,
  createWorld,
  halfSpace,
  loadRequest,
  loadRobot,
  loadScene,
  type Obstacle,
  type Robot,
  sphere,
} from "cfree";
import type { Bundle } from "../core/bundle.ts";
import { folderOf, nameOf, seenFrom, stemOf } from "../core/paths.ts";
import { plainestFirst, roleOf } from "./roles.ts";
import { distance, rounded, spread } from "./spread.ts";
import { problemText } from "./yaml.ts";

/** The most joints of a group that is taken for one arm. */
const ARM = 8;
const [MOST_DRAWS, STANCES] = [3000, 12];

/** A problem file for a MoveIt request, or for a robot alone. */
export async function problemOfRobot(bundle: Bundle, isRequest: boolean): Promise<string> {
  const { entry, files, packages, jointLimits, args } = bundle;
  const paths = Object.keys(files).sort(plainestFirst);
  const urdf = isRequest ? (bundle.robot ?? paths.find((path) => roleOf(path, files[path]) === "robot")) : entry;
  if (!urdf) throw new Error(`${nameOf(entry)}: this is a MoveIt request, which needs its robot and its scene too`);
  const srdfs = paths.filter((path) => /\.srdf(\.xacro)?$/i.test(path));
  const srdf = bundle.srdf ?? srdfs.find((path) => stemOf(urdf).startsWith(nameOf(path).split(".")[0]));
  const robot = await loadRobot(urdf, { srdf, jointLimits, args, packages, files });
  const near = (path: string | undefined): string | undefined => path && seenFrom(entry, path);
  const named = { type: "urdf", urdf: near(urdf), srdf: near(srdf), jointLimits: near(jointLimits), args };
  if (!isRequest) {
    const { group, ...scene } = firstScene(robot);
    const summary = "Two free stances of the robot, with a ball in the way. Drag any of them.";
    return problemText(summary, { robot: { ...named, group }, ...scene });
  }
  const scene = bundle.scene ?? folderOf(entry) + nameOf(entry).replace(/request/i, "scene");
  if (scene === entry || !files[scene])
    throw new Error(`${nameOf(entry)}: its scene is not known; name the two requestN.yaml and sceneN.yaml`);
  const {
    group,
    base,
    start,
    goal,
    constraints,
    options,
    robot: holder,
  } = await loadRequest(robot, entry, { scene, packages, files });
  const ofScene = await loadScene(robot, scene, { packages, files });
  if (String(holder.links) !== String((ofScene.robot ?? robot).links))
    throw new Error(`${nameOf(entry)}: the playground takes attached objects from the scene, not from the start state`);
  const problem = {
    robot: { ...named, group, base },
    world: { scene: near(scene) },
    start,
    goal,
    constraints,
    options,
  };
  return problemText("A MoveIt request in its scene.", problem);
}

/** Something to play with: a floor if the robot can stand on one, two stances far apart, and a ball between them. */
function firstScene(robot: Robot): { group?: string; world: object; start: number[]; goal: number[] } {
  const arms = Object.entries(robot.groups).filter(([, { length }]) => length > 2 && length <= ARM);
  const group = arms.sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
  const figure = createFigure({ robot, group });
  const joints = figure.names.map((name) => robot.joints.find((joint) => joint.name === name) as Robot["joints"][0]);
  // Stances near the middle of each range look natural.
  const [lower, upper] = [-0.3, 0.3].map((share) =>
    joints.map(({ lower, upper }) => {
      const [least, most] =
        upper - lower >= 2 * Math.PI && lower < 0 && upper > 0 ? [-Math.PI, Math.PI] : [lower, upper];
      return (least + most) / 2 + share * (most - least);
    }),
  );
  const drawn = Array.from({ length: MOST_DRAWS }, (_, i) => rounded(spread(i, lower, upper), 3));
  const freeAmong = (obstacles: Obstacle[], states: number[][], count: number): number[][] => {
    const checker = createChecker({ robot, group, world: createWorld(obstacles) });
    const free: number[][] = [];
    for (const state of states) if (free.length < count && checker.isFree(state)) free.push(state);
    return free;
  };
  const onFloor = freeAmong([halfSpace()], drawn, STANCES);
  const stances = onFloor.length > 1 ? onFloor : freeAmong([], drawn, STANCES);
  // With no free stance, the page shows what touches.
  const [start = drawn[0], ...others] = stances;

  const places = (state: number[]): number[][] => figure.poses(state).map(({ position }) => [...position]);
  const travel = (state: number[]): number[] => places(state).map((place, i) => distance(place, places(start)[i]));
  const [goal = drawn[1]] = others.sort((a, b) => Math.max(...travel(b)) - Math.max(...travel(a)));
  const farthest = Math.max(...travel(goal));
  const position = rounded(places(figure.interpolate(start, goal, 0.5))[travel(goal).indexOf(farthest)], 3);
  const radius = Number((farthest / 12).toPrecision(2));
  const fits = radius > 0 && freeAmong([sphere({ radius, position })], [start, goal], 2).length === 2;
  const floor = stances === onFloor ? [{ name: "floor", halfSpace: { normal: [0, 0, 1] } }] : [];
  const ball = fits ? [{ name: "ball", sphere: { radius }, position }] : [];
  return { group, world: { obstacles: [...floor, ...ball] }, start, goal };
}
