import { BLOCKED, type Grid } from "../../geometry/grid/grid.ts";
import { depthWithin, gapWithin, isClear, reachOf } from "../../geometry/grid/segments.ts";
import { brief } from "../../math/scalar.ts";
import { Lattice } from "../../planners/grid/lattice.ts";

/** The cells that a search runs on, and the true obstacles, which judge the way from a point onto them. */
export interface Ground {
  readonly lattice: Lattice;
  /** Its cells change, so nothing that follows from them may be kept. */
  readonly changing?: true;
  /** Why the robot cannot stand at a point. */
  faultAt(point: readonly number[]): string | undefined;
  /** Precondition: the robot can stand at `from`. */
  isClear(from: readonly number[], to: readonly number[]): boolean;
}

export function groundOf(grid: Grid, radius = 0): Ground {
  return bareGround(Lattice.of(grid, reachOf(grid, radius)));
}

/** Where the cells are all that there is. */
export function bareGround(lattice: Lattice): Ground {
  const { grid, reach } = lattice;
  return {
    lattice,
    faultAt: (point) => faultOn(grid, point, reach),
    isClear: (from, to) => isClear(grid, grid.toLattice(from), grid.toLattice(to), reach),
  };
}

export function faultOn(grid: Grid, point: readonly number[], reach: number): string | undefined {
  const place = grid.toLattice(point);
  const gap = gapWithin(grid, place, place, reach);
  if (gap > reach) return undefined;
  const index = grid.indexOf(place);
  if (index < 0) return `${pointText(point)} is outside the map, ${extentOf(grid)}`;
  if (grid.cells[index] & BLOCKED) {
    const cell = grid.inMetres ? `, ${pointText(grid.cellAt(point))}` : "";
    return `${pointText(point)} is in an ${grid.stateOf(place)} cell${cell}`;
  }
  const wall = depthWithin(grid, place) === gap ? "the edge of the map" : "a blocked cell";
  if (gap < 1e-9) return `${pointText(point)} touches ${wall}`;
  return `${pointText(point)} is only ${brief(gap * grid.resolution, 4)} from ${wall}, which the robot would touch`;
}

export function pointText(point: readonly number[]): string {
  return `(${point.map((value) => brief(value, 10)).join(", ")})`;
}

function extentOf(grid: Grid): string {
  const size = grid.size;
  if (!grid.inMetres) return `whose cells run from 0 to ${pointText(size.map((side) => side - 1))}`;
  const far = grid.fromLattice(size).map((value) => Number(value.toFixed(6)));
  return `which has opposite corners at ${pointText(grid.origin)} and ${pointText(far)}`;
}
