// Exact distances in the plane, from sides and crossing counts, where the library uses triangles in space.
import { mix } from "./oracle-math.ts";
import { pointGap, sidesOf } from "./oracle-outlines.js";

export type Corner = readonly [number, number];
export type Ring = readonly Corner[];
type Side = [Corner, Corner];
type Frame = readonly [x: number, y: number, angle: number];

/** All within `radius` of a point, a segment, or a polygon with holes. */
interface Figure {
  readonly rings: readonly Ring[];
  readonly sides: readonly Side[];
  readonly radius: number;
}

export type FlatObstacle =
  | { readonly radius: number; readonly position: Corner }
  | { readonly points: Ring; readonly holes?: readonly Ring[]; readonly position?: Corner; readonly angle?: number };

export interface FlatLink {
  readonly name: string;
  readonly parent: string;
  readonly length: number;
  readonly radius?: number;
  readonly polygon?: Ring;
  readonly joint?: "revolute" | "prismatic";
  readonly limits?: Corner;
  readonly angle?: number;
}

export type FlatRobot =
  | { readonly type: "point" }
  | { readonly type: "disc"; readonly radius: number }
  | { readonly type: "rigid2d"; readonly polygon: Ring; readonly holes?: readonly Ring[] }
  | { readonly type: "chain"; readonly links: readonly FlatLink[]; readonly origin?: Corner };

export interface FlatDescription {
  readonly robot: FlatRobot;
  readonly obstacles: readonly FlatObstacle[];
  readonly padding?: number;
  /** Of a chain. */
  readonly mobile?: "planar";
}

const CENTRE: Ring = [[0, 0]];

function carry([x, y, angle]: Frame, [u, v]: Corner): Corner {
  return [x + u * Math.cos(angle) - v * Math.sin(angle), y + u * Math.sin(angle) + v * Math.cos(angle)];
}

function figure(frame: Frame, rings: readonly Ring[], radius = 0): Figure {
  const placed = rings.map((ring) => ring.map((corner) => carry(frame, corner)));
  return { rings: placed, sides: sidesOf(placed), radius };
}

export function obstacleFigure(obstacle: FlatObstacle): Figure {
  if ("radius" in obstacle) return figure([...obstacle.position, 0], [CENTRE], obstacle.radius);
  const { points, holes = [], position = [0, 0], angle = 0 } = obstacle;
  return figure([...position, angle], [points, ...holes]);
}

function leftOf(a: Corner, b: Corner, p: Corner): number {
  const one = (b[0] - a[0]) * (p[1] - a[1]);
  const other = (b[1] - a[1]) * (p[0] - a[0]);
  // Rounding must not make two rods on one line cross.
  return Math.abs(one - other) <= 1e-11 * (Math.abs(one) + Math.abs(other)) ? 0 : Math.sign(one - other);
}

function holds({ sides }: Figure, p: Corner): boolean {
  let inside = false;
  for (const { 0: a, 1: b } of sides)
    if (a[1] > p[1] !== b[1] > p[1] && leftOf(a, b, p) * (b[1] - a[1]) > 0) inside = !inside;
  return inside;
}

function figureDistance(one: Figure, other: Figure): number {
  let least = holds(one, other.rings[0][0]) || holds(other, one.rings[0][0]) ? 0 : Infinity;
  for (const { 0: a, 1: b } of one.sides) {
    for (const { 0: c, 1: d } of other.sides) {
      const cross = leftOf(a, b, c) * leftOf(a, b, d) < 0 && leftOf(c, d, a) * leftOf(c, d, b) < 0;
      least = cross ? 0 : Math.min(least, pointGap(a, c, d), pointGap(c, a, b));
    }
  }
  return least - one.radius - other.radius;
}

/** Collision answers for a robot in the plane. A link may touch its parent, and whatever `allowed` says. */
export class FlatOracle {
  private readonly obstacles: readonly Figure[];
  private readonly linkPairs: [number, number][] = [];

  constructor(
    private readonly description: FlatDescription,
    allowed: readonly (readonly [string, string])[] = [],
  ) {
    const { robot, obstacles } = description;
    this.obstacles = obstacles.map(obstacleFigure);
    const links = robot.type === "chain" ? robot.links : [];
    for (const [i, { name, parent }] of links.entries()) {
      for (const [k, earlier] of links.slice(0, i).entries()) {
        const exempt = allowed.some((pair) => pair.includes(name) && pair.includes(earlier.name));
        if (earlier.name !== parent && !exempt) this.linkPairs.push([k, i]);
      }
    }
  }

  /** The least gap between two things that must stay apart, or `cap` if that is less. Not above 0 in contact. */
  gap(state: readonly number[], cap = Infinity): number {
    const { padding = 0 } = this.description;
    const parts = this.figures(state);
    let least = cap;
    for (const part of parts)
      for (const obstacle of this.obstacles) least = Math.min(least, figureDistance(part, obstacle) - padding);
    for (const [k, i] of this.linkPairs) least = Math.min(least, figureDistance(parts[k], parts[i]));
    return least;
  }

  /** A rigid body turns the short way round, and a joint as far as is written. */
  between(from: readonly number[], to: readonly number[], share: number): number[] {
    const state = mix(from, to, share);
    if (this.description.robot.type === "rigid2d")
      state[2] = from[2] + share * Math.atan2(Math.sin(to[2] - from[2]), Math.cos(to[2] - from[2]));
    return state;
  }

  /** The robot's parts in the world. */
  figures(state: readonly number[]): Figure[] {
    const { robot, mobile } = this.description;
    const frame: Frame = [state[0], state[1], state[2] ?? 0];
    if (robot.type === "rigid2d") return [figure(frame, [robot.polygon, ...(robot.holes ?? [])])];
    if (robot.type !== "chain") return [figure(frame, [CENTRE], robot.type === "disc" ? robot.radius : 0)];

    const root: Frame = mobile ? frame : [0, 0, 0];
    const tips = new Map<string, Frame>([["base", [...carry(root, robot.origin ?? [0, 0]), root[2]]]]);
    return robot.links.map(({ name, parent, length, radius, polygon, joint, angle = 0 }, i) => {
      const value = state[mobile ? i + 3 : i];
      const [x, y, heading] = tips.get(parent) as Frame;
      const [turn, slide] = joint === "prismatic" ? [heading + angle, value] : [heading + angle + value, 0];
      const near: Frame = [...carry([x, y, turn], [slide, 0]), turn];
      tips.set(name, [...carry(near, [length, 0]), turn]);
      return figure(near, [polygon ?? [...CENTRE, [length, 0]]], radius);
    });
  }
}
