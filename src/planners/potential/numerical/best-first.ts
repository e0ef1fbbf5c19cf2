import { brief } from "../../../math/scalar.ts";
import { definePlanner } from "../../../planning/planner.ts";
import type { Search, SearchContext } from "../../../planning/search.ts";
import type { FieldProblem } from "./course.ts";
import { Flood } from "./flood.ts";
import { neighbourhood } from "./lattice.ts";
import { type FieldOptions, fieldOptions, NUMERICAL } from "./options.ts";
import { Pyramid } from "./pyramid.ts";

/** With more degrees than this, a step changes two of them at most. */
const FEW_DEGREES = 4;

/**
 * Best-first motion (Barraquand, Langlois and Latombe, 1992): follows the potential down a lattice of configurations,
 * and fills each local minimum until it overflows. Complete at its resolution; meant for up to four degrees of freedom.
 */
function* search(problem: FieldProblem, context: SearchContext, options: FieldOptions): Search {
  const { degrees } = problem.space;
  const steps = neighbourhood(degrees, degrees <= FEW_DEGREES ? degrees : 2);
  let [travel, overflowed] = [0, false];
  const path = yield* new Pyramid(problem, context, options).climb(function* (terrain) {
    const trail = terrain.newTrail();
    const flood = new Flood(terrain, trail, context);
    const end = yield* flood.run({ steps, rank: (node) => terrain.height(node) });
    [travel, overflowed] = [terrain.level.travel, flood.overflowed];
    return end && terrain.pathOf(trail, end);
  });
  if (path) return path;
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
  fieldOptions("improved", "min-max"),
  search,
);
