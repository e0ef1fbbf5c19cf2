import type { TaskProblem } from "../../api/tasks/any-task.ts";
import { taskNamed } from "../../api/tasks/tasks.ts";
import type { Result } from "../../planning/result.ts";
import { drawAssembly } from "./assembly-picture.ts";
import { drawFleet } from "./fleet-picture.ts";
import { drawManipulation } from "./manipulation-picture.ts";
import { drawMolecule } from "./molecule-picture.ts";
import { drawStrip } from "./strip-picture.ts";
import type { TaskPicture } from "./task-picture.ts";

const PAINTERS: Record<string, (problem: never, result: Result) => TaskPicture> = {
  fleet: drawFleet,
  manipulation: drawManipulation,
  assembly: drawAssembly,
  flexible: drawStrip,
  molecule: drawMolecule,
};

export function drawTask(problem: TaskProblem, result: Result): TaskPicture {
  return PAINTERS[taskNamed(problem.task).kind](problem as never, result);
}
