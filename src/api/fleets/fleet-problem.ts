import { expectKeys, expectNonNegative, expectNumbers, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import type { Grid } from "../../geometry/grid/grid.ts";
import { brief } from "../../math/scalar.ts";
import { expectGrid } from "../grids/grid-problem.ts";
import { TASK_KEYS, type TaskBasics } from "../tasks/task-problem.ts";

/** Many like robots on a flat grid. In each time step, each stays or moves to a cell that shares a side with its own. */
export interface FleetProblem extends TaskBasics {
  readonly task: "fleet";
  readonly grid: Grid;
  /** Of each agent, in the grid's units. 0 by default. */
  readonly radius?: number;
  /** A point stands for the cell that holds it. */
  readonly agents: readonly { readonly start: ArrayLike<number>; readonly goal: ArrayLike<number> }[];
}

/** A fleet's problem as numbers. Its starts and goals have not been tested. */
export interface FleetSetup {
  readonly grid: Grid;
  readonly names: string[];
  readonly start: readonly number[][];
  readonly goal: readonly number[][];
}

/** In cells. One agent that follows another round a corner comes within twice this of it. */
const WIDEST = Math.SQRT2 / 4;

export function readFleet(problem: FleetProblem): FleetSetup {
  expectKeys(problem, [...TASK_KEYS, "grid", "radius", "agents"], "the problem");
  const { grid, radius = 0, agents } = problem;
  if (expectGrid(grid).dimension !== 2) throw new InputError("a fleet needs a grid in the plane, not voxels");
  if (grid.costs) throw new InputError("a fleet counts time steps, so its grid can have no costs");
  const widest = WIDEST * grid.resolution;
  if (expectNonNegative(radius, "radius") >= widest)
    throw new InputError(`radius must be below ${brief(widest, 3)}, or agents in neighbouring cells could touch`);
  if (!Array.isArray(agents) || agents.length === 0)
    throw new InputError(`agents must be a list of { start, goal }, got ${show(agents)}`);
  for (const [i, agent] of agents.entries()) expectKeys(agent, ["start", "goal"], `agent ${i + 1}`);
  const [start, goal] = (["start", "goal"] as const).map((end) =>
    agents.map((agent, i) => expectNumbers(agent[end], 2, `the ${end} of agent ${i + 1}`)),
  );
  return { grid, start, goal, names: agents.flatMap((_, i) => [`agent${i + 1}/x`, `agent${i + 1}/y`]) };
}
