import { definePlanner } from "../../planning/planner.ts";
import { countOption, shareOption } from "../../planning/planner-options.ts";
import { BIDIRECTIONAL, growTrees } from "./grow-trees.ts";
import { CONTROLS, type Controls, Pilot } from "./pilot.ts";
import { type Motion, VEHICLES, type VehicleProblem } from "./problem.ts";
import { spreading } from "./spreading.ts";

interface Options {
  readonly controls: Controls;
  readonly tries: number;
  readonly goalBias: number;
  readonly spread: number;
  readonly bidirectional: boolean;
}

/**
 * The kinodynamic RRT (LaValle and Kuffner, 2001): the node nearest to a random state tries some controls, and keeps the
 * one that ends nearest to it. Probabilistically complete; not optimal.
 */
export const controlRrt = definePlanner<Options, VehicleProblem, Motion>(
  {
    name: "control-rrt",
    family: "dynamics",
    summary: "Grows trees by driving a vehicle's controls towards random states.",
    problems: VEHICLES,
    completeness: "probabilistic",
    optimality: "none",
  },
  {
    controls: CONTROLS,
    tries: countOption(6, "How many controls a node tries for each target."),
    goalBias: shareOption(0.05, "The share of targets that are drawn from the goal."),
    spread: shareOption(0.4, "The share of steps that start where the tree is thin, which helps in narrow passages."),
    bidirectional: BIDIRECTIONAL,
  },
  (problem, context, { controls, tries, goalBias, spread, bidirectional }) => {
    const { random } = context;
    const pilot = new Pilot(problem, random, controls);
    const [target, from] = [problem.space.newState(), problem.space.newState()];
    return growTrees(pilot, context, bidirectional, (tree) => {
      const fromThinPlace = spreading(pilot, tree);
      return () => {
        if (random.next() < spread) return fromThinPlace();
        if (!(tree.direction > 0 && random.next() < goalBias && problem.goal.draw(random, target)))
          pilot.sample(target);
        const nearest = tree.index.nearest(target);
        tree.state(nearest, from);
        return pilot.extend(tree, nearest, from, pilot.drawTowards(from, tree.direction, target, tries));
      };
    });
  },
);
