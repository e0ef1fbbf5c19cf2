import type { Random } from "../../../math/random.ts";
import { definePlanner } from "../../../planning/planner.ts";
import { countOption } from "../../../planning/planner-options.ts";
import type { Search, SearchContext } from "../../../planning/search.ts";
import type { Path } from "../../../spaces/space.ts";
import type { FieldProblem } from "./course.ts";
import { gradientMotion } from "./gradient-motion.ts";
import { type FieldOptions, fieldOptions, NUMERICAL } from "./options.ts";
import { Pyramid } from "./pyramid.ts";
import { randomMotion } from "./random-motion.ts";
import type { Terrain } from "./terrain.ts";

interface Options extends FieldOptions {
  readonly walks: number;
}

/** The steps that a level may try in the first round, for each degree of freedom. Each round doubles them. */
const FIRST_BUDGET = 2000;
/** A new minimum counts as better if it is lower by this many cells. */
const BETTER = 0.25;

/**
 * The randomized path planner, RPP (Barraquand and Latombe, 1991): follows the potential down, and escapes from local
 * minima by Brownian motions. Where none helps, it backtracks to a random place on its way. Probabilistically complete
 * at its resolution.
 */
function* search(problem: FieldProblem, context: SearchContext, options: Options): Search {
  const pyramid = new Pyramid(problem, context, options);
  for (let budget = FIRST_BUDGET * problem.space.degrees; ; budget *= 2) {
    const path = yield* pyramid.climb((terrain) => wander(terrain, context.random, options.walks, budget));
    if (path) return path;
  }
}

function* wander(
  terrain: Terrain,
  random: Random,
  walks: number,
  budget: number,
): Generator<undefined, Path | undefined, void> {
  const trail = terrain.newTrail();
  const node = terrain.lattice.newNode();
  // The lowest minimum since the last backtrack, and how much of the trail leads to it.
  let [lowest, kept] = [Infinity, 1];
  for (let failures = 0; terrain.tested < budget; ) {
    const height = yield* gradientMotion(terrain, trail, random);
    const end = terrain.finish(trail.readLast(node), true);
    if (end) return terrain.pathOf(trail, end);
    if (height < lowest - BETTER) [lowest, kept, failures] = [height, trail.length, 0];
    else if (++failures === walks) {
      trail.length = 1 + random.below(trail.length);
      lowest = Infinity;
      continue;
    }
    trail.length = kept;
    yield* randomMotion(terrain, trail, random, lowest - BETTER);
  }
  return undefined;
}

export const rpp = definePlanner(
  {
    ...NUMERICAL,
    name: "rpp",
    summary:
      "Follows a numerical potential, and escapes its local minima by random walks. For many degrees of freedom.",
    completeness: "probabilistic",
  },
  {
    ...fieldOptions("improved", "max"),
    walks: countOption(10, "How many random walks may fail to get out of a local minimum before it backtracks."),
  },
  search,
);
