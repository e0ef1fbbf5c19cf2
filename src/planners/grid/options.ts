import { show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import {
  choiceOption,
  distanceOption,
  flagOption,
  numberOption,
  type Option,
  shareOption,
} from "../../planning/planner-options.ts";
import type { Lattice } from "./lattice.ts";
import { Moves } from "./moves.ts";
import { type Terrain, terrainOf } from "./terrain.ts";

const connectivity: Option<number | undefined> = {
  info: { type: "number", description: "A cell's neighbours: 4 or 8, or for voxels 6 or 26. By default all." },
  read(given, name) {
    if (given === undefined || [4, 8, 6, 26].includes(given as number)) return given as number | undefined;
    throw new InputError(`${name} must be 4 or 8, or for voxels 6 or 26, got ${show(given)}`);
  },
};

/** Every grid planner has these. */
export const END_OPTIONS = {
  snap: flagOption(false, "Move a start or a goal that is not free to the nearest free cell."),
  resolution: distanceOption("The side of a cell, for a world of polygons. By default 1/512 of its longer side."),
};

export const PATH_OPTIONS = {
  ...END_OPTIONS,
  waypoints: choiceOption(
    ["auto", "cells", "turns"],
    "Every cell, or only the turns; auto gives turns on a map in metres.",
  ),
};

export const MOVE_OPTIONS = {
  connectivity,
  cutCorners: flagOption(false, "Let a diagonal move touch the corner of one blocked cell."),
};

const COST_OPTIONS = {
  wallCost: numberOption(0, "The extra cost of a unit of length at a wall; it falls to 0 over wallRange.", 0),
  wallRange: distanceOption("The gap to a wall at which that cost ends. By default 10 cells."),
};

export const STEP_OPTIONS = { ...MOVE_OPTIONS, ...PATH_OPTIONS };
export const WEIGHTED_OPTIONS = { ...MOVE_OPTIONS, ...COST_OPTIONS, ...PATH_OPTIONS };
export const MDP_OPTIONS = {
  slip: shareOption(0.2, "The chance that a move veers to the next direction, left or right; below 1."),
  bumpCost: numberOption(10, "The cost of veering into a wall, as a number of cells of travel.", 0),
  ...WEIGHTED_OPTIONS,
};

export type ValuesOf<Options> = {
  readonly [Name in keyof Options]: Options[Name] extends Option<infer Value> ? Value : never;
};

/** A robot that is wider than this, in cells, is no point. It leaves room for the margin. */
const POINT = 1e-3;
const USUAL_RANGE = 10;

export function movesFor(lattice: Lattice, { connectivity, cutCorners }: ValuesOf<typeof MOVE_OPTIONS>): Moves {
  const [few, all] = lattice.grid.dimension === 2 ? [4, 8] : [6, 26];
  if (connectivity !== undefined && connectivity !== few && connectivity !== all)
    throw new InputError(`connectivity must be ${few} or ${all} on this grid, got ${connectivity}`);
  if (cutCorners && (lattice.reach > POINT || lattice.grid.dimension === 3))
    throw new InputError("cutCorners is for a point in the plane, with no radius and no padding");
  return Moves.of(lattice, connectivity === few ? "straight" : cutCorners ? "cutting" : "diagonal");
}

export function terrainFor(lattice: Lattice, { wallCost, wallRange }: ValuesOf<typeof COST_OPTIONS>): Terrain {
  return terrainOf(lattice, wallCost, wallRange === undefined ? USUAL_RANGE : wallRange / lattice.grid.resolution);
}
