import { MOLECULE_CASES } from "./molecules/support.ts";
import { FLEET_CASES } from "./multi/support.ts";
import { STRIP_CASES } from "./strips/support.ts";
import { HANDLING_CASES } from "./tasks/support.ts";

/**
 * By planner. `solvable()` and `impossible()` give problems, and no search can tell in 200 iterations that the second
 * is solved. `replay(problem, result)` shares no code with the library, and returns the first fault, if there is one.
 */
export const TASK_CASES = { ...FLEET_CASES, ...HANDLING_CASES, ...STRIP_CASES, ...MOLECULE_CASES };
