import type { Failure, Solution } from "../../planning/result.ts";
import type { SearchProblem } from "../../planning/search.ts";
import { Shortcuts } from "../../planning/shortcuts.ts";
import type { Path, State } from "../../spaces/space.ts";
import { goalLabel, leaveOut } from "./goal-faults.ts";
import type { Stage } from "./stage.ts";
import type { StagedProblem } from "./stages.ts";

export interface TestedEnds {
  readonly names: readonly string[];
  readonly notes: string[];
  /** What to search, or why there is nothing to search for. With a goal region, there may be no goal state yet. */
  readonly problem: SearchProblem | Failure;
  present(path: Path): Solution;
}

/** Tests the start and the goals. A goal that is not valid is left out if another is. */
export function testEnds(
  { stage, start, goals: given, region, targetGoals = [] }: StagedProblem,
  shortens = false,
): TestedEnds {
  const count = given.length + targetGoals.length;
  const indices: number[] = [];
  for (let index = 0; index < count; index++)
    if (targetGoals.every((goal) => goal.index !== index)) indices.push(index);
  const { names, domain, certified } = stage;
  const notes: string[] = [];
  const goals: State[] = [];
  const query = (problem: TestedEnds["problem"]): TestedEnds => ({
    names,
    notes,
    problem,
    present(path) {
      const end = path[path.length - 1];
      const reached = goals.find((goal) => goal.every((value, i) => value === end[i]));
      const goalIndex = reached ? indices[given.indexOf(reached)] : (region?.indexOf?.(end) ?? 0);
      return { waypoints: stage.toWaypoints(path), length: stage.lengthOf(path), certified, goalIndex };
    },
  });
  const startFault = endFault(stage, start, "start", notes);
  if (startFault) return query({ status: "invalid-start", reason: startFault });

  const faults = [...(region?.faults ?? [])];
  for (const [index, goal] of given.entries()) {
    const fault = endFault(stage, goal, goalLabel(indices[index], count), notes);
    if (fault) faults.push(fault);
    else goals.push(goal);
  }
  const failure = leaveOut(faults, goals.length > 0 || (region !== undefined && region.patience !== 0), notes);
  if (failure) return query(failure);
  const shortcuts = shortens ? new Shortcuts(domain.checker) : undefined;
  // A spread here would take as long as a test of a motion.
  return query(Object.assign({ start, goals, region, shortcuts }, domain));
}

/** Why a start or a goal is not valid, if it is not. One that is barely beyond a limit is moved onto it, with a note. */
export function endFault(stage: Stage, state: State, what: string, notes: string[]): string | undefined {
  let fault = stage.limitFault(state);
  if (!fault) {
    stage.clampToLimits(state, what, notes);
    fault = stage.contactFault(state);
  }
  return fault && `${what}: ${fault}`;
}
