import { InputError } from "../../errors/input-error.ts";
import { bestFirst } from "../../planners/potential/numerical/best-first.ts";
import { constrainedMotion } from "../../planners/potential/numerical/constrained-motion.ts";
import type { NumericalProblem } from "../../planners/potential/numerical/problem.ts";
import { rpp } from "../../planners/potential/numerical/rpp.ts";
import { valley } from "../../planners/potential/numerical/valley.ts";
import { workspaceOf } from "../../planners/potential/numerical/workspace.ts";
import { type Family, rowsOf } from "../../planning/family.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import { isJointed } from "../../robots/model.ts";
import { expectOneRotation } from "../../robots/rig.ts";
import type { Path } from "../../spaces/space.ts";
import type { AnyProblem } from "../any-problem.ts";
import type { Problem } from "../problem.ts";
import type { RobotStage } from "../staging/robot-stage.ts";
import { stageProblem } from "../staging/stages.ts";
import { worldOf } from "../staging/surroundings.ts";
import { testEnds } from "../staging/tested-ends.ts";
import { refinePath } from "./refine-path.ts";

export const NUMERICAL_FIELDS: Family<AnyProblem> = {
  rows: rowsOf([bestFirst, rpp, valley, constrainedMotion], prepare),
};

function prepare(given: AnyProblem, planner: Configured<NumericalProblem>, context: QueryContext): Query<Path> {
  const staged = stageProblem(given, context.interrupt);
  expectOneRotation((staged.stage as RobotStage).rig, "potential fields");
  if (staged.region && !staged.region.points)
    throw new InputError(
      "a potential cannot lead to a goal region; give configurations or positions of points, or use rrt-connect",
    );
  const { problem, ...tested } = testEnds(staged);
  if ("status" in problem) return { ...tested, search: problem };
  const {
    checker: { scene },
    base,
  } = staged.stage as RobotStage;
  const workspace = workspaceOf(worldOf(given as Problem), scene, base, planner.options.cells as number | undefined);
  return {
    ...tested,
    search: planner.search(
      { ...problem, scene, base, workspace, rigid: isRigid(given as Problem, tested.names), smooths: context.shorten },
      context,
    ),
    refine: (path) => refinePath(problem, path, context),
  };
}

function isRigid({ robot }: Problem, planned: readonly string[]): boolean {
  const { members = [{ type: robot.type, joints: [] }] } = robot.compiled.model;
  return members.every(({ type, joints }) => !isJointed(type) && joints.every((joint) => planned.includes(joint)));
}
