import type { Grid } from "../geometry/grid/grid.ts";
import { blockedRectangles, type Rectangle } from "../geometry/grid/rectangles.ts";
import { createMesh } from "../geometry/mesh.ts";
import type { Vec2 } from "../geometry/polygon.ts";
import { oncePer } from "../structures/once-per.ts";
import type { Obstacle } from "./obstacle.ts";

/** What messages call a world's grid. */
export const THE_MAP = "the map";

const obstacleOnce = oncePer(obstacleOf);

/** A world's obstacles, and its grid as one more. */
export function solidsOf({
  obstacles,
  grid,
}: {
  obstacles: readonly Obstacle[];
  grid: Grid | undefined;
}): readonly Obstacle[] {
  return grid ? [...obstacles, obstacleOnce(grid)] : obstacles;
}

/** The box around a flat grid. */
export function boundsOf(grid: Grid): { min: number[]; max: number[] } {
  const corners = cornersOf([0, 0, grid.width, grid.height]).map((corner) => grid.fromLattice(corner));
  const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
  return { min: [Math.min(...xs), Math.min(...ys)], max: [Math.max(...xs), Math.max(...ys)] };
}

/** The blocked cells, and a frame around the grid that fills the corners of its bounds at any yaw. */
function obstacleOf(grid: Grid): Obstacle {
  const { width, height, resolution, origin, yaw } = grid;
  const rim = Math.max(width, height);
  const frame: Rectangle[] = [
    [-rim, -rim, width + rim, 0],
    [-rim, height, width + rim, height + rim],
    [-rim, 0, 0, height],
    [width, 0, width + rim, height],
  ];
  const rings = [...blockedRectangles(grid), ...frame].map((rectangle) =>
    cornersOf(rectangle).map(([x, y]): Vec2 => [x * resolution, y * resolution]),
  );
  const mesh = createMesh(
    rings.flatMap((ring) => ring.flatMap(([x, y]) => [x, y, 0])),
    rings.flatMap((_, i) => [0, 1, 2, 0, 2, 3].map((corner) => 4 * i + corner)),
  );
  return {
    name: THE_MAP,
    shape: { type: "mesh", mesh, rings },
    planar: true,
    position: [origin[0], origin[1], 0],
    orientation: [0, 0, Math.sin(yaw / 2), Math.cos(yaw / 2)],
  };
}

function cornersOf([left, bottom, right, top]: Rectangle): Vec2[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}
