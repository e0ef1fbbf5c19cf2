import { type FlatWorld, flatten } from "../../collision/flat-world.ts";
import { boundsOf } from "../../collision/grid-obstacle.ts";
import { PlaneChecker } from "../../collision/plane/plane-checker.ts";
import { rasterizeFlat } from "../../collision/rasterize.ts";
import { InputError } from "../../errors/input-error.ts";
import type { Grid } from "../../geometry/grid/grid.ts";
import { reachOf } from "../../geometry/grid/segments.ts";
import { brief } from "../../math/scalar.ts";
import { Lattice } from "../../planners/grid/lattice.ts";
import { GRID_PLANNERS } from "../../planners/grid/planners.ts";
import type { CellRoute } from "../../planners/grid/search.ts";
import { type Family, rowsOf } from "../../planning/family.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import { hasTargets } from "../../robots/targets.ts";
import { oncePer } from "../../structures/once-per.ts";
import { Recent } from "../../structures/recent.ts";
import type { AnyProblem } from "../any-problem.ts";
import { isRegion } from "../custom/custom-region.ts";
import { type CellPlanner, cellQuery } from "../grids/cell-query.ts";
import { expectNoResolution, usualPlanner } from "../grids/grid-family.ts";
import { type Ground, groundOf, pointText } from "../grids/ground.ts";
import { radiusOf } from "../plane/plane-setup.ts";
import type { Problem } from "../problem.ts";
import { readEnds } from "../staging/ends.ts";
import { worldOf } from "../staging/surroundings.ts";

const groundsOf = oncePer((_: FlatWorld) => new Recent<string, Ground>());

/** The planners on grids, for a point or a disc in a flat world. What is not cells yet is cut into them. */
export const GRID: Family<AnyProblem> = {
  rows: rowsOf(GRID_PLANNERS, prepare),
  suggest(problem, plannerOptions) {
    const { robot, world, goal, weights } = problem as Problem;
    const takes = (robot?.type === "point" || robot?.type === "disc") && isPlain(goal) && weights === undefined;
    return takes && world?.grid && flatten(world) ? usualPlanner(world.grid, plannerOptions) : undefined;
  },
};

function isPlain(goal: unknown): boolean {
  return !isRegion(goal) && !hasTargets(goal);
}

function prepare(given: AnyProblem, planner: CellPlanner, context: QueryContext): Query<CellRoute> {
  const problem = given as Problem;
  const { start, goals } = readEnds(problem);
  if (!isPlain(problem.goal)) throw new InputError("a planner on a grid needs a goal or a list of goals");
  if (problem.weights !== undefined)
    throw new InputError("a planner on a grid measures plain distance, so it takes no weights");
  const world = flatten(worldOf(problem));
  if (!world)
    throw new InputError(
      "a planner on a grid needs a flat world: a grid, polygons or circles, within bounds in x and y",
    );
  if (world.grid) expectNoResolution(planner.options);

  const [radius, resolution] = [radiusOf(problem.robot), planner.options.resolution as number | undefined];
  const ground = groundsOf(world).get(`${radius} ${resolution}`, () => groundIn(world, radius, resolution));
  const query = cellQuery(
    ground,
    [...start],
    goals.map((goal) => [...goal]),
    planner,
    context,
  );
  const { search } = query;
  if (!("status" in search) || search.status !== "no-path" || world.polygons.length + world.circles.length === 0)
    return query;
  const side = brief(ground.lattice.grid.resolution, 3);
  const hint = `a polygon or a circle blocks every cell of ${side} that it touches, so try navmesh, which is exact`;
  return { ...query, search: { ...search, reason: `${search.reason}; ${hint}` } };
}

function groundIn(world: FlatWorld, radius: number, resolution: number | undefined): Ground {
  const reach = radius + world.padding;
  if (world.grid && isAllOf(world.grid, world)) return groundOf(world.grid, reach);
  // The bounds limit the robot's centre, so where they are the grid's edge it is the obstacles that grow.
  const grid = rasterizeFlat(world, resolution, world.grid ? 0 : reach);
  const checker = new PlaneChecker(world, radius);
  const margin = reachOf(grid, reach) * grid.resolution - reach;
  const isClear: Ground["isClear"] = ([ax, ay], [bx, by]) => checker.isClear([ax, ay], [bx, by], margin);
  return {
    lattice: new Lattice(grid, reachOf(grid, world.grid ? reach : 0)),
    isClear,
    faultAt(point) {
      const outside = point.some(
        (value, axis) => value < (world.bounds?.min[axis] ?? 0) || value > (world.bounds?.max[axis] ?? 0),
      );
      if (outside) return `${pointText(point)} is outside the bounds`;
      return (
        checker.pointFault([point[0], point[1]]) ?? (isClear(point, point) ? undefined : "robot touches an obstacle")
      );
    },
  };
}

function isAllOf(grid: Grid, { polygons, circles, bounds }: FlatWorld): boolean {
  const { min, max } = boundsOf(grid);
  const within = min.every((least, axis) => !bounds || (bounds.min[axis] <= least && bounds.max[axis] >= max[axis]));
  return polygons.length === 0 && circles.length === 0 && within;
}
