import { expectKeys, expectNonNegative, expectNumbers, show } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { unknownName } from "../errors/unknown-name.ts";
import { Grid } from "../geometry/grid/grid.ts";
import { expectPose, POSE_KEYS, type PoseInput, toPose, toTransform } from "../math/pose.ts";
import { compose, relative } from "../math/transform.ts";
import type { NamePair } from "../robots/model.ts";
import { expectObstacleInMetres } from "./geo-places.ts";
import { boundsOf } from "./grid-obstacle.ts";
import { expectTrajectory } from "./moving/trajectory.ts";
import type { Obstacle } from "./obstacle.ts";

/** A box, with two numbers in each corner for the plane and three for space. */
export interface Bounds {
  readonly min: readonly number[];
  readonly max: readonly number[];
}

export interface WorldOptions {
  /** Limits the origin of a robot that moves about. By default the box around the grid, if there is one. */
  readonly bounds?: Bounds;
  /** A map in the plane. Its blocked cells and its edge are obstacles. */
  readonly grid?: Grid;
  /**
   * A longitude and a latitude. With it, x and y of the start, the goal and the waypoints are in degrees.
   * Obstacles and bounds stay in metres, east and north of this place.
   */
  readonly geoOrigin?: readonly number[];
  /** The distance that the robot keeps from every obstacle. It does not apply between the robot's own links. */
  readonly padding?: number;
  /** Pairs that may touch: two links, or a link and an obstacle, by name. */
  readonly allowed?: readonly NamePair[];
}

/** The obstacles around a robot. A world never changes: `add`, `move` and `remove` return a new one. */
export class World {
  /** @internal Some obstacle has a trajectory. */
  readonly moves: boolean;
  private stillPart: World | undefined;

  /** @internal */
  constructor(
    readonly obstacles: readonly Obstacle[],
    readonly padding: number,
    readonly allowed: readonly NamePair[],
    readonly bounds: Bounds | undefined,
    readonly grid: Grid | undefined,
    readonly geoOrigin: readonly number[] | undefined,
  ) {
    this.moves = obstacles.some(({ trajectory }) => trajectory);
  }

  /** @internal Without the obstacles that move. */
  get still(): World {
    this.stillPart ??= this.moves ? this.with(this.obstacles.flatMap(stillNamed)) : undefined;
    return this.stillPart ?? this;
  }

  add(...obstacles: readonly Obstacle[]): World {
    const added = expectObstacles(obstacles);
    if (this.geoOrigin) for (const obstacle of added) expectObstacleInMetres(this, obstacle);
    return this.with([...this.obstacles, ...added]);
  }

  /**
   * Gives the named obstacle a new position, a new orientation or both.
   * Where several share the name, the first takes the pose and the others move with it.
   */
  move(name: string, pose: PoseInput): World {
    expectKeys(pose, POSE_KEYS, "the pose");
    const first = this.find(name);
    if (this.obstacles.some((one) => one.name === name && one.trajectory))
      throw new InputError(`"${name}" follows a trajectory; remove it, and add it with another`);
    const { position = first.position, rpy, orientation = rpy ? undefined : first.orientation } = pose;
    const inSpace = first.planar && position?.length === 2 ? [position[0], position[1], 0] : position;
    const target = expectPose({ position: inSpace, orientation, rpy }, `"${name}"`);
    if (
      first.planar &&
      [target.position[2], ...target.orientation.slice(0, 2)].some((value) => Math.abs(value) > 1e-12)
    ) {
      throw new InputError(`"${name}" is planar, so it stays at z = 0 and turns about z alone`);
    }
    const carried = (other: Obstacle): PoseInput =>
      toPose(compose(toTransform(target), relative(toTransform(first), toTransform(other))));
    return this.with(
      this.obstacles.map((obstacle) => {
        if (obstacle.name !== name) return obstacle;
        return { ...obstacle, ...(obstacle === first ? target : expectPose(carried(obstacle), name)) };
      }),
    );
  }

  /** Removes every obstacle of this name. */
  remove(name: string): World {
    this.find(name);
    return this.with(this.obstacles.filter((obstacle) => obstacle.name !== name));
  }

  private find(name: string): Obstacle {
    const found = this.obstacles.find((obstacle) => obstacle.name === name);
    if (found && name !== undefined) return found;
    const names = this.obstacles.flatMap((obstacle) => obstacle.name ?? []);
    throw new InputError(unknownName("obstacle", String(name), new Set(names)));
  }

  /** @internal */
  with(obstacles: readonly Obstacle[]): World {
    return new World(obstacles, this.padding, this.allowed, this.bounds, this.grid, this.geoOrigin);
  }
}

/** An obstacle with no name keeps the number that it has in messages. */
function stillNamed(obstacle: Obstacle, index: number): Obstacle[] {
  return obstacle.trajectory ? [] : [{ ...obstacle, name: obstacle.name ?? `obstacle ${index + 1}` }];
}

export function expectWorld(world: unknown): World {
  if (world instanceof World) return world;
  throw new InputError(`world must come from createWorld(), got ${show(world)}`);
}

/** For all that knows nothing of time. */
export function expectStill(world: World): World {
  if (!world.moves) return world;
  throw new InputError(
    "this world has moving obstacles, which only space-time-rrt heeds, for a point, a disc or a rigid2d robot",
  );
}

export function createWorld(obstacles: readonly Obstacle[] = [], options: WorldOptions = {}): World {
  expectKeys(options, ["bounds", "grid", "geoOrigin", "padding", "allowed"], "the world's options");
  const { padding = 0, allowed = [], grid, geoOrigin } = options;
  if (grid !== undefined && !(grid instanceof Grid && grid.dimension === 2))
    throw new InputError("a world's grid must be a flat one, from createGrid() or loadGrid()");
  const isPair = (pair: unknown): boolean =>
    Array.isArray(pair) && pair.length === 2 && pair.every((name) => typeof name === "string");
  if (!Array.isArray(allowed) || !allowed.every(isPair))
    throw new InputError("allowed must be a list of pairs of names");
  return new World(
    expectObstacles(obstacles),
    expectNonNegative(padding, "padding"),
    allowed.map(([first, second]) => [first, second]),
    options.bounds === undefined ? grid && boundsOf(grid) : expectBounds(options.bounds),
    grid,
    geoOrigin === undefined ? undefined : expectNumbers(geoOrigin, 2, "geoOrigin"),
  );
}

export function expectBounds(bounds: Bounds): Bounds {
  expectKeys(bounds, ["min", "max"], "bounds");
  const count = bounds.min?.length === 2 ? 2 : 3;
  const min = expectNumbers(bounds.min, count, "bounds: min");
  const max = expectNumbers(bounds.max, count, "bounds: max");
  const axis = min.findIndex((least, i) => least > max[i]);
  if (axis >= 0) throw new InputError(`bounds: min is above max in ${"xyz"[axis]} (${min[axis]} and ${max[axis]})`);
  return { min, max };
}

export function expectObstacles(obstacles: readonly Obstacle[]): Obstacle[] {
  if (!Array.isArray(obstacles)) throw new InputError(`the obstacles must be a list, got ${show(obstacles)}`);
  return obstacles.map((obstacle: Obstacle, index) => {
    const what = `obstacle ${index + 1}`;
    if (!obstacle?.shape?.type) {
      throw new InputError(`${what} must come from a function such as box(), mesh() or polygon()`);
    }
    const { trajectory, planar } = obstacle;
    if (trajectory && !planar) throw new InputError(`${what}: only a polygon or a circle can have a trajectory`);
    return {
      ...obstacle,
      ...expectPose(obstacle, what),
      ...(trajectory && { trajectory: expectTrajectory(trajectory, 0) }),
    };
  });
}
