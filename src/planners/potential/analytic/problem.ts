import type { Scene } from "../../../collision/scene.ts";
import type { World } from "../../../collision/world.ts";
import type { SearchProblem } from "../../../planning/search.ts";
import type { State } from "../../../spaces/space.ts";

/** What a field's planner is given: a robot with a body, and the world as it was described. */
export interface FieldProblem extends SearchProblem {
  readonly scene: Scene;
  readonly world: World;
}

export function nearestGoalsFirst({ space, start, goals }: SearchProblem): State[] {
  return goals.toSorted((a, b) => space.distance(start, a) - space.distance(start, b));
}

/** How far the centre of a point, a disc or a sphere must stay from the obstacles. */
export function growthOf({ robot, padding }: Scene): number {
  return robot.bodies[0].parts[0].hull.round + padding;
}
