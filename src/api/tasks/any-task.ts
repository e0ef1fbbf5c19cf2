import type { FleetProblem } from "../fleets/fleet-problem.ts";
import type { MoleculeProblem } from "../molecules/molecule-problem.ts";
import type { FlexibleProblem } from "../strips/strip-problem.ts";
import type { AssemblyProblem } from "./assembly/assembly-problem.ts";
import type { ManipulationProblem } from "./manipulation/manipulation-problem.ts";

/** A problem that is not a robot with a start and a goal. Its `task` tells which. */
export type TaskProblem = ManipulationProblem | AssemblyProblem | FlexibleProblem | MoleculeProblem | FleetProblem;
