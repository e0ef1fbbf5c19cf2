import type { Obstacle } from "../../../collision/obstacle.ts";
import { at, InputError } from "../../../errors/input-error.ts";
import { readNames } from "../../../formats/problem/read-objects.ts";
import { readObstacle } from "../../../formats/problem/read-obstacle.ts";
import { MeshLibrary } from "../../../formats/robot/mesh-library.ts";
import type { Field } from "../../../formats/yaml.ts";
import { brief } from "../../../math/scalar.ts";
import { shorten } from "../../../paths/shorten.ts";
import { assemblyPlanner } from "../../../planners/tasks/assembly/assembly.ts";
import { blockingGraph } from "../../../planners/tasks/assembly/blocking-graph.ts";
import { type Assembly, type Part, type Separation, without } from "../../../planners/tasks/assembly/parts.ts";
import { rowsOf } from "../../../planning/family.ts";
import type { Configured } from "../../../planning/planner.ts";
import type { Query, QueryContext } from "../../../planning/query.ts";
import type { Solution, TaskStep } from "../../../planning/result.ts";
import type { Refinement, Search } from "../../../planning/search.ts";
import { expectBody } from "../bodies.ts";
import { placedIn, type Task, type TaskSources } from "../task.ts";
import type { AssemblyProblem } from "./assembly-problem.ts";
import { checkAssembly } from "./check-assembly.ts";
import { ASSEMBLY_KEYS, Kit } from "./kit.ts";
import { StagedKit } from "./staged-kit.ts";

type Planner = Configured<Assembly, Separation[]>;

export const ASSEMBLY: Task<AssemblyProblem> = {
  kind: "assembly",
  rows: [...rowsOf([assemblyPlanner], prepare), ...rowsOf([blockingGraph], preparePolygons)],
  suggest: ({ parts }) => (Array.isArray(parts) && parts.every(isPolygon) ? blockingGraph.info.name : undefined),
  fileKeys: ASSEMBLY_KEYS,
  read,
  check: checkAssembly,
};

function isPolygon(piece: Obstacle): boolean {
  return piece?.planar === true && piece.shape?.type === "mesh";
}

function preparePolygons(problem: AssemblyProblem, planner: Planner, context: QueryContext): Query {
  const query = prepare(problem, planner, context);
  const other = problem.parts.find((piece) => !isPolygon(piece));
  if (other)
    throw new InputError(`blocking-graph takes polygons, and "${other.name}" is none; use the planner assembly`);
  return query;
}

function prepare(problem: AssemblyProblem, planner: Planner, context: QueryContext): Query {
  const kit = new Kit(problem);
  const staged = new StagedKit(kit, context);
  function* search(): Search<Separation[]> {
    for (const part of without(kit.parts, kit.fixed)) {
      const mover = staged.mover([part]);
      const contact = mover.stage(without(kit.parts, [part])).checker.contact(mover.start);
      if (contact) {
        const reason = `${contact.between.join(" overlaps ")} by more than a tolerance of ${brief(kit.tolerance)} allows`;
        return { status: "invalid-start", reason };
      }
      yield;
    }
    const found = yield* planner.search(staged, context);
    staged.notes.length = 0;
    return found;
  }
  return {
    names: kit.columns,
    notes: staged.notes,
    search: search(),
    *refine(sequence: Separation[]) {
      if (!context.shorten) return;
      if (problem.remove) yield* dropNeedless(kit, staged, sequence);
      const rests = kit.restsOf(sequence.map(({ moving }) => moving)) as Part[][];
      for (const [i, { moving, path }] of sequence.entries())
        if (path.length > 2) yield* shorten(staged.escape(moving, rests[i]), path, context.random);
    },
    present: (sequence: Separation[]) => present(kit, staged, sequence),
  };
}

/** Leaves out each step without which the later ones can still be proven. */
function* dropNeedless(kit: Kit, staged: StagedKit, sequence: Separation[]): Refinement {
  const restsOf = (steps: readonly Separation[]): Part[][] | string => kit.restsOf(steps.map(({ moving }) => moving));
  for (let dropped = sequence.length - 1; dropped >= 0; dropped--) {
    const trial = sequence.toSpliced(dropped, 1);
    const [before, after] = [restsOf(sequence) as Part[][], restsOf(trial)];
    if (typeof after === "string") continue;
    const holds = trial.every(({ moving, path }, i) => {
      const added = i < dropped ? [] : without(after[i], before[i + 1]);
      const checker = added.length > 0 && staged.escape(moving, added).checker;
      return !checker || path.every((state, k) => k === 0 || checker.certify(path[k - 1], state));
    });
    if (holds) sequence.splice(dropped, 1);
    yield;
  }
}

function present(kit: Kit, staged: StagedKit, sequence: readonly Separation[]): Solution {
  const waypoints: number[][] = [];
  let length = 0;
  const steps = sequence.map(({ moving, path }): TaskStep => {
    const stage = staged.mover(moving).stage([]);
    const first = waypoints.length;
    length += stage.lengthOf(path);
    return {
      action: "remove",
      parts: moving.map((part) => kit.names[part]),
      first,
      last: waypoints.push(...stage.toWaypoints(path)) - 1,
    };
  });
  return { waypoints, steps, length, certified: true, tolerance: kit.tolerance, goalIndex: 0 };
}

async function read(root: Field, { files, packages }: TaskSources): Promise<AssemblyProblem> {
  const warnings: string[] = [];
  const meshes = new MeshLibrary(files, files.folderOf(root.place.file), packages, warnings);
  const parts: Obstacle[] = [];
  for (const field of root.require("parts").items()) {
    const piece = await readObstacle(field, meshes);
    at(field.place, () => expectBody(piece, field.require("name").text()));
    parts.push(piece);
  }
  const [fixed, remove] = [root.get("fixed"), root.get("remove")].map((field) => field && readNames(field));
  const problem = {
    task: "assembly",
    parts,
    fixed,
    remove,
    tolerance: root.get("tolerance")?.number(),
    warnings,
  } as const;
  placedIn(root, () => new Kit(problem));
  return problem;
}
