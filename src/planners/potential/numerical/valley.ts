import { definePlanner } from "../../../planning/planner.ts";
import { countOption } from "../../../planning/planner-options.ts";
import type { Search, SearchContext } from "../../../planning/search.ts";
import { Flood } from "./flood.ts";
import { gradientMotion } from "./gradient-motion.ts";
import { type Node, neighbourhood } from "./lattice.ts";
import { NUMERICAL, type NumericalOptions, numericalOptions } from "./options.ts";
import type { NumericalProblem } from "./problem.ts";
import { Pyramid } from "./pyramid.ts";
import type { Terrain } from "./terrain.ts";

interface Options extends NumericalOptions {
  readonly gap: number;
}

/** More than any sum of potentials, so that no gap is crossed while a valley is left. */
const PER_STRAY = 2 ** 30;

/**
 * Valley-guided motion (Barraquand, Langlois and Latombe, 1992): descends to a local minimum, and from there follows the
 * valleys of the potential. At a crossroads, the sum of the workspace potentials says which to take first. Not complete.
 */
function* searchValley(problem: NumericalProblem, context: SearchContext, options: Options): Search {
  const steps = neighbourhood(problem.space.degrees, 2);
  let place = problem.start;
  const path = yield* new Pyramid(problem, context, options).climb(function* (terrain) {
    const trail = terrain.newTrail();
    yield* gradientMotion(terrain, trail, context.random);
    place = terrain.stateOf(trail.readLast(terrain.lattice.newNode()));
    // For each node, how many steps it lies from the last valley on the way to it.
    const strays = new Map<number, number>();
    const end = yield* new Flood(terrain, trail, context).run({
      steps,
      rank(node, parent) {
        terrain.height(node);
        return terrain.values.reduce((sum, value) => sum + value, PER_STRAY * (strays.get(parent) ?? 0));
      },
      spreadsFrom(node, index, parent) {
        if (index === 0 || isInValley(terrain, node)) return true;
        const astray = (strays.get(parent) ?? 0) + 1;
        strays.set(index, astray);
        return astray <= options.gap;
      },
    });
    return end && terrain.pathOf(trail, end);
  });
  return path ?? { status: "stuck", reason: "no valley of the potential leads to the goal", place: [...place] };
}

/** Whether the potential falls along one degree at most. An obstacle is a wall of the valley. */
function isInValley(terrain: Terrain, node: Node): boolean {
  const { lattice } = terrain;
  const height = terrain.height(node);
  const next = lattice.newNode();
  const falls = (degree: number, by: number): boolean => {
    next.set(node);
    return lattice.shift(next, degree, by) && terrain.height(next) < height && terrain.canMove(node, next);
  };
  let slopes = 0;
  for (let degree = 0; degree < lattice.degrees && slopes < 2; degree++)
    if (falls(degree, 1) || falls(degree, -1)) slopes++;
  return slopes < 2;
}

export const valley = definePlanner(
  {
    ...NUMERICAL,
    name: "valley",
    summary: "Follows the valleys of a numerical potential from one local minimum to the next.",
    completeness: "none",
  },
  {
    ...numericalOptions("simple", "log-sum-exp"),
    gap: countOption(2, "How many steps it may take outside the valleys to join two of them.", 0),
  },
  searchValley,
);
