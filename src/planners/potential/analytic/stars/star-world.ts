import type { Body, Part } from "../../../../collision/body.ts";
import type { Scene } from "../../../../collision/scene.ts";
import type { World } from "../../../../collision/world.ts";
import { InputError } from "../../../../errors/input-error.ts";
import { Primitive } from "../../../../geometry/hull.ts";
import { HullDistance } from "../../../../geometry/hull-distance.ts";
import type { Vec2 } from "../../../../geometry/polygon.ts";
import { positionOf, transformPoint, translation } from "../../../../math/transform.ts";
import type { MobileBase } from "../../../../robots/rig.ts";
import { getOrMake } from "../../../../structures/get-or-make.ts";
import { Recent } from "../../../../structures/recent.ts";
import { growthOf } from "../problem.ts";
import { boxStar, polygonStar, type Star } from "./star.ts";
import { type CollaredStar, StarWarp } from "./warp.ts";

/** A star, and the obstacle that it was grown from. */
interface Grown {
  readonly name: string;
  readonly part: Part;
  readonly star: Star;
  /** The star reaches no farther along any axis than these points, plus `round`. */
  readonly corners: readonly (readonly number[])[];
  readonly round: number;
}

/** The bounds are widened by this share of their size, so that a start on them has a finite potential. */
const SLACK = 1e-6;

const known = new WeakMap<World, Recent<number, StarWarp>>();

export function refuse(why: string): never {
  throw new InputError(`a navigation function needs a sphere world or a star world, but ${why}`);
}

/** The warp of a world onto a sphere world, for a point, a disc or a sphere. Refuses a world that has none. */
export function warpOf(scene: Scene, world: World): StarWarp {
  if (world.grid) refuse("this one has a grid; use the planner harmonic");
  const growth = growthOf(scene);
  const warps = getOrMake(known, world, () => new Recent());
  return warps.get(growth, () => new StarWarp(readStars(scene, growth)));
}

/** Each star's collar is half its gap to the nearest other, so no two overlap. */
function readStars(scene: Scene, growth: number): CollaredStar[] {
  const { lower, upper } = scene.robot.rig.layout.base as MobileBase;
  const slack = SLACK * Math.hypot(...lower.map((least, axis) => upper[axis] - least));
  const all = obstaclesOf(scene, growth).map((body) => grow(body, lower.length, growth));
  const toBounds = ({ corners, round }: Grown): number =>
    corners.reduce((gap, at) => Math.min(gap, ...at.map((x, i) => Math.min(x - lower[i], upper[i] - x))), Infinity) -
    round;
  const measure = new HullDistance();
  const between = ({ name, part: a }: Grown, { name: other, part: b }: Grown, cap: number): number => {
    const gap = measure.between(a.solid.hull, a.pose, b.solid.hull, b.pose, cap + 2 * growth) - 2 * growth;
    return gap > 0 ? gap : refuse(`the robot has no room between ${name} and ${other}`);
  };

  const [room, another] = all.filter(({ star }) => star.side < 0);
  if (another) refuse(`both ${room.name} and ${another.name} have a hole`);
  if (room && toBounds(room) < -slack) refuse(`the bounds cut across the inside of ${room.name}`);
  const widened = (corner: readonly number[], sign: number): number[] => corner.map((at) => at + sign * slack);
  const boundary = room?.star ?? boxStar(widened(lower, -1), widened(upper, 1));
  const toBoundary = (grown: Grown): number => {
    const gap = room ? between(room, grown, Infinity) : toBounds(grown);
    return gap > 0 ? gap : refuse(`the robot has no room between ${grown.name} and the bounds`);
  };

  const apart = all.filter((grown) => grown !== room).map((grown) => ({ grown, gap: toBoundary(grown) }));
  const within = apart.filter(({ grown }) => !room || isWithin(grown, boundary));
  const [obstacles, gaps] = [within.map(({ grown }) => grown), within.map(({ gap }) => gap)];
  const collar = Math.min(boundary.inner, ...gaps) / 2;
  for (const [i, grown] of obstacles.entries()) {
    for (let j = 0; j < i; j++) {
      const gap = between(obstacles[j], grown, Math.max(gaps[i], gaps[j]));
      [gaps[i], gaps[j]] = [Math.min(gaps[i], gap), Math.min(gaps[j], gap)];
    }
  }
  return [{ ...boundary, collar }, ...obstacles.map(({ star }, i) => ({ ...star, collar: gaps[i] / 2 }))];
}

/** One piece for each obstacle that the robot can touch from within the bounds, and must not. */
function obstaclesOf({ robot, pairs }: Scene, growth: number): Body[] {
  const { lower, upper } = robot.rig.layout.base as MobileBase;
  const [x, y, z = 0] = lower.map((least, axis) => (upper[axis] - least) / 2);
  const [box, middle] = [new Primitive(x, y, z, 0, 0), translation([lower[0] + x, lower[1] + y, (lower[2] ?? 0) + z])];
  const measure = new HullDistance();
  const bySolid = new Map(pairs.map(({ fixed }) => [fixed.parts[0].solid, fixed]));
  return [...bySolid.values()].filter(
    ({ parts: [{ solid, pose }] }) => measure.between(solid.hull, pose, box, middle, Infinity) <= growth,
  );
}

function grow({ name, parts: [part] }: Body, axes: number, growth: number): Grown {
  const { shape } = part.solid;
  const position = positionOf(part.pose);
  if (shape.type === "sphere" && (axes === 3 || position[2] === 0)) {
    const [centre, round] = [position.slice(0, axes), shape.radius + growth];
    return { name, part, star: { centre, inner: round, outer: round, side: 1 }, corners: [centre], round };
  }
  if (shape.type !== "mesh" || !shape.rings)
    refuse(`${name} is not a ${axes === 2 ? "circle or a polygon" : "sphere"}`);
  if (shape.rings.length > 2) refuse(`${name} has several holes`);
  const side = shape.rings.length === 1 ? 1 : -1;
  const corners = shape.rings[shape.rings.length - 1].map(([x, y]): Vec2 => {
    const placed = transformPoint(part.pose, [x, y, 0]);
    return [placed[0], placed[1]];
  });
  const star = polygonStar(corners, side, growth);
  if (!star)
    refuse(side > 0 ? `${name} is not star-shaped` : `the inside of ${name} is not star-shaped for this robot`);
  return { name, part, star, corners, round: side * growth };
}

function isWithin({ star }: Grown, { centre, edge }: Star): boolean {
  const offset = star.centre.map((at, axis) => at - centre[axis]);
  const distance = Math.hypot(...offset);
  return distance === 0 || distance < (edge?.(offset.map((at) => at / distance)).distance ?? 0);
}
