import { definePlanner } from "../../planning/planner.ts";
import { BIDIRECTIONAL, growTrees } from "./grow-trees.ts";
import { CONTROLS, type Controls, Pilot } from "./pilot.ts";
import { type Motion, VEHICLES, type VehicleProblem } from "./problem.ts";
import { spreading } from "./spreading.ts";

interface Options {
  readonly controls: Controls;
  readonly bidirectional: boolean;
}

/**
 * Expansive space trees with controls (Hsu, Kindel, Latombe and Rock, 2002): a node from where the tree is thin drives a
 * random control. Probabilistically complete; not optimal.
 */
export const controlEst = definePlanner<Options, VehicleProblem, Motion>(
  {
    name: "control-est",
    family: "dynamics",
    summary: "Grows trees by driving random controls from where the trees are thin.",
    problems: VEHICLES,
    completeness: "probabilistic",
    optimality: "none",
  },
  { controls: CONTROLS, bidirectional: BIDIRECTIONAL },
  (problem, context, { controls, bidirectional }) => {
    const pilot = new Pilot(problem, context.random, controls);
    return growTrees(pilot, context, bidirectional, (tree) => spreading(pilot, tree));
  },
);
