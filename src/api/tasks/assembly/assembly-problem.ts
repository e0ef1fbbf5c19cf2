import type { Obstacle } from "../../../collision/obstacle.ts";
import type { TaskBasics } from "../task-problem.ts";

export interface AssemblyProblem extends TaskBasics {
  readonly task: "assembly";
  /** As they are when assembled: all solids, or all polygons and circles. Those of one name are the pieces of one part. */
  readonly parts: readonly Obstacle[];
  /** The parts that never move. */
  readonly fixed?: readonly string[];
  /** The parts to free. Others are taken out only to make way. By default, all that are not fixed. */
  readonly remove?: readonly string[];
  /** How deep two parts may reach into each other. By default a thousandth of the diagonal of the smallest that can move. */
  readonly tolerance?: number;
}
