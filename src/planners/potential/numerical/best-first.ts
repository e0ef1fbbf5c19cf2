import { brief } from "../../../math/scalar.ts";
import { definePlanner } from "../../../planning/planner.ts";
import type { Search, SearchContext } from "../../../planning/search.ts";
import { Flood } from "./flood.ts";
import { neighbourhood } from "./lattice.ts";
import { NUMERICAL, type NumericalOptions, numericalOptions } from "./options.ts";
import type { NumericalProblem } from "./problem.ts";
import { Pyramid } from "./pyramid.ts";

/** With more degrees than this, a step changes two of them at most. */
const FEW_DEGREES = 4;
/** The steps that a level may test in the first pass, */
const FIRST_BUDGET = 6000;
/** which leaves out bitmaps with more cells than this, since their potentials cost more than those steps. */
const FIRST_CELLS = 2 ** 17;

/**
 * Best-first motion (Barraquand, Langlois and Latombe, 1992): follows the potential down a lattice of configurations,
 * and fills each local minimum until it overflows. Complete at its resolution; meant for up to four degrees of freedom.
 */
function* searchBestFirst(problem: NumericalProblem, context: SearchContext, options: NumericalOptions): Search {
  const { degrees } = problem.space;
  const steps = neighbourhood(degrees, degrees <= FEW_DEGREES ? degrees : 2);
  let [travel, overflowed, arrived] = [0, false, false];
  const pyramid = new Pyramid(problem, context, options);
  // The levels that have been searched to the end, by the length of their steps.
  const flooded = new Set<number>();
  const climb = (budget: number, mostCells: number) =>
    pyramid.climb(function* (terrain) {
      [travel, overflowed] = [terrain.level.travel, false];
      if (flooded.has(travel)) return undefined;
      const trail = terrain.newTrail();
      const flood = new Flood(terrain, trail, context);
      const end = yield* flood.run({ steps, rank: (node) => terrain.height(node) }, budget);
      overflowed = flood.overflowed;
      arrived ||= end !== undefined;
      if (terrain.tested < budget) flooded.add(travel);
      return end && terrain.pathOf(trail, end);
    }, mostCells);
  // A deep well often has a way out that shows only at a finer level, so each gets a short try before any well is filled.
  const path = (yield* climb(FIRST_BUDGET, FIRST_CELLS)) ?? (yield* climb(Infinity, Infinity));
  if (path) return path;
  if (arrived) return { status: "stuck", reason: "the way that was found passes too close to a contact to be proven" };
  if (overflowed)
    return { status: "stuck", reason: "a local minimum is too large to fill; rpp needs no memory for that" };
  return { status: "no-path", reason: `no path exists in steps of ${brief(travel, 3)}; more cells make them finer` };
}

export const bestFirst = definePlanner(
  {
    ...NUMERICAL,
    name: "best-first",
    summary: "Follows a numerical potential, and fills its local minima. For few degrees of freedom.",
    completeness: "resolution",
  },
  numericalOptions("improved", "min-max"),
  searchBestFirst,
);
