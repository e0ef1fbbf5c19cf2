import { inCells, squaredClearances } from "../../geometry/grid/distance-transform.ts";
import type { Grid } from "../../geometry/grid/grid.ts";
import { expectGrid } from "./grid-problem.ts";

/**
 * The exact Euclidean distance from each cell's centre to the nearest point of a blocked cell or of the grid's edge, in
 * the grid's units. It runs along x first, then y, then z.
 */
export function distanceTransform(grid: Grid): Float32Array {
  const squares = squaredClearances(expectGrid(grid));
  const distances = new Float32Array(squares.length);
  for (let i = 0; i < squares.length; i++) distances[i] = inCells(squares[i]) * grid.resolution;
  return distances;
}
