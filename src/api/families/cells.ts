import type { RiggedRobot } from "../../collision/rigged-robot.ts";
import type { World } from "../../collision/world.ts";
import { InputError } from "../../errors/input-error.ts";
import { trapezoid } from "../../planners/polygon/cells/trapezoid.ts";
import { type Polyhedra, polyhedraOf } from "../../planners/polygon/prisms/polyhedra.ts";
import { Prisms } from "../../planners/polygon/prisms/prisms.ts";
import { type PrismProblem, sweepPlane } from "../../planners/polygon/prisms/sweep-plane.ts";
import { BoxTree } from "../../planners/quadtree/box-tree.ts";
import { MOST_DIMENSIONS, type QuadtreeProblem, quadtree } from "../../planners/quadtree/quadtree.ts";
import { type Family, rowsOf } from "../../planning/family.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { Search, SearchProblem } from "../../planning/search.ts";
import type { Path } from "../../spaces/space.ts";
import type { AnyProblem } from "../any-problem.ts";
import { planeRows } from "../plane/plane-query.ts";
import type { Problem } from "../problem.ts";
import type { RobotStage } from "../staging/robot-stage.ts";
import { type StagedProblem, stageProblem } from "../staging/stages.ts";
import { worldOf } from "../staging/surroundings.ts";
import { testEnds } from "../staging/tested-ends.ts";
import { refinePath } from "./refine-path.ts";

export const CELLS: Family<AnyProblem> = {
  rows: [
    ...planeRows([trapezoid], { onCorners: true }),
    ...rowsOf([sweepPlane], prepareSweepPlane),
    ...rowsOf([quadtree], prepareQuadtree),
  ],
};

/** A tree that has grown beyond this many boxes is not kept for the next query. */
const MOST_KEPT_BOXES = 1_000_000;

const knownDecompositions = new WeakMap<World, Prisms[]>();
const knownTrees = new WeakMap<World, WeakMap<RiggedRobot, { readonly base: string; readonly tree: BoxTree }>>();

function prepareSweepPlane(given: AnyProblem, planner: Configured<PrismProblem>, context: QueryContext): Query<Path> {
  const staged = stageProblem(given, context.interrupt);
  const world = worldOf(given as Problem);
  const { bounds } = world;
  if (bounds?.min.length !== 3)
    throw new InputError("sweep-plane needs bounds in x, y and z; its form for the plane is trapezoid");
  const decompositions = knownDecompositions.get(world) ?? decompositionsOf(polyhedraOf(world, bounds));
  knownDecompositions.set(world, decompositions);
  return queryOf("sweep-plane", staged, context, (problem) => {
    // If the clock stops the sweep, the next query carries it on.
    for (const { sweep } = decompositions[0]; !context.interrupt(); ) if (sweep.next().done) break;
    return planner.search({ ...problem, decompositions }, context);
  });
}

function decompositionsOf(polyhedra: Polyhedra): Prisms[] {
  return polyhedra.tolerances.map((tolerance) => new Prisms(polyhedra, tolerance));
}

function prepareQuadtree(given: AnyProblem, planner: Configured<QuadtreeProblem>, context: QueryContext): Query<Path> {
  const staged = stageProblem(given, context.interrupt);
  const stage = staged.stage as RobotStage;
  const { length } = stage.names;
  if (length > MOST_DIMENSIONS) {
    throw new InputError(
      `quadtree takes at most ${MOST_DIMENSIONS} coordinates, and this problem has ${length}; ` +
        "plan a smaller group of joints, or use rrt-connect",
    );
  }
  return queryOf("quadtree", staged, context, (problem) =>
    planner.search({ ...problem, tree: treeOf(stage, worldOf(given as Problem)) }, context),
  );
}

function treeOf(stage: RobotStage, world: World): BoxTree {
  const { scene } = stage.checker;
  const base = stage.base.join();
  const trees = knownTrees.get(world) ?? new WeakMap();
  const known = trees.get(scene.robot);
  if (known?.base === base && known.tree.size <= MOST_KEPT_BOXES) return known.tree;
  const tree = new BoxTree(scene);
  knownTrees.set(world, trees.set(scene.robot, { base, tree }));
  return tree;
}

/** `search` is called during the set-up. */
function queryOf(
  name: string,
  staged: StagedProblem,
  context: QueryContext,
  search: (problem: SearchProblem) => Search,
): Query<Path> {
  if (staged.region) throw new InputError(`${name} needs a goal or a list of goals, not a region`);
  const { problem, ...tested } = testEnds(staged);
  if ("status" in problem) return { ...tested, search: problem };
  return {
    ...tested,
    search: search(problem),
    refine: (path) => refinePath(problem, path, context),
  };
}
