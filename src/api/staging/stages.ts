import type { Interrupt } from "../../collision/checker.ts";
import { InputError } from "../../errors/input-error.ts";
import type { GoalRegion } from "../../planning/search.ts";
import { hasTargets } from "../../robots/targets.ts";
import type { State } from "../../spaces/space.ts";
import type { AnyProblem } from "../any-problem.ts";
import { CarStage } from "../car/car-stage.ts";
import { type CustomProblem, type CustomSetup, isCustom } from "../custom/custom-problem.ts";
import { isRegion, regionOf } from "../custom/custom-region.ts";
import { CustomStage } from "../custom/custom-stage.ts";
import type { Problem, Setup } from "../problem.ts";
import { TargetRegion } from "../targets/target-region.ts";
import { type GoalOfTargets, listGoals, readEnds, readFreedom } from "./ends.ts";
import { goalLabel } from "./goal-faults.ts";
import { RobotStage } from "./robot-stage.ts";
import type { Stage } from "./stage.ts";

/** A problem as numbers. Its start and goals have not been tested. */
export interface StagedProblem {
  readonly stage: Stage;
  readonly start: State;
  readonly goals: readonly State[];
  readonly region?: GoalRegion;
  /** The goals that make up the region, if it is of targets. */
  readonly targetGoals?: readonly GoalOfTargets[];
}

export function stageProblem(problem: AnyProblem, interrupt?: Interrupt): StagedProblem {
  const staged = isCustom(problem)
    ? stageCustom(problem, interrupt)
    : (isCar(problem) ? stageCar : stageRobot)(problem, interrupt);
  return isRegion(problem.goal) ? { ...staged, region: regionOf(problem.goal, staged.stage) } : staged;
}

/** For work that needs no start and no goal. */
export function stageSetup(setup: Setup | CustomSetup | AnyProblem, interrupt?: Interrupt): Stage {
  if (isCustom(setup)) return new CustomStage(setup, interrupt);
  const { coordinates, held } = readFreedom(setup);
  return isCar(setup) ? new CarStage(setup, coordinates) : new RobotStage(setup, coordinates, held, interrupt);
}

export function isCar(setup: Setup | CustomSetup | AnyProblem): boolean {
  return (setup as Partial<Setup>).robot?.type === "car";
}

function stageCar(problem: Problem): StagedProblem {
  const { coordinates, start, goals } = readEnds(problem);
  return { stage: new CarStage(problem, coordinates, [start, ...goals]), start, goals };
}

/** It takes a car for a rigid body. */
export function stageRobot(problem: Problem, interrupt?: Interrupt): StagedProblem {
  const { coordinates, held, start, goals, targetGoals } = readEnds(problem);
  const stage = new RobotStage(problem, coordinates, held, interrupt);
  if (targetGoals.length === 0) return { stage, start, goals };
  return { stage, start, goals, targetGoals, region: new TargetRegion(stage, targetGoals, start, goals.length === 0) };
}

function stageCustom(problem: CustomProblem, interrupt?: Interrupt): StagedProblem {
  if (hasTargets(problem.goal)) throw new InputError("goal: targets need a robot; for your own space, give a region");
  const stage = new CustomStage(problem, interrupt);
  const start = stage.readState(problem.start, "start");
  const goals = listGoals<unknown>(problem.goal).map((goal, i, all) => stage.readState(goal, goalLabel(i, all.length)));
  return { stage, start, goals };
}
