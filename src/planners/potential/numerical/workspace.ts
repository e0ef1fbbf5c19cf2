import type { Body } from "../../../collision/body.ts";
import { type FlatWorld, flatten } from "../../../collision/flat-world.ts";
import { rasterizeFlat } from "../../../collision/rasterize.ts";
import type { Scene } from "../../../collision/scene.ts";
import type { World } from "../../../collision/world.ts";
import { InputError } from "../../../errors/input-error.ts";
import { moveBall } from "../../../geometry/ball.ts";
import type { Grid } from "../../../geometry/grid/grid.ts";
import { compose, relative, rotation, type Transform, translation } from "../../../math/transform.ts";
import { getOrMake } from "../../../structures/get-or-make.ts";
import { Recent } from "../../../structures/recent.ts";
import { Bitmap } from "./bitmap.ts";
import { voxelize } from "./voxelize.ts";

/** A world as a pyramid of bitmaps. */
export interface Workspace {
  /** The finest cells. */
  readonly grid: Grid;
  /** From the coarsest to the finest. */
  readonly levels: readonly Bitmap[];
  /** The pose of the bitmaps' frame in the world. */
  readonly frame: Transform;
  /** All that the robot can touch within the bitmaps lies in blocked cells. */
  readonly complete: boolean;
  /** The cells are those of the world's own grid. */
  readonly mapped: boolean;
}

/** The least corner of some cells, their number along each axis, and the side of one. */
interface Layout {
  readonly min: readonly number[];
  readonly size: readonly number[];
  readonly side: number;
}

type Drawing = Pick<Workspace, "grid" | "frame">;

/** By the number of dimensions: cells along the longest side. */
const CELLS: Readonly<Record<number, { usual: number; most: number }>> = {
  2: { usual: 256, most: 4096 },
  3: { usual: 64, most: 256 },
};
const COARSEST = 16;

const known = new WeakMap<World, Recent<string, Workspace>>();

/** The pyramid of what a robot may touch, over where it may go. `base` is the pose of the scene's frame in the world. */
export function workspaceOf(world: World, scene: Scene, base: Transform, cells: number | undefined): Workspace {
  const { planar } = scene.robot.rig.layout;
  const { usual, most } = CELLS[planar ? 2 : 3];
  if (cells !== undefined && cells > most)
    throw new InputError(`cells must be at most ${most} ${planar ? "in the plane" : "in space"}, got ${cells}`);
  const { min, max } = boxOf(scene, base);
  const touchable = new Set(scene.pairs.concat(scene.remotePairs).map(({ fixed }) => fixed));
  const pieces = scene.pieces.filter((piece) => touchable.has(piece));
  const key = JSON.stringify([min, max, cells, isLevel(base), world.allowed.length && pieces.map(({ name }) => name)]);
  return getOrMake(known, world, () => new Recent()).get(key, () => {
    const side = Math.max(...max.map((end, axis) => end - min[axis])) / (cells ?? usual) || 1;
    const size = max.map((end, axis) => Math.max(1, Math.ceil((end - min[axis]) / side - 1e-9)));
    const flat = planar && pieces.length === scene.pieces.length && isLevel(base) ? flatten(world) : undefined;
    const { grid, frame } = flat ? drawFlat(flat, { min, size, side }) : drawSolids(pieces, base, { min, size, side });
    const levels = pyramidOf(grid, cells ?? most);
    return { grid, levels, frame, complete: !planar || flat !== undefined, mapped: flat?.grid !== undefined };
  });
}

function drawFlat(flat: FlatWorld, { min, size, side }: Layout): Drawing {
  const max = min.map((least, axis) => least + size[axis] * side);
  const grid = rasterizeFlat({ ...flat, bounds: { min, max } }, side, 0);
  return { grid, frame: compose(translation([grid.origin[0], grid.origin[1], 0]), rotation([0, 0, 1], grid.yaw)) };
}

function drawSolids(pieces: readonly Body[], base: Transform, { min, size, side }: Layout): Drawing {
  const frame = translation([min[0], min[1], min[2] ?? 0]);
  // The pieces of one mesh share its solid.
  const poses = new Map(pieces.map(({ parts: [{ solid, pose }] }) => [solid, relative(frame, compose(base, pose))]));
  const solids = Array.from(poses, ([solid, pose]) => ({ solid, pose }));
  return { grid: voxelize(solids, size, side), frame };
}

function pyramidOf(grid: Grid, mostCells: number): Bitmap[] {
  const levels = [Bitmap.of(grid)];
  while (Math.max(...levels[0].size) >= 2 * COARSEST) levels.unshift(levels[0].coarser);
  return levels.filter(({ size }, level) => level === 0 || Math.max(...size) <= mostCells);
}

/** The bounds along the axes on which the robot moves about, and its reach along the others. */
function boxOf({ robot }: Scene, base: Transform): { min: number[]; max: number[] } {
  const { layout } = robot.rig;
  const bounds = layout.base ?? layout.arena;
  const ranges = robot.movers.map(({ leverage }) => moveBall(leverage.range, base));
  if (ranges.length === 0)
    throw new InputError("a potential field needs a link with a shape that the planned joints move");
  const axes = layout.planar ? [0, 1] : [0, 1, 2];
  return {
    min: axes.map(
      (axis) => bounds?.lower[axis] ?? Math.min(...ranges.map(({ centre, radius }) => centre[axis] - radius)),
    ),
    max: axes.map(
      (axis) => bounds?.upper[axis] ?? Math.max(...ranges.map(({ centre, radius }) => centre[axis] + radius)),
    ),
  };
}

/** Whether a pose keeps the plane z = 0 where it is. */
function isLevel(pose: Transform): boolean {
  return pose[11] === 0 && Math.abs(pose[8]) > 1 - 1e-12;
}
