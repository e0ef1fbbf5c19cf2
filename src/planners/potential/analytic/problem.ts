import type { Scene } from "../../../collision/scene.ts";
import type { World } from "../../../collision/world.ts";
import type { SearchProblem } from "../../../planning/search.ts";

/** What a field's planner is given: a robot with a body, and the world as it was described. */
export interface FieldProblem extends SearchProblem {
  readonly scene: Scene;
  readonly world: World;
}

/** How far the centre of a point, a disc or a sphere must stay from the obstacles. */
export function growthOf({ robot, padding }: Scene): number {
  return robot.bodies[0].parts[0].hull.round + padding;
}
