import { InputError } from "../../errors/input-error.ts";
import type { Files } from "../../formats/files.ts";
import type { Packages } from "../../formats/robot/mesh-address.ts";
import type { StoredPath } from "../../formats/stored-path.ts";
import type { Field } from "../../formats/yaml.ts";
import type { Family } from "../../planning/family.ts";
import type { Problem as RobotProblem, Setup } from "../problem.ts";
import type { Verdict } from "../verdict.ts";
import type { TaskBasics } from "./task-problem.ts";

/** What the reader of a task's file may draw on. */
export interface TaskSources {
  readonly files: Files;
  readonly packages: Packages;
  /** The file's `robot`, `world`, `start` and `goal`, as in an ordinary problem file. Either end may be absent. */
  setup(root: Field): Promise<Setup & Partial<RobotProblem>>;
}

/** One kind of task, with its planners. The first is the default, unless `suggest` names another. */
export interface Task<Problem extends TaskBasics> extends Family<Problem> {
  readonly kind: Problem["task"];
  /** Those of a problem file, besides `version`, `task` and `options`. */
  readonly fileKeys: readonly string[];
  read(root: Field, sources: TaskSources): Promise<Problem>;
  /** Precondition: the path has a list of waypoints. */
  check(problem: Problem, path: StoredPath): Verdict;
}

/** Runs a check of what a file holds. A complaint that begins with a key of the file, or of its robot, gets that key's line. */
export function placedIn(root: Field, check: () => unknown): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof InputError) || error.place) throw error;
    const [key] = /^\w*/.exec(error.message) as RegExpExecArray;
    throw new InputError(error.message, (root.get(key) ?? root.get("robot")?.get(key) ?? root).place);
  }
}
