// All that cfree/polygons exports. Each name here is a promise to users.

import { flatten } from "../collision/flat-world.ts";
import { discObstacles, grownRings, polygonObstacles } from "../collision/plane/c-obstacles.ts";
import { expectCount, expectKeys, expectNonNegative, expectNumber } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import type { FreeSpace } from "../geometry/free-space.ts";
import type { Grid } from "../geometry/grid/grid.ts";
import { traceGrid as traceFreeCells } from "../geometry/plane/grid-outline.ts";
import { minkowskiRings } from "../geometry/plane/minkowski.ts";
import { partsOf } from "../geometry/plane/parts.ts";
import { orientRings, reverseRings, woundRegion } from "../geometry/plane/regions.ts";
import { kindOf } from "./any-problem.ts";
import { expectGrid } from "./grids/grid-problem.ts";
import { radiusOf } from "./plane/plane-setup.ts";
import { type Polygon, type PolygonInput, readPolygons } from "./plane/polygon-input.ts";
import { PROBLEM_KEYS, type Problem, type Setup } from "./problem.ts";
import { readFreedom } from "./staging/ends.ts";
import { RobotStage } from "./staging/robot-stage.ts";
import { worldOf } from "./staging/surroundings.ts";

export type { Polygon, PolygonInput };

/** A space of two coordinates, tested at the centres of a square array of cells. */
export interface CSpaceSamples {
  readonly names: string[];
  readonly min: number[];
  readonly max: number[];
  /** For each coordinate, whether its two limits are one place. With both, the space is a torus. */
  readonly wraps: boolean[];
  /** `blocked[j][i]` is cell i along the first coordinate and cell j along the second, both counted from `min`. */
  readonly blocked: boolean[][];
}

const MOST_CELLS = 4096;

/** Every sum of a point of `a` and a point of `b`. Neither need be convex. */
export function minkowskiSum(a: PolygonInput, b: PolygonInput): Polygon[] {
  const region = readPolygons(a, "a").flatMap(orientRings);
  return polygonsOf(woundRegion(readPolygons(b, "b").flatMap((shape) => minkowskiRings(region, shape))));
}

/** Every point within `radius` of the polygons, and none beyond 1.0013 radii. With 0 it is their union. */
export function growPolygons(polygons: PolygonInput, radius: number): Polygon[] {
  const region = readPolygons(polygons, "polygons").flatMap(orientRings);
  return polygonsOf(woundRegion(grownRings(region, expectNonNegative(radius, "radius"))));
}

/**
 * Where the origin of a point, disc or rigid2d robot must not be, with the world's padding. For a rigid2d robot it is the
 * slice of SE(2) at `heading`, which is 0 by default.
 */
export function cObstacles(setup: Setup, options: { readonly heading?: number } = {}): Polygon[] {
  const kind = kindOf(setup as Problem);
  if (!["point", "disc", "rigid2d"].includes(kind))
    throw new InputError(
      `cObstacles takes a point, disc or rigid2d robot, not a ${kind}; for an arm, use sampleCSpace`,
    );
  expectKeys(setup, PROBLEM_KEYS, "the setup");
  expectKeys(options, ["heading"], "the options of cObstacles");
  const heading = expectNumber(options.heading ?? 0, "heading");
  const { robot } = setup;
  const world = flatten(worldOf(setup));
  if (!world) throw new InputError("cObstacles needs a flat world: polygons, circles or a grid");
  const { shape } = robot.compiled.model.links[0].shapes[0];
  const outline = shape.type === "mesh" && shape.rings;
  return polygonsOf(outline ? polygonObstacles(world, outline, heading) : discObstacles(world, radiusOf(robot)));
}

/** The blocked cells of a flat grid, in the grid's own coordinates. */
export function traceGrid(grid: Grid): Polygon[] {
  const { width, height, dimension } = expectGrid(grid);
  if (dimension !== 2) throw new InputError("traceGrid needs a flat grid, not voxels");
  const outline = [0, 1, 2, 3].map((i) => grid.fromLattice([i === 1 || i === 2 ? width : 0, i < 2 ? 0 : height]));
  return polygonsOf(woundRegion([outline.map(([x, y]) => [x, y]), ...reverseRings(traceFreeCells(grid).rings)]));
}

/** For a robot with two planned coordinates, such as an arm of two joints. `cells` is 128 a side by default. */
export function sampleCSpace(setup: Setup, options: { readonly cells?: number } = {}): CSpaceSamples {
  expectKeys(options, ["cells"], "the options of sampleCSpace");
  const cells = expectCount(options.cells ?? 128, "cells", 1);
  if (cells > MOST_CELLS) throw new InputError(`cells must be ${MOST_CELLS} or fewer, got ${cells}`);
  const { coordinates, held } = readFreedom(setup);
  const { names } = coordinates;
  if (names.length !== 2)
    throw new InputError(`sampleCSpace needs two coordinates, got ${names.length}: ${names.join(", ")}`);
  const { checker } = new RobotStage(setup, coordinates, held);
  const { axes } = checker.scene.robot.rig.space;
  const [firsts, seconds] = axes.map(({ lower, upper }) =>
    Array.from({ length: cells }, (_, i) => lower + ((i + 0.5) * (upper - lower)) / cells),
  );
  return {
    names: [...names],
    min: axes.map(({ lower }) => lower),
    max: axes.map(({ upper }) => upper),
    wraps: axes.map(({ wraps }) => wraps),
    blocked: seconds.map((second) => firsts.map((first) => !checker.isFree(Float64Array.of(first, second)))),
  };
}

function polygonsOf(region: FreeSpace): Polygon[] {
  return partsOf(region).map((rings) => {
    // Adding 0 turns -0 into 0.
    const [points, ...holes] = rings.map((ring) => ring.map(([x, y]) => [x + 0, y + 0]));
    return { points, holes };
  });
}
