import { flatten } from "../collision/flat-world.ts";
import { rasterizeFlat } from "../collision/rasterize.ts";
import { expectStill, expectWorld, type World } from "../collision/world.ts";
import { expectKeys } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { expectResolution } from "../geometry/grid/create-grid.ts";
import type { Grid } from "../geometry/grid/grid.ts";

/**
 * Cuts a flat world into cells, and blocks each that an obstacle or its padding touches. The default resolution is
 * 1/512 of the longer side of the bounds. A world that has a grid keeps that grid's cells.
 */
export function rasterize(world: World, options: { readonly resolution?: number } = {}): Grid {
  expectKeys(options, ["resolution"], "the options");
  const flat = flatten(expectStill(expectWorld(world)));
  if (!flat)
    throw new InputError("only a flat world can be cut into cells: polygons and circles, within bounds in x and y");
  const { resolution } = options;
  if (flat.grid && resolution !== undefined) throw new InputError("this world has a grid, and keeps its resolution");
  return rasterizeFlat(flat, resolution === undefined ? undefined : expectResolution(resolution), flat.padding);
}
