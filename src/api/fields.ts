import { expectKeys, expectObject } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import type { Field as Potential } from "../planners/potential/analytic/field.ts";
import { leastExponent, starField } from "../planners/potential/analytic/stars/navigation-field.ts";
import { warpOf } from "../planners/potential/analytic/stars/star-world.ts";
import { TotalField } from "../planners/potential/analytic/total-field.ts";
import { FIELD_OPTIONS, type PotentialFieldOptions } from "../planning/field-options.ts";
import { readOptions, sizeOption } from "../planning/planner-options.ts";
import type { PointTargets } from "../robots/point-targets.ts";
import { isTargetGoal } from "../robots/targets.ts";
import type { State } from "../spaces/space.ts";
import type { Problem, StartlessProblem } from "./problem.ts";
import { listGoals, readFreedom } from "./staging/ends.ts";
import type { RobotStage } from "./staging/robot-stage.ts";
import { isCar, stageProblem } from "./staging/stages.ts";
import { worldOf } from "./staging/surroundings.ts";

/** A potential over a robot's configurations. */
export interface PotentialField {
  /** What each number of a configuration stands for. */
  readonly names: readonly string[];
  /**
   * The force is minus the gradient: a force for a coordinate that slides, and a torque for one that turns. In place of
   * a quaternion's four numbers it has three, the torque about the world's axes.
   */
  evaluate(configuration: ArrayLike<number>): { readonly potential: number; readonly force: number[] };
}

/** The field of the planner `potential-field`, to one goal. A start only gives the joints that are not planned. */
export function createPotentialField(setup: StartlessProblem, options: PotentialFieldOptions = {}): PotentialField {
  const shape = readOptions(FIELD_OPTIONS, { ...options }, "the field");
  const { stage, goal } = stageField(setup);
  const field = new TotalField(stage.checker.scene, goal, shape);
  return present(stage, field, field.linkage.weights);
}

/** The field of the planner `navigation-function`. Its potential is Infinity where the robot is not free. */
export function createNavigationFunction(
  setup: StartlessProblem,
  options: { readonly exponent?: number } = {},
): PotentialField {
  expectKeys(options, ["exponent"], "the options of the field");
  const { stage, goal } = stageField(setup);
  const { type } = setup.robot;
  if (!["point", "disc", "sphere"].includes(type) || !(goal instanceof Float64Array))
    throw new InputError("a navigation function needs a point, a disc or a sphere, and a position as its goal");
  const warp = warpOf(stage.checker.scene, worldOf(setup));
  const exponent = sizeOption(undefined, "").read(options.exponent, "exponent") ?? leastExponent(warp);
  return present(stage, starField(warp, goal, exponent), Array(goal.length).fill(1));
}

function stageField(setup: StartlessProblem): { stage: RobotStage; goal: State | PointTargets } {
  expectObject(setup, "the setup");
  if (isCar(setup)) throw new InputError("a field is not for a car, which cannot move sideways; use a rigid2d robot");
  const { stage, goals, region } = stageProblem({ ...setup, start: setup.start ?? anyStart(setup) });
  if (region?.points) return { stage: stage as RobotStage, goal: region.points };
  if (goals.length !== 1 || region)
    throw new InputError("a field needs one goal: a configuration, or positions of points");
  const fault = stage.limitFault(goals[0]) ?? stage.contactFault(goals[0]);
  if (fault) throw new InputError(`goal: ${fault}`);
  return { stage: stage as RobotStage, goal: goals[0] };
}

/** Its values play no part in the field. */
function anyStart({ goal, ...setup }: StartlessProblem): Problem["start"] {
  if (goal === undefined) throw new InputError("a field needs a goal");
  const [first] = listGoals<unknown>(goal);
  return (
    (isTargetGoal(first) ? undefined : (first as Problem["start"])) ?? readFreedom(setup).coordinates.names.map(() => 1)
  );
}

function present(stage: RobotStage, field: Potential, weights: readonly number[]): PotentialField {
  const force = new Float64Array(weights.length);
  return {
    names: [...stage.names],
    evaluate(configuration) {
      const potential = field.evaluate(stage.readState(configuration, "the configuration"), force);
      return { potential, force: weights.map((weight, degree) => weight * force[degree]) };
    },
  };
}
