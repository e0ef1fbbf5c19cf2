import { expectKeys, expectNumber, expectNumbers, expectPositive, isList, show } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { unknownName } from "../errors/unknown-name.ts";
import { depthIn } from "../geometry/depth.ts";
import { brief } from "../math/scalar.ts";
import { invert, transformPoint } from "../math/transform.ts";
import { distance, ORIGIN, type Vec3 } from "../math/vec3.ts";
import type { GoalRegion } from "../planning/search.ts";
import { leverageOf } from "../robots/levers.ts";
import { type PointGoal, type PointTarget, PointTargets, TARGET_KEYS } from "../robots/point-targets.ts";
import type { Robot } from "./robot.ts";
import type { RobotStage } from "./robot-stage.ts";

/** A point of a link, in the link's frame, and its place in the world. */
export interface Placing {
  readonly link: number;
  readonly point: Vec3;
  readonly position: Vec3;
  readonly tolerance: number;
}

const TOLERANCE = 1e-3;

/** A joint or a member may be named `points`, but its value is a number or holds numbers. */
export function isPointGoal(goal: unknown): goal is PointGoal {
  const points = (goal as Partial<PointGoal> | undefined)?.points;
  return Array.isArray(points) && !points.some((entry) => typeof entry === "number");
}

export function readPlacings(goal: PointGoal, robot: Robot): Placing[] {
  expectKeys(goal, ["points"], "goal");
  if (goal.points.length === 0) throw new InputError("goal: points is an empty list");
  return goal.points.map((entry, index) => {
    const what = `goal: point ${index + 1}`;
    expectKeys(entry, TARGET_KEYS, what);
    const { point = ORIGIN, tolerance = TOLERANCE } = entry;
    return {
      link: linkOf(entry.link, robot, what),
      point: expectPlace(point, `${what}: point`),
      position: expectPlace(entry.position, `${what}: position`),
      tolerance: expectPositive(expectNumber(tolerance, `${what}: tolerance`), `${what}: tolerance`),
    };
  });
}

/** The place of a link in the robot's list. A robot that is one body needs no name for it. */
export function linkOf(name: string | undefined, { links }: Robot, what: string): number {
  if (name === undefined && links.length > 1) throw new InputError(`${what} needs a link, such as "${links.at(-1)}"`);
  const link = name === undefined ? 0 : links.indexOf(name);
  if (link < 0) throw new InputError(`${what}: ${unknownName("link", String(name), links)}`);
  return link;
}

export function expectPlace(value: unknown, what: string): Vec3 {
  if (!isList(value) || (value.length !== 2 && value.length !== 3))
    throw new InputError(`${what} must be [x, y] or [x, y, z], got ${show(value)}`);
  const [x, y, z = 0] = expectNumbers(value, value.length, what);
  return [x, y, z];
}

/** The states that meet a goal of points. It draws them by inverse kinematics from random states. */
export function pointRegion(placings: readonly Placing[], robot: Robot, stage: RobotStage): GoalRegion {
  const { checker, base } = stage;
  const { rig } = checker.scene.robot;
  const fromWorld = invert(base);
  const targets = placings.map(({ link, point, position, tolerance }): PointTarget => {
    const { frame, pose } = rig.mounts[link];
    const [riding, seen] = [transformPoint(pose, point), transformPoint(fromWorld, position)];
    return { link: robot.links[link], frame, point: riding, position: seen, tolerance };
  });
  const points = new PointTargets(rig, targets);
  return {
    points,
    contains: (state) => !points.missed(state),
    draw(random, out) {
      rig.space.sample(random, out);
      return points.approach(out) && checker.isFree(out);
    },
    explain(state) {
      const missed = points.missed(state);
      return missed && `the point on ${missed.target.link} is ${brief(missed.by, 3)} from its place`;
    },
    fault: targets.map((target) => faultOf(target, stage)).find((fault) => fault !== undefined),
  };
}

/** Why no state can meet a target, where that is plain without a search. */
function faultOf(
  { link, frame, point, position, tolerance }: PointTarget,
  { checker }: RobotStage,
): string | undefined {
  const { robot, pairs } = checker.scene;
  const { rig } = robot;
  const { centre, radius } = leverageOf(rig, 0, frame, { centre: point, radius: 0 }).range;
  const offPlane = rig.layout.planar ? Math.abs(position[2] - centre[2]) : 0;
  const beyond = Math.max(distance(centre, position) - radius, offPlane);
  if (beyond > tolerance) return `the place for the point on ${link} is out of reach, by ${brief(beyond, 3)} or more`;

  const body = robot.bodyByName.get(link);
  // A tool's centre may lie between the fingers, and so within an obstacle.
  if (!body?.parts.some((part) => depthIn(part, point) >= -robot.margin)) return undefined;
  const against = pairs.find(
    ({ fixed, moving }) => moving === body && fixed.frame === 0 && depthIn(fixed.parts[0], position) > tolerance,
  );
  return against && `the place for the point on ${link} lies inside ${against.fixed.name}`;
}
