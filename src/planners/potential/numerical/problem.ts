import type { Scene } from "../../../collision/scene.ts";
import type { Transform } from "../../../math/transform.ts";
import type { SearchProblem } from "../../../planning/search.ts";
import type { Workspace } from "./workspace.ts";

/** What a numerical planner is given. It has goal states, or else a region of points. */
export interface NumericalProblem extends SearchProblem {
  readonly scene: Scene;
  /** The pose of the scene's frame in the world. */
  readonly base: Transform;
  readonly workspace: Workspace;
  /** The robot is one body that moves about, or a team of such that all do. */
  readonly rigid: boolean;
  /** Whether to smooth a path before it is proven. */
  readonly smooths: boolean;
}
