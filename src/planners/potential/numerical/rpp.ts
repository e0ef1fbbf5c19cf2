import type { Crew } from "../../../planning/crew.ts";
import { definePlanner } from "../../../planning/planner.ts";
import { countOption } from "../../../planning/planner-options.ts";
import type { Search, SearchContext, Steps } from "../../../planning/search.ts";
import type { Path } from "../../../spaces/space.ts";
import { gradientMotion } from "./gradient-motion.ts";
import { Lookout, type Sighting } from "./lookout.ts";
import { NUMERICAL, type NumericalOptions, numericalOptions } from "./options.ts";
import type { NumericalProblem } from "./problem.ts";
import { Pyramid } from "./pyramid.ts";
import { randomMotion } from "./random-motion.ts";
import type { Terrain } from "./terrain.ts";

interface Options extends NumericalOptions {
  readonly walks: number;
}

/** The steps that a level may try without headway in the first round, for each degree of freedom. Each round doubles them. */
const FIRST_BUDGET = 1000;
/** How far a walk strays on average in the first round, as a share of the workspace. */
const FIRST_SPREAD = 0.1;
/** A new minimum counts as better if it is lower by this many cells, and as headway if it is the lowest by so many. */
const [BETTER, HEADWAY] = [0.25, 2];
/** Many joints move at once, and their steps add up. Longer strides are taken where there is room. */
const CELLS_PER_STEP = 0.5;

/**
 * The randomized path planner, RPP (Barraquand and Latombe, 1991): follows the potential down, and escapes from local
 * minima by Brownian motions. Where none helps, it backtracks to a random place on its way. Probabilistically complete
 * at its resolution. In a crew, all workers walk from the lowest minimum that any has reached, and each backtracks alone.
 */
function* searchRpp(problem: NumericalProblem, context: SearchContext, options: Options): Search {
  const pyramid = new Pyramid(problem, context, options, CELLS_PER_STEP);
  for (let effort = 1; ; effort *= 2) {
    const path = yield* pyramid.climb((terrain) => wander(terrain, context, options.walks, effort));
    if (path) return path;
  }
}

function* wander(
  terrain: Terrain,
  { random, crew }: SearchContext,
  walks: number,
  effort: number,
): Steps<Path | undefined> {
  const trail = terrain.newTrail();
  const node = terrain.lattice.newNode();
  const lookout = crew && new Lookout(crew as Crew<Sighting>, terrain, BETTER);
  const budget = effort * FIRST_BUDGET * terrain.lattice.degrees;
  // The time of a walk grows with the square of its spread.
  const spread = Math.min(1, FIRST_SPREAD * Math.sqrt(effort));
  // The lowest minimum since the last backtrack, and how much of the trail leads to it.
  let [lowest, kept] = [Infinity, 1];
  for (let failures = 0, record = Infinity, until = budget; terrain.tested < until; ) {
    const reached = yield* gradientMotion(terrain, trail, random);
    const end = terrain.finish(trail.readLast(node), true);
    if (end) return terrain.pathOf(trail, end);
    const height = lookout?.compare(trail, reached) ?? reached;
    if (height < record - HEADWAY) [record, until] = [height, terrain.tested + budget];
    // A trail from another worker need not pass through this one's minimum.
    if (height < lowest - BETTER || height !== reached) [lowest, kept, failures] = [height, trail.length, 0];
    else if (++failures === walks) {
      trail.length = 1 + random.below(trail.length);
      lowest = Infinity;
      continue;
    }
    trail.length = kept;
    yield* randomMotion(terrain, trail, random, spread, lowest - BETTER);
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
    parallel: true,
  },
  {
    ...numericalOptions("simple", "min-max"),
    walks: countOption(10, "How many random walks may fail to get out of a local minimum before it backtracks."),
  },
  searchRpp,
);
