import {
  createChecker,
  createFigure,
  createWorld,
  type Figure,
  halfSpace,
  type Obstacle,
  type Robot,
  sphere,
} from "cfree";
import { distance, rounded } from "../core/numbers.ts";
import { spread } from "./spread.ts";

/** The most joints of a group that is taken for one arm. */
const ARM = 8;
const [DRAWS, STANCES] = [3000, 12];
/** Stances near the middle of each range look natural. This share of it lies on either side. */
const LEEWAY = 0.3;

/** Something to play with: a floor if the robot can stand on one, two stances far apart, and a ball between them. */
export function firstScene(robot: Robot): { group?: string; world: object; start: number[]; goal: number[] } {
  const arms = Object.entries(robot.groups).filter(([, { length }]) => length > 2 && length <= ARM);
  const group = arms.sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
  const figure = createFigure({ robot, group });
  const drawn = drawStances(robot, figure.names);
  const freeAmong = (obstacles: Obstacle[], states: number[][]): number[][] => {
    const checker = createChecker({ robot, group, world: createWorld(obstacles) });
    const free: number[][] = [];
    for (const state of states) if (free.length < STANCES && checker.isFree(state)) free.push(state);
    return free;
  };
  const onFloor = freeAmong([halfSpace()], drawn);
  const hasFloor = onFloor.length > 1;
  // With no free stance, the page shows what touches.
  const [start = drawn[0], ...others] = hasFloor ? onFloor : freeAmong([], drawn);
  const farthest = (state: number[]): number => Math.max(...travel(figure, start, state));
  const [goal = drawn[1]] = others.sort((a, b) => farthest(b) - farthest(a));
  const { radius, position } = ballBetween(figure, start, goal);
  const fits = radius > 0 && freeAmong([sphere({ radius, position })], [start, goal]).length === 2;
  const floor = hasFloor ? [{ name: "floor", halfSpace: { normal: [0, 0, 1] } }] : [];
  const ball = fits ? [{ name: "ball", sphere: { radius }, position }] : [];
  return { group, world: { obstacles: [...floor, ...ball] }, start, goal };
}

function drawStances(robot: Robot, names: readonly string[]): number[][] {
  const ranges = names.map((name) => {
    const { lower, upper } = robot.joints.find((joint) => joint.name === name) as Robot["joints"][0];
    return upper - lower >= 2 * Math.PI && lower < 0 && upper > 0 ? [-Math.PI, Math.PI] : [lower, upper];
  });
  const [lower, upper] = [-LEEWAY, LEEWAY].map((share) =>
    ranges.map(([least, most]) => (least + most) / 2 + share * (most - least)),
  );
  return Array.from({ length: DRAWS }, (_, i) => rounded(spread(i, lower, upper), 3));
}

/** In the way of the link that travels farthest. */
function ballBetween(figure: Figure, start: number[], goal: number[]): { radius: number; position: number[] } {
  const lengths = travel(figure, start, goal);
  const longest = Math.max(...lengths);
  const { position } = figure.poses(figure.interpolate(start, goal, 0.5))[lengths.indexOf(longest)];
  return { radius: Number((longest / 12).toPrecision(2)), position: rounded(position, 3) };
}

/** How far apart each link's places are in two states. */
function travel(figure: Figure, from: number[], to: number[]): number[] {
  const before = figure.poses(from);
  return figure.poses(to).map(({ position }, link) => distance(position, before[link].position));
}
