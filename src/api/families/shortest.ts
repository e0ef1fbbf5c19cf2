import { flatten } from "../../collision/flat-world.ts";
import { World } from "../../collision/world.ts";
import type { PlaneProblem, PlaneRoute } from "../../planners/polygon/plane-problem.ts";
import { NAVMESH } from "../../planners/polygon/shortest/navmesh.ts";
import { VISIBILITY_GRAPH } from "../../planners/polygon/shortest/visibility-graph.ts";
import { type Family, rowsOf } from "../../planning/family.ts";
import type { Planner } from "../../planning/planner.ts";
import type { AnyProblem } from "../any-problem.ts";
import { isRegion } from "../custom-region.ts";
import { planeQuery } from "../plane-query.ts";
import type { Problem } from "../problem.ts";

export const SHORTEST: Family<AnyProblem> = {
  rows: [NAVMESH, VISIBILITY_GRAPH].flatMap((planner: Planner<PlaneProblem, PlaneRoute>) =>
    rowsOf([planner], (problem: AnyProblem, { search }, context) =>
      planeQuery(problem, { name: planner.info.name, touching: true, onCorners: true }, (plane) => search(plane, context)),
    ),
  ),
  suggest(problem, plannerOptions) {
    const { robot, world, goal, weights, metric } = problem as Problem;
    const isPlain = Object.keys(plannerOptions).length === 0 && !weights && !metric && !isRegion(goal);
    const isAmongPolygons = world instanceof World && !world.grid && flatten(world) !== undefined;
    return isPlain && isAmongPolygons && NAVMESH.info.robots.includes(robot?.type) ? NAVMESH.info.name : undefined;
  },
};
