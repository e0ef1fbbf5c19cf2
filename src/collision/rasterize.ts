import { InputError } from "../errors/input-error.ts";
import { cellCount } from "../geometry/grid/create-grid.ts";
import { BLOCKED, Grid } from "../geometry/grid/grid.ts";
import { eachRowNear, gapToCell, reachOf } from "../geometry/grid/segments.ts";
import type { FlatWorld } from "./flat-world.ts";
import type { Bounds } from "./world.ts";

type Ring = readonly number[][];

/** The cells along the longer side of the bounds, where no resolution is given. */
const USUAL_CELLS = 512;

/**
 * A flat world as a grid, in which each cell that comes within `growth` of a polygon or a circle is blocked.
 * A world's own grid gives the cells, and its blocked ones stay as they are. The world's padding is not added.
 */
export function rasterizeFlat(world: FlatWorld, resolution: number | undefined, growth: number): Grid {
  const { polygons, circles, bounds } = world;
  const grid = world.grid ? copyWithin(world.grid, bounds) : emptyGrid(bounds, resolution);
  for (const { centre, radius } of circles) {
    const middle = grid.toLattice(centre);
    stroke(grid, middle, middle, reachOf(grid, radius + growth));
  }
  for (const polygon of polygons) {
    const rings = polygon.rings.map((ring) => ring.map((corner) => grid.toLattice(corner)));
    for (const ring of rings)
      for (const [i, corner] of ring.entries())
        stroke(grid, corner, ring[(i + 1) % ring.length], reachOf(grid, growth));
    fill(grid, rings);
  }
  return grid;
}

/** As many whole cells as fit within the bounds. */
function emptyGrid(bounds: Bounds | undefined, given: number | undefined): Grid {
  if (!bounds) throw new InputError("the world needs bounds to be cut into cells");
  const sides = bounds.max.map((most, axis) => most - bounds.min[axis]);
  const resolution = given ?? Math.max(...sides) / USUAL_CELLS;
  const size = sides.map((side) => Math.floor(side / resolution + 1e-9));
  if (!size.every((count) => count > 0))
    throw new InputError(`no cell of ${resolution} fits within bounds of ${sides.join(" x ")}`);
  return new Grid(size, new Uint8Array(cellCount(size)), undefined, { resolution, origin: bounds.min, yaw: 0 });
}

/** With the cells blocked whose centres lie outside the bounds. */
function copyWithin(grid: Grid, bounds: Bounds | undefined): Grid {
  const copy = grid.copy();
  if (!bounds) return copy;
  const { min, max } = bounds;
  for (let y = 0; y < grid.height; y++) {
    const isOutside = (x: number): boolean =>
      grid.centreOf([x, y]).some((at, axis) => at < min[axis] || at > max[axis]);
    // The bounds are convex, so only the two ends of a row can stick out.
    for (let x = 0; x < grid.width && isOutside(x); x++) copy.cells[y * grid.width + x] |= BLOCKED;
    for (let x = grid.width - 1; x >= 0 && isOutside(x); x--) copy.cells[y * grid.width + x] |= BLOCKED;
  }
  return copy;
}

function stroke(grid: Grid, a: readonly number[], b: readonly number[], reach: number): void {
  const { cells, width } = grid;
  eachRowNear(grid, a, b, reach, (first, last, y) => {
    let [left, right] = [first, last];
    while (left <= right && gapToCell(a, b, [left, y]) > reach) left++;
    while (left < right && gapToCell(a, b, [right, y]) > reach) right--;
    if (left <= right) cells.fill(BLOCKED, y * width + left, y * width + right + 1);
    return false;
  });
}

/** Blocks the cells whose centres lie within an odd number of the rings. */
function fill({ cells, width, height }: Grid, rings: readonly Ring[]): void {
  const crossings = new Map<number, number[]>();
  for (const ring of rings) {
    for (const [i, [ax, ay]] of ring.entries()) {
      const [bx, by] = ring[(i + 1) % ring.length];
      const end = Math.min(height, Math.round(Math.max(ay, by)));
      for (let y = Math.max(0, Math.round(Math.min(ay, by))); y < end; y++) {
        if (!crossings.has(y)) crossings.set(y, []);
        crossings.get(y)?.push(ax + ((bx - ax) * (y + 0.5 - ay)) / (by - ay));
      }
    }
  }
  for (const [y, places] of crossings) {
    const columns = places.map((x) => Math.min(width, Math.max(0, Math.round(x)))).sort((p, q) => p - q);
    for (let i = 0; i < columns.length; i += 2) cells.fill(BLOCKED, y * width + columns[i], y * width + columns[i + 1]);
  }
}
