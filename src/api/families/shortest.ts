import { flatten } from "../../collision/flat-world.ts";
import { World } from "../../collision/world.ts";
import { navmesh } from "../../planners/polygon/shortest/navmesh.ts";
import { visibilityGraph } from "../../planners/polygon/shortest/visibility-graph.ts";
import type { Family } from "../../planning/family.ts";
import { hasTargets } from "../../robots/targets.ts";
import type { AnyProblem } from "../any-problem.ts";
import { isRegion } from "../custom/custom-region.ts";
import { planeRows } from "../plane/plane-query.ts";
import { hasArea } from "../plane/plane-setup.ts";
import type { Problem } from "../problem.ts";

export const SHORTEST: Family<AnyProblem> = {
  rows: planeRows([navmesh, visibilityGraph], { touching: true, onCorners: true }),
  suggest(problem, plannerOptions, smooth) {
    // The shortest path grazes its corners, which leaves no room to round them.
    if (smooth) return undefined;
    const { robot, world, goal, weights, metric } = problem as Problem;
    const isPlain =
      Object.keys(plannerOptions).length === 0 && !weights && !metric && !isRegion(goal) && !hasTargets(goal);
    const flat = world instanceof World && !world.grid && flatten(world);
    return isPlain && flat && hasArea(flat) && navmesh.info.problems.includes(robot?.type)
      ? navmesh.info.name
      : undefined;
  },
};
