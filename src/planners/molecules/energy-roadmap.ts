import { definePlanner } from "../../planning/planner.ts";
import { countOption, numberOption } from "../../planning/planner-options.ts";
import type { Search, SearchContext } from "../../planning/search.ts";
import { EnergyGraph } from "./energy-graph.ts";
import { type EnergyProblem, Growth, type GrowthOptions } from "./growth.ts";
import { Weigher } from "./weigher.ts";

/** After so many walks in a row that add no node, the space counts as full. That of a few torsions soon is. */
const MOST_BARREN = 200;

interface Options extends GrowthOptions {
  readonly nodes: number;
  readonly temperature: number;
}

/**
 * A roadmap on a landscape of energy (Singh, Latombe and Brutlag, 1999; Amato and Song, 2002). A sample is the likelier
 * to be kept the lower its energy is, a link weighs as much as it climbs, and the answer is the lightest path.
 */
function* searchEnergyRoadmap(problem: EnergyProblem, context: SearchContext, options: Options): Search {
  const weigher = new Weigher(problem.ceiling, options.temperature);
  const graph = new EnergyGraph(weigher);
  const growth = new Growth(problem, graph, weigher, context.random, options);
  context.show(() => graph.edges());
  if (growth.goals.has(0)) return [problem.start];
  for (;;) {
    for (let barren = 0; !growth.joined || (graph.states.length < options.nodes && barren < MOST_BARREN); ) {
      const before = graph.states.length;
      growth.grow();
      barren = graph.states.length > before ? 0 : barren + 1;
      yield;
    }
    const path = yield* graph.lightestPath((node) => growth.goals.has(node));
    if (path) return path;
    growth.regroup();
  }
}

export const energyRoadmap = definePlanner<Options, EnergyProblem>(
  {
    name: "energy-roadmap",
    family: "tasks",
    summary: "Moves a molecule under a ceiling of energy, along the lightest path of a roadmap.",
    problems: ["molecule"],
    completeness: "none",
    optimality: "none",
  },
  {
    nodes: countOption(300, "The least number of conformations in the roadmap, if they fit. More give lower paths.", 0),
    neighbours: countOption(6, "How many of the nearest conformations a new one is linked to."),
    minEnergy: numberOption(undefined, "A sample with less energy is always kept. By default, that of the lower end."),
    temperature: numberOption(300, "In kelvin, for the weights of links.", 1),
  },
  searchEnergyRoadmap,
);
