import { inCells, squaredClearances } from "../../geometry/grid/distance-transform.ts";
import { isClear } from "../../geometry/grid/segments.ts";
import type { Lattice } from "./lattice.ts";

/** A stride that is safe from anywhere in a cell starts from its centre's clearance, less half its diagonal. */
const OFF_CENTRE = Math.SQRT1_2;
/** Of a piece that is tested cell by cell. */
const PIECE = 3;

/**
 * Whether the robot is clear all along a segment between two places within a flat lattice. It strides through open
 * space by the distance transform, and looks at cells only near walls.
 */
export function sees({ grid, reach }: Lattice, from: readonly number[], to: readonly number[]): boolean {
  const squares = squaredClearances(grid);
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const length = Math.sqrt(dx * dx + dy * dy);
  for (let t = 0; t < 1; ) {
    const x = from[0] + t * dx;
    const y = from[1] + t * dy;
    const room = inCells(squares[(y | 0) * grid.width + (x | 0)]) - OFF_CENTRE - reach;
    t = Math.min(1, t + (room > 1 ? room : PIECE) / length);
    if (room <= 1 && !isClear(grid, [x, y], [from[0] + t * dx, from[1] + t * dy], reach)) return false;
  }
  return true;
}
