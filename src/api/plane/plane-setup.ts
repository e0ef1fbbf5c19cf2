import { type FlatWorld, flatten, outlineOfBounds } from "../../collision/flat-world.ts";
import { PlaneChecker } from "../../collision/plane/plane-checker.ts";
import { InputError } from "../../errors/input-error.ts";
import { isSame } from "../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import type { AnyProblem } from "../any-problem.ts";
import type { Problem } from "../problem.ts";
import type { Robot } from "../robot.ts";
import { worldOf } from "../staging/surroundings.ts";

/** In cells: how far a corner between two blocked cells is moved into its own. */
const INTO_CELL = 2 ** -24;

/** Whether the bounds leave a plane to move in, and not just a line. */
export function hasArea({ bounds }: FlatWorld): boolean {
  return bounds?.min.every((least, axis) => least < bounds.max[axis]) === true;
}

/** Of a point or a disc. */
export function radiusOf(robot: Robot): number {
  const { shape } = robot.compiled.model.links[0].shapes[0];
  return shape.type === "sphere" ? shape.radius : 0;
}

/** A point or a disc in a flat world with bounds. It takes points in the user's frame, and judges them in the world's. */
export class PlaneSetup {
  readonly world: FlatWorld;
  readonly radius: number;
  readonly checker: PlaneChecker;
  /** The user's whole numbers are the corners of a grid's cells, and the world's are their centres. */
  readonly onCorners: boolean;

  /** `corners` asks for that frame, where the robot is a point on a grid that counts cells. */
  constructor(problem: AnyProblem, who: string, corners: boolean) {
    const { robot } = problem as Problem;
    const world = flatten(worldOf(problem as Problem));
    if (!world)
      throw new InputError(`${who} needs a flat world: polygons, circles or a grid, within bounds in x and y`);
    if (!hasArea(world)) throw new InputError(`${who} needs bounds that have both width and height`);
    this.world = world;
    this.radius = radiusOf(robot);
    this.checker = new PlaneChecker(world, this.radius);
    this.onCorners = corners && robot.type === "point" && world.grid?.inMetres === false;
  }

  toWorld(point: ArrayLike<number>): Vec2 {
    return this.onCorners ? [point[0] - 0.5, point[1] - 0.5] : [point[0], point[1]];
  }

  toUser(point: Vec2): number[] {
    return this.onCorners ? [point[0] + 0.5, point[1] + 0.5] : [point[0], point[1]];
  }

  /** Whether the free space is the very one that the checker sees, with nothing grown or rounded. */
  get isExact(): boolean {
    const { polygons, circles } = this.world;
    return this.onCorners && this.checker.reach === 0 && polygons.length + circles.length === 0;
  }

  /** The least and the greatest corner, in the user's frame. */
  get bounds(): number[][] {
    const [least, , most] = outlineOfBounds(this.world);
    return [this.toUser(least), this.toUser(most)];
  }

  /** A corner between two blocked cells belongs to its own cell, that of greater x and y. This is a point just inside. */
  inOwnCell(point: Vec2): Vec2 | undefined {
    const { grid } = this.world;
    const [x, y] = this.toUser(point);
    if (!this.onCorners || !grid || !Number.isInteger(x) || !Number.isInteger(y)) return undefined;
    const isFree = (i: number, j: number): boolean => grid.costOf([i, j]) < Infinity;
    const isPinch = isFree(x, y) && isFree(x - 1, y - 1) && !isFree(x - 1, y) && !isFree(x, y - 1);
    return isPinch ? [point[0] + INTO_CELL, point[1] + INTO_CELL] : undefined;
  }

  /** Of a start or a goal. */
  endFault(point: Vec2): string | undefined {
    return this.checker.pointFault(this.inOwnCell(point) ?? point);
  }

  /** Waypoints are counted from 1. */
  pathFault(path: readonly Vec2[]): string | undefined {
    const fault = this.checker.pathFault(path);
    if (fault?.index === 0) return `waypoint 1: ${fault.cause}`;
    if (fault) return `between waypoints ${fault.index} and ${fault.index + 1}: ${fault.cause}`;
    if (this.leavesOwnCell(path)) return "waypoint 1: robot crosses a seam of the map";
    return this.leavesOwnCell(path.toReversed())
      ? `waypoint ${path.length}: robot crosses a seam of the map`
      : undefined;
  }

  private leavesOwnCell(path: readonly Vec2[]): boolean {
    const [end] = path;
    const next = path.find((point) => !isSame(point, end));
    return next !== undefined && this.inOwnCell(end) !== undefined && (next[0] < end[0] || next[1] < end[1]);
  }
}
