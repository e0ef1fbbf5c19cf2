import { crosses, distanceBetween, distanceToSegment, isSame } from "../../geometry/plane/predicates.ts";
import { sidesOfRing } from "../../geometry/plane/segment-index.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import { oncePer } from "../../structures/once-per.ts";
import { touchesText } from "../contact-words.ts";
import { type FlatWorld, outlineOfBounds } from "../flat-world.ts";
import { follow, isAligned, LEFT, ownerAround, RIGHT, raysAt } from "./contacts.ts";
import { type Wall, Walls } from "./walls.ts";

/** What is wrong with a path, and on the way to which of its points, from 0. */
export interface PathFault {
  readonly index: number;
  readonly cause: string;
}

const BOUNDS = { name: "the bounds" };
/** More than the error of a distance, as a share of the lengths that it is worked out from. */
const ROUNDING = 8 * Number.EPSILON;

const wallsOf = oncePer((world: FlatWorld) => new Walls(world));

/**
 * Proves paths of a point or a disc against the obstacles as they were given. It knows nothing of free spaces.
 * A point may touch polygons and cells, by exact arithmetic, but not cross one or pass between two that touch.
 * Where a radius or padding is involved, the distance must be greater than that beyond any doubt from rounding.
 */
export class PlaneChecker {
  /** The radius and the padding. */
  readonly reach: number;
  private readonly walls: Walls;
  private readonly fence: readonly Wall[];

  /** Precondition: the world has bounds. */
  constructor(
    private readonly world: FlatWorld,
    radius: number,
  ) {
    this.reach = radius + world.padding;
    this.walls = wallsOf(world);
    this.fence = sidesOfRing(outlineOfBounds(world)).map(({ from, to }) => ({ from, to, owner: BOUNDS }));
  }

  /** A point where obstacles meet, with free space on more than one side, is in their seam. */
  pointFault(point: Vec2): string | undefined {
    const fault = this.pathFault([point]);
    if (fault || this.reach > 0) return fault?.cause;
    const walls = this.wallsNear(point, point);
    if (this.freeWedges(point, walls) === 1) return undefined;
    return `robot is in ${seamOf(raysAt(point, walls).map(({ wall }) => wall))}`;
  }

  pathFault(path: readonly Vec2[]): PathFault | undefined {
    const outside = path.findIndex((point) => !this.isInBounds(point));
    if (outside >= 0) return { index: outside, cause: "robot is outside the bounds" };
    const places = [...path.keys()].filter((i) => i === 0 || !isSame(path[i], path[i - 1]));
    const [start, second] = places.map((i) => path[i]);
    const startFault = this.startFault(start);
    if (startFault) return { index: 0, cause: startFault };
    if (!second) return undefined;

    const owners = [LEFT, RIGHT].map((hand) => this.ownerBeside(start, second, hand));
    let hands = (owners[0] ? 0 : LEFT) | (owners[1] ? 0 : RIGHT);
    if (hands === 0) return { index: places[1], cause: `robot crosses ${owners[0]?.name}` };
    for (let i = 1; i < places.length; i++) {
      const [index, a, b] = [places[i], path[places[i - 1]], path[places[i]]];
      const near = this.nameWithin(a, b, 0);
      if (near) return { index, cause: this.touches(near) };
      if (this.reach > 0) continue;
      const passed = follow(a, b, path[places[i + 1]], hands, this.wallsNear(a, b));
      if (typeof passed === "number") hands = passed;
      else if (passed.every(({ owner }) => owner === passed[0].owner))
        return { index, cause: `robot crosses ${passed[0].owner.name}` };
      else return { index, cause: `robot crosses ${seamOf(passed)}` };
    }
    return undefined;
  }

  /** Whether the robot has more than `spare` to spare all the way from a to b. Precondition: a is free. */
  isClear(a: Vec2, b: Vec2, spare: number): boolean {
    return this.nameWithin(a, b, spare) === undefined;
  }

  private startFault(point: Vec2): string | undefined {
    const near = this.nameWithin(point, point, 0);
    if (near) return this.touches(near);
    if (this.freeWedges(point, this.wallsNear(point, point)) > 0) return undefined;
    const owners = [-1, 1].map((way) => this.ownerBeside(point, [way * (2 * Math.abs(point[0]) + 1), point[1]], LEFT));
    return this.touches((owners.find((owner) => owner && owner !== BOUNDS) ?? BOUNDS).name);
  }

  /** How many separate pieces of free space meet at a point. */
  private freeWedges(point: Vec2, walls: readonly Wall[]): number {
    const ways = raysAt(point, walls).map(({ towards }) => towards);
    if (ways.length === 0) ways.push([2 * Math.abs(point[0]) + 1, point[1]]);
    const distinct = ways.filter((way, i) => ways.findIndex((other) => isAligned(point, way, other)) === i);
    return distinct.filter((way) => !this.ownerBeside(point, way, LEFT)).length;
  }

  private ownerBeside(point: Vec2, towards: Vec2, hand: number): Wall["owner"] | undefined {
    const owner = ownerAround(point, towards, hand, this.walls.rightOf(point));
    return owner ?? (this.reach > 0 || ownerAround(point, towards, hand, this.fence) ? undefined : BOUNDS);
  }

  /** An obstacle that comes too near. Polygons and cells count only if some distance must be kept. */
  private nameWithin(a: Vec2, b: Vec2, spare: number): string | undefined {
    const reach = this.reach + spare;
    const sure = reach + ROUNDING * (reach + distanceBetween(a, b));
    for (const { name, centre, radius } of this.walls.circlesNear(a, b, sure))
      if (distanceToSegment(centre, a, b) <= sure + radius * (1 + ROUNDING)) return name;
    if (reach === 0) return undefined;
    for (const { from, to, owner } of this.walls.near(a, b, sure)) {
      const gap = Math.min(
        distanceToSegment(from, a, b),
        distanceToSegment(to, a, b),
        distanceToSegment(a, from, to),
        distanceToSegment(b, from, to),
      );
      if (gap <= sure + ROUNDING * distanceBetween(from, to) || crosses(a, b, from, to)) return owner.name;
    }
    return undefined;
  }

  private wallsNear(a: Vec2, b: Vec2): Wall[] {
    return this.reach > 0 ? [] : this.walls.near(a, b, 0).concat(this.fence);
  }

  private isInBounds([x, y]: Vec2): boolean {
    const [least, most] = [this.fence[0].from, this.fence[2].from];
    return x >= least[0] && x <= most[0] && y >= least[1] && y <= most[1];
  }

  private touches(name: string): string {
    return touchesText("robot", name, this.world.padding);
  }
}

function seamOf(walls: readonly Wall[]): string {
  const names = [...new Set(walls.map(({ owner }) => owner.name))];
  return names.length > 1 ? `the seam between ${names[0]} and ${names[1]}` : `a seam of ${names[0]}`;
}
