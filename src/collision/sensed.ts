// Obstacles as sensors give them.
import { expectAwaited, expectNonNegative, isList, show } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { blockedBlocks } from "../geometry/grid/blocks.ts";
import { Grid } from "../geometry/grid/grid.ts";
import { voxelShape } from "../geometry/shape.ts";
import { toPose, toTransform } from "../math/pose.ts";
import { compose, fromRollPitchYaw } from "../math/transform.ts";
import { expectScale, type Obstacle, type Placement, placed } from "./obstacle.ts";

export interface PointCloudOptions extends Placement {
  /** x, y, z of each point, in one flat list or as a list of points. A point with a NaN or an infinity is left out. */
  readonly points: ArrayLike<number> | readonly ArrayLike<number>[];
  /** Of the ball around each point. The robot may pass through any gap between the balls that it fits. */
  readonly radius: number;
  /** One factor, or one for each axis. It does not apply to the radius. */
  readonly scale?: number | ArrayLike<number>;
}

/** A ball around each of many points. It keeps its own copy of them. */
export function pointCloud(options: PointCloudOptions): Obstacle {
  return placed("point cloud", options, ["points", "radius", "scale"], () => ({
    type: "cloud",
    points: finitePoints(flatten(options.points), expectScale(options.scale ?? 1, "point cloud scale")),
    radius: expectNonNegative(options.radius, "point cloud radius"),
  }));
}

/** The blocked cells of a grid in space. All around the grid is free. The obstacle's own frame is at the grid's origin. */
export function voxels(options: Placement & { readonly grid: Grid }): Obstacle {
  const obstacle = placed("voxels", options, ["grid"], () => {
    const { grid } = options;
    if (grid instanceof Grid && grid.dimension === 3) return voxelShape(blockedBlocks(grid), grid.resolution);
    throw new InputError("voxels need a grid of three dimensions, from createGrid()");
  });
  const { origin, yaw } = options.grid;
  const corner = fromRollPitchYaw([origin[0], origin[1], origin[2]], [0, 0, yaw]);
  return { ...obstacle, ...toPose(compose(toTransform(obstacle), corner)) };
}

function flatten(points: unknown): ArrayLike<unknown> {
  expectAwaited(points, "points");
  if (!isList(points)) throw new InputError(`points must be a list, got ${show(points)}`);
  if (!isList(points[0])) {
    if (points.length % 3 === 0) return points;
    throw new InputError(`a flat list of points needs x, y and z for each, got ${points.length} values`);
  }
  return Array.from(points).flatMap((point, i) => {
    if (isList(point) && point.length === 3) return [point[0], point[1], point[2]];
    throw new InputError(`point ${i + 1} must be a list of 3 numbers, got ${show(point)}`);
  });
}

function finitePoints(values: ArrayLike<unknown>, [scaleX, scaleY, scaleZ]: readonly number[]): Float64Array {
  const stranger = Array.isArray(values) ? values.findIndex((value) => typeof value !== "number") : -1;
  if (stranger >= 0)
    throw new InputError(`point ${Math.floor(stranger / 3) + 1} must hold numbers, got ${show(values[stranger])}`);
  const points = new Float64Array(values as ArrayLike<number>);
  let end = 0;
  for (let at = 0; at < points.length; at += 3) {
    points[end] = scaleX * points[at];
    points[end + 1] = scaleY * points[at + 1];
    points[end + 2] = scaleZ * points[at + 2];
    if (Number.isFinite(points[end] + points[end + 1] + points[end + 2])) end += 3;
  }
  return end < points.length ? points.slice(0, end) : points;
}
