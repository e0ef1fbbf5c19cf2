import { type FlatWorld, flatten } from "../../../../collision/flat-world.ts";
import { rasterizeFlat } from "../../../../collision/rasterize.ts";
import type { World } from "../../../../collision/world.ts";
import { InputError } from "../../../../errors/input-error.ts";
import { squaredClearances } from "../../../../geometry/grid/distance-transform.ts";
import { BLOCKED, type Grid } from "../../../../geometry/grid/grid.ts";
import { reachOf } from "../../../../geometry/grid/segments.ts";
import { Factors } from "./factors.ts";
import { Network } from "./network.ts";

export interface ChartOptions {
  readonly resolution: number | undefined;
  readonly maxCells: number;
}

/** All of a harmonic field that does not depend on the goal. */
export interface Chart {
  /** Where the cells lie. */
  readonly grid: Grid;
  readonly network: Network;
  readonly factors: Factors;
}

/** Factors are large, so a world keeps only its latest. */
const known = new WeakMap<World, { readonly key: string; readonly chart: Chart }>();

/** For a robot whose centre must stay `growth` from the obstacles. */
export function chartOf(world: World, growth: number, { resolution, maxCells }: ChartOptions): Chart {
  const key = `${growth} ${resolution} ${maxCells}`;
  const kept = known.get(world);
  if (kept?.key === key) return kept.chart;
  const flat = flatten(world);
  if (!flat) throw new InputError("harmonic needs a flat world, of a grid, polygons and circles");
  const grid = rasterizeFlat(flat, resolution, growth);
  const open = openCells(flat, grid, growth);
  let count = 0;
  for (let cell = 0; cell < open.length; cell++) count += open[cell];
  const block = Math.max(1, Math.ceil(Math.sqrt(count / maxCells)));
  const network = new Network({ width: grid.width, height: grid.height, open }, block);
  const chart = { grid, network, factors: new Factors(network) };
  known.set(world, { key, chart });
  return chart;
}

/** Between the centres of two open cells that share a side, the robot is nearest to a blocked cell at one end. */
function openCells({ grid: map }: FlatWorld, { cells }: Grid, growth: number): Uint8Array {
  const clearances = map && growth > 0 ? squaredClearances(map) : undefined;
  const least = map ? (2 * reachOf(map, growth)) ** 2 : 0;
  const open = new Uint8Array(cells.length);
  for (let cell = 0; cell < cells.length; cell++)
    open[cell] = cells[cell] & BLOCKED || (clearances && clearances[cell] <= least) ? 0 : 1;
  return open;
}
