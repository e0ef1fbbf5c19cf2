import { BLOCKED, type Grid, UNKNOWN } from "../geometry/grid/grid.ts";
import type { Vec2 } from "../geometry/polygon.ts";
import type { Panel } from "./panel.ts";
import { channelsOf, type Raster, rasterLayer } from "./raster.ts";
import { COLOURS, PAINTS } from "./svg.ts";
import { flat } from "./view.ts";

/** Beyond this many cells across, a block of cells shares a pixel, and shows the worst of them. */
const MOST_ACROSS = 2048;
/** The shades of free cells, from the cheapest to the dearest. Unknown and occupied cells come after them. */
const SHADES = 8;

export function mapCells(grid: Grid): Omit<Raster, "palette"> {
  const { cells, costs, origin, yaw } = grid;
  const block = Math.ceil(Math.max(grid.width, grid.height) / MOST_ACROSS);
  const [width, height] = [Math.ceil(grid.width / block), Math.ceil(grid.height / block)];
  const least = costs?.reduce((a, b) => Math.min(a, b)) ?? 1;
  const spread = Math.log((costs?.reduce((a, b) => Math.max(a, b)) ?? 1) / least) || 1;
  const indices = new Uint8Array(width * height);
  for (let y = 0, cell = 0; y < grid.height; y++) {
    for (let x = 0; x < grid.width; x++, cell++) {
      const shade = costs ? Math.round(((SHADES - 1) * Math.log(costs[cell] / least)) / spread) : 0;
      const index = cells[cell] & UNKNOWN ? SHADES : cells[cell] & BLOCKED ? SHADES + 1 : shade;
      const at = Math.floor(y / block) * width + Math.floor(x / block);
      indices[at] = Math.max(indices[at], index);
    }
  }
  return { width, height, indices, resolution: grid.resolution * block, origin, yaw };
}

export function mapLayer(panel: Panel, grid: Grid): string {
  const palette = [
    ...Array.from({ length: SHADES }, (_, shade) => channelsOf(COLOURS.costly, 18 * shade)),
    channelsOf(PAINTS.obstacle.fill, 130),
    channelsOf(PAINTS.obstacle.edge),
  ];
  return rasterLayer(panel, { ...mapCells(grid), palette }, "map");
}

/** The corners of the part of a grid that is not unknown. Saved maps often have a wide, empty margin. */
export function knownCorners(grid: Grid): Vec2[] {
  const { width, height, cells } = grid;
  let [left, bottom, right, top] = [width, height, 0, 0];
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] === (UNKNOWN | BLOCKED)) continue;
    left = Math.min(left, cell % width);
    right = Math.max(right, (cell % width) + 1);
    bottom = Math.min(bottom, Math.floor(cell / width));
    top = Math.floor(cell / width) + 1;
  }
  return [left, right].flatMap((i) => [bottom, top].map((j) => flat(grid.fromLattice([i, j]))));
}
