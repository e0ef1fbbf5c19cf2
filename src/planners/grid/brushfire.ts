import { inCells, squaredClearances } from "../../geometry/grid/distance-transform.ts";
import { BLOCKED } from "../../geometry/grid/grid.ts";
import { oncePer } from "../../structures/once-per.ts";
import { type Lattice, squaredDistance } from "./lattice.ts";

export interface Skeleton {
  /** From each node's centre to the nearest wall, in cells. */
  readonly clearances: Float32Array;
  /** 1 on the skeleton. */
  readonly ridge: Uint8Array;
}

/** The brushfire: fronts spread from the walls, and the skeleton is where fronts from far-apart places meet. */
export const skeletonOf = oncePer((lattice: Lattice): Skeleton => {
  const { grid, row, open } = lattice;
  const clearances = new Float32Array(open.length);
  const squares = squaredClearances(grid);
  const wall = new Uint8Array(open.length).fill(1);
  lattice.eachRow((cell, node) => {
    for (let x = 0; x < grid.width; x++) {
      clearances[node + x] = inCells(squares[cell + x]);
      wall[node + x] = grid.cells[cell + x] & BLOCKED;
    }
  });
  const origins = burn(wall, row);
  const ridge = new Uint8Array(open.length);
  for (let node = row; node < open.length - row; node++) {
    if (!open[node]) continue;
    for (const other of [node + 1, node + row, node - 1, node - row]) {
      // Two steps of one ragged wall are close together, as seen from here. Two walls are at least 60 degrees apart.
      const apart = squaredDistance(origins[node], origins[other], row);
      const meets = apart > 2 && apart > squaredDistance(node, origins[node], row);
      if (meets && clearances[node] >= clearances[other]) ridge[node] = 1;
    }
  }
  return { clearances, ridge };
});

/** For each node, the wall node whose front reached it. */
function burn(wall: Uint8Array, row: number): Int32Array {
  const origins = Int32Array.from(wall, (isWall, node) => (isWall ? node : -1));
  const around = [1, -1, row, -row, row + 1, row - 1, 1 - row, -1 - row];
  let front: number[] = [];
  for (let node = 0; node < wall.length; node++)
    if (wall[node] && around.some((offset) => wall[node + offset] === 0)) front.push(node);
  while (front.length > 0) {
    const reached = new Set<number>();
    for (const node of front) {
      for (const offset of around) {
        const next = node + offset;
        if (wall[next] !== 0) continue;
        if (
          origins[next] >= 0 &&
          squaredDistance(next, origins[next], row) <= squaredDistance(next, origins[node], row)
        )
          continue;
        origins[next] = origins[node];
        reached.add(next);
      }
    }
    front = [...reached];
  }
  return origins;
}
