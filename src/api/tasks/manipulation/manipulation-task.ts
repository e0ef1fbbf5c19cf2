import { readObject } from "../../../formats/problem/read-objects.ts";
import { MeshLibrary } from "../../../formats/robot/mesh-library.ts";
import type { Field } from "../../../formats/yaml.ts";
import { shorten } from "../../../paths/shorten.ts";
import { manipulation } from "../../../planners/tasks/manipulation/manipulation.ts";
import type { ProvenMove, Workcell } from "../../../planners/tasks/manipulation/workcell.ts";
import { rowsOf } from "../../../planning/family.ts";
import type { Configured } from "../../../planning/planner.ts";
import type { Query, QueryContext } from "../../../planning/query.ts";
import type { Failure, Solution, TaskStep } from "../../../planning/result.ts";
import type { RobotStage } from "../../staging/robot-stage.ts";
import { endFault } from "../../staging/tested-ends.ts";
import { placedIn, type Task, type TaskSources } from "../task.ts";
import { Cell } from "./cell.ts";
import { checkManipulation } from "./check-manipulation.ts";
import type { ManipulationProblem } from "./manipulation-problem.ts";
import { StagedCell } from "./staged-cell.ts";

export const MANIPULATION: Task<ManipulationProblem> = {
  kind: "manipulation",
  rows: rowsOf([manipulation], prepare),
  fileKeys: ["robot", "world", "gripper", "objects", "start", "goal", "tolerance"],
  read,
  check: checkManipulation,
};

function prepare(
  problem: ManipulationProblem,
  planner: Configured<Workcell, ProvenMove[]>,
  context: QueryContext,
): Query {
  const cell = new Cell(problem, { interrupt: context.interrupt });
  const staged = new StagedCell(cell, context.random);
  const stage = staged.stage(undefined, cell.atFirst);
  const { notes } = staged;
  const failure = (status: Failure["status"], reason: string | undefined): Failure | undefined =>
    reason === undefined ? undefined : { status, reason };
  return {
    names: stage.names,
    notes,
    search:
      failure("invalid-start", endFault(stage, cell.start, "start", notes)) ??
      failure("invalid-goal", cell.goal && endFault(staged.stage(undefined, []), cell.goal, "goal", notes)) ??
      planner.search(staged, context),
    *refine(moves: ProvenMove[]) {
      for (const { from, to, held, resting, path } of context.shorten ? moves : [])
        yield* shorten({ ...staged.among(held, resting), start: from.state, goals: [to.state] }, path, context.random);
    },
    present: (moves: ProvenMove[]) => present(cell, stage, moves),
  };
}

function present(cell: Cell, stage: RobotStage, moves: readonly ProvenMove[]): Solution {
  const whole = [cell.start];
  const steps = moves.flatMap(({ from, to, held, path }): TaskStep[] => {
    const first = whole.length - 1;
    const last = whole.push(...path.slice(1)) - 1;
    if (!held) return [{ action: "move", first, last }];
    const object = cell.objects[held.object].name;
    return [
      { action: "grasp", object, grasp: held.name, placement: from.grip?.placement.name, first, last: first },
      { action: "carry", object, first, last },
      { action: "release", object, placement: to.grip?.placement.name, first: last, last },
    ];
  });
  const { tolerance } = cell;
  return {
    waypoints: stage.toWaypoints(whole),
    steps,
    length: stage.lengthOf(whole),
    certified: true,
    tolerance,
    goalIndex: 0,
  };
}

async function read(root: Field, { setup, files, packages }: TaskSources): Promise<ManipulationProblem> {
  root.require("start");
  for (const key of ["metric", "maxSpeed", "maxTurnRate"])
    root.require("robot").get(key)?.fail("this is not for manipulation");
  const tolerance = root.get("tolerance")?.number();
  const { robot, world, group, hold, base, mobile, weights, start, goal, warnings: earlier = [] } = await setup(root);
  const warnings = [...earlier];
  const meshes = new MeshLibrary(files, files.folderOf(root.place.file), packages, warnings);
  const fields = root.require("objects").items();
  const objects = [];
  for (const field of fields) objects.push(await readObject(field, meshes));
  const own = { task: "manipulation", gripper: root.get("gripper")?.text(), objects, tolerance };
  const problem = {
    ...own,
    robot,
    world,
    group,
    hold,
    base,
    mobile,
    weights,
    start,
    goal,
    warnings,
  } as ManipulationProblem;
  placedIn(root, () => new Cell(problem, { placeOf: (index) => fields[index].place }));
  return problem;
}
