import { createWorld } from "../collision/world.ts";
import { expectAwaited, expectObject } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import type { Grid } from "../geometry/grid/grid.ts";
import type { ProblemKind } from "../planning/planner.ts";
import { oncePer } from "../structures/once-per.ts";
import { Recent } from "../structures/recent.ts";
import { createRobot } from "./create-robot.ts";
import { type CustomProblem, isCustom } from "./custom/custom-problem.ts";
import { type GridProblem, isGridProblem, kindOfGridProblem } from "./grids/grid-problem.ts";
import type { Problem } from "./problem.ts";
import { expectRobot, type Robot } from "./robot.ts";
import type { TaskProblem } from "./tasks/any-task.ts";
import { isTask, withoutTask } from "./tasks/task-problem.ts";

/** What a family of planners is given. */
export type AnyProblem = Problem | CustomProblem;

/** All that `plan` takes. */
export type GivenProblem = AnyProblem | GridProblem | TaskProblem;

/** A problem whose planner can choose its own ends, as `coverage` can. */
export type OpenProblem = Omit<Problem, "start" | "goal"> & Partial<Pick<Problem, "start" | "goal">>;

const worldOfGrid = oncePer((grid: Grid) => createWorld([], { grid }));
const robots = new Recent<number, Robot>();

export function kindOf(problem: GivenProblem): ProblemKind {
  expectAwaited(problem, "the problem");
  expectObject(problem, "the problem");
  if (isTask(problem)) return problem.task;
  if (isGridProblem(problem)) return kindOfGridProblem(problem);
  return isCustom(problem) ? "custom" : expectRobot(problem.robot).type;
}

/** A problem on a flat grid becomes one of a robot in a world. Both are kept, so that what is prepared for them is too. */
export function withRobot(problem: GivenProblem): AnyProblem {
  if (!isGridProblem(problem)) return withoutTask(problem);
  if (kindOfGridProblem(problem) === "voxel") throw new InputError("this needs a grid in the plane, not voxels");
  const { grid, radius = 0, ...rest } = problem;
  return { ...rest, robot: roundRobot(radius), world: worldOfGrid(grid) };
}

export function roundRobot(radius: number): Robot {
  return robots.get(radius, () => createRobot(radius === 0 ? { type: "point" } : { type: "disc", radius }));
}

/** A problem that leaves out its start or its goal, as one of coverage may, takes those of a path. */
export function withEndsOf(problem: AnyProblem, waypoints: readonly ArrayLike<number>[]): AnyProblem {
  const { start = waypoints[0], goal = waypoints[waypoints.length - 1] } = problem;
  return { ...problem, start, goal } as AnyProblem;
}
