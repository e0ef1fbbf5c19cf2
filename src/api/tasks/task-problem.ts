import { InputError } from "../../errors/input-error.ts";
import type { TaskKind } from "../../planning/planner.ts";
import type { PlanOptions } from "../options.ts";

/** What all problems share that are not a robot with a start and a goal. */
export interface TaskBasics {
  readonly task: TaskKind;
  /** Options that came with the problem. Those given to `plan` override them. */
  readonly options?: PlanOptions;
  /** What the problem's files hold that was passed over, or that looks like a mistake. */
  readonly warnings?: readonly string[];
}

export const TASK_KEYS = ["task", "options", "warnings"];

export function isTask(problem: unknown): problem is TaskBasics {
  return (problem as Partial<TaskBasics> | undefined)?.task !== undefined;
}

/** For work that needs a robot and one path. */
export function withoutTask<Given>(problem: Given): Exclude<Given, TaskBasics> {
  if (!isTask(problem)) return problem as Exclude<Given, TaskBasics>;
  throw new InputError(`a task (here "${problem.task}") can only be planned, checked and drawn`);
}
