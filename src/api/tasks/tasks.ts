import { InputError } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import type { Family, Row } from "../../planning/family.ts";
import type { GivenProblem } from "../any-problem.ts";
import { FLEET } from "../fleets/fleet-task.ts";
import { MOLECULE } from "../molecules/molecule-task.ts";
import { FLEXIBLE } from "../strips/flexible-task.ts";
import type { TaskProblem } from "./any-task.ts";
import { ASSEMBLY } from "./assembly/assembly-task.ts";
import { MANIPULATION } from "./manipulation/manipulation-task.ts";
import type { Task } from "./task.ts";
import { isTask } from "./task-problem.ts";

// The table hands a planner only the kind of problem that it lists.
const TASKS = [FLEET, MANIPULATION, ASSEMBLY, FLEXIBLE, MOLECULE] as unknown as readonly Task<TaskProblem>[];

export function taskNamed(kind: unknown): Task<TaskProblem> {
  const task = TASKS.find((one) => one.kind === kind);
  if (task) return task;
  const known = TASKS.map((one) => one.kind);
  throw new InputError(unknownName("task", String(kind), known));
}

/** The planners of all tasks. */
export const TASK_PLANNERS: Family<GivenProblem> = {
  rows: TASKS.flatMap(({ rows }) => rows.map(unsmoothed)),
  suggest(problem, ...asked) {
    if (!isTask(problem)) return undefined;
    const task = taskNamed(problem.task);
    return task.suggest?.(problem, ...asked) ?? task.rows[0].info.name;
  },
};

function unsmoothed({ info, configure }: Row<TaskProblem>): Row<GivenProblem> {
  return {
    info,
    configure(options) {
      const prepare = configure(options);
      return (problem, context) => {
        if (context.smooth) throw new InputError(`${info.name} cannot smooth its paths; leave out smooth`);
        return prepare(problem as TaskProblem, context);
      };
    },
  };
}
