import { expectNumbers } from "../../errors/expect.ts";
import { isClear, reachOf } from "../../geometry/grid/segments.ts";
import { LIMIT_TOLERANCE } from "../staging/stage.ts";
import { type GridProblem, readGoals } from "./grid-problem.ts";
import { faultOn } from "./ground.ts";

/** Why a path among voxels is not valid. It has at least one waypoint. */
export function voxelPathFault(problem: GridProblem, waypoints: readonly number[][]): string | undefined {
  const { grid, radius = 0 } = problem;
  const reach = reachOf(grid, radius);
  const isAt = (point: readonly number[], end: readonly number[]): boolean =>
    point.every((value, axis) => Math.abs(value - end[axis]) <= LIMIT_TOLERANCE);
  if (!isAt(waypoints[0], expectNumbers(problem.start, 3, "start"))) return "the path does not begin at the start";
  if (!readGoals(problem).some((goal) => isAt(waypoints[waypoints.length - 1], goal)))
    return "the path does not end at a goal";
  for (const [index, point] of waypoints.entries()) {
    const fault = faultOn(grid, point, reach);
    if (fault) return `waypoint ${index + 1}: ${fault}`;
    if (index > 0 && !isClear(grid, grid.toLattice(waypoints[index - 1]), grid.toLattice(point), reach))
      return `between waypoints ${index} and ${index + 1}: robot touches a blocked cell`;
  }
  return undefined;
}
