import { definePlanner } from "../../planning/planner.ts";
import { distanceOption } from "../../planning/planner-options.ts";
import type { Search, SearchContext } from "../../planning/search.ts";
import { durationOf } from "../../robots/vehicles/dynamics.ts";
import { Finisher } from "./finisher.ts";
import { NO_NODE } from "./motion-tree.ts";
import { CONTROLS, type Controls, Pilot } from "./pilot.ts";
import { type Motion, VEHICLES, type VehicleProblem } from "./problem.ts";
import { SparseTree } from "./sparse-tree.ts";

interface Options {
  readonly controls: Controls;
  readonly selectionRadius: number | undefined;
  readonly pruningRadius: number | undefined;
}

/** The radii at first, as shares of the stride. */
const [SELECTION, PRUNING] = [0.3, 0.1];
/** Both radii shrink by this after each stage, and each stage is twice as long as the last. */
const SHRINK = 0.9;
const FIRST_STAGE = 20_000;
const STEPS_PER_ITERATION = 8;

/**
 * Stable sparse RRT, with shrinking radii (Li, Littlefield and Bekris, 2016): the earliest node near a random state drives
 * on, and each neighbourhood keeps only its earliest node active. It yields each quicker motion.
 */
export const sst = definePlanner<Options, VehicleProblem, Motion>(
  {
    name: "sst",
    family: "dynamics",
    summary: "Keeps a sparse tree of a vehicle's quickest motions, and improves its answer until the time is up.",
    problems: VEHICLES,
    completeness: "probabilistic",
    optimality: "asymptotic",
  },
  {
    controls: CONTROLS,
    selectionRadius: distanceOption("The earliest node within this distance of a random state is extended."),
    pruningRadius: distanceOption("Of the nodes within this distance of a witness, only the earliest stays active."),
  },
  search,
);

function* search(problem: VehicleProblem, { random, show }: SearchContext, options: Options): Search<Motion> {
  const { selectionRadius = SELECTION * problem.stride, pruningRadius = PRUNING * problem.stride } = options;
  const pilot = new Pilot(problem, random, options.controls);
  const finisher = new Finisher(pilot);
  const sparse = new SparseTree(pilot, selectionRadius, pruningRadius);
  show(() => sparse.tree.edges());
  let best = Infinity;

  for (let steps = 1, stage = FIRST_STAGE; ; steps++) {
    const added = sparse.extend(best);
    const motion = added === NO_NODE ? undefined : finisher.toGoal(sparse.tree, added);
    if (motion && durationOf(motion.legs) < best) {
      best = durationOf(motion.legs);
      yield { path: motion, cost: best };
    } else if (steps % STEPS_PER_ITERATION === 0) yield;
    if (steps < stage) continue;
    sparse.shrink(SHRINK);
    stage *= 2;
  }
}
