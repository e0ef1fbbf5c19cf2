import type { FleetProblem } from "../fleets/fleet-problem.ts";

/** A problem that is not a robot with a start and a goal. Its `task` tells which. */
export type TaskProblem = FleetProblem;
