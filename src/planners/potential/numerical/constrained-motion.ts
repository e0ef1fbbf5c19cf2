import { InputError } from "../../../errors/input-error.ts";
import { definePlanner } from "../../../planning/planner.ts";
import { flagOption } from "../../../planning/planner-options.ts";
import type { Search, SearchContext, Steps } from "../../../planning/search.ts";
import { Minima, type Stop } from "./minima.ts";
import type { NodeList } from "./nodes.ts";
import { NUMERICAL, type NumericalOptions, numericalOptions } from "./options.ts";
import type { NumericalProblem } from "./problem.ts";
import { Pyramid } from "./pyramid.ts";
import type { Terrain } from "./terrain.ts";
import { DIP, type Push, Walker } from "./walker.ts";

/** The steps that a level may test, for each degree of freedom, if there is a finer one. */
const BUDGET = 8000;
/** A robot must line up with a corridor, so its steps are no longer than the cells that show one to be open. */
const CELLS_PER_STEP = 1;

/**
 * Constrained motion (Barraquand, Langlois and Latombe, 1992): from a local minimum it forces one coordinate on, while
 * the others follow the potential, until it is over a saddle. The minima form a graph, which is searched lowest first.
 * In a team, a robot that is forced pushes others out of its way. Not complete.
 */
function* searchConstrainedMotion(
  problem: NumericalProblem,
  context: SearchContext,
  options: NumericalOptions,
): Search {
  if (options.driveOnRight && options.potential !== "simple")
    throw new InputError("driveOnRight needs the simple potential, since the improved one keeps to the middle");
  let place = problem.start;
  const path = yield* new Pyramid(problem, context, options, CELLS_PER_STEP).climb(function* (terrain) {
    const minima = new Minima(terrain, context.random);
    const first = new Walker(terrain, terrain.newTrail());
    first.descend([]);
    minima.add(first, undefined);
    let lowest = Infinity;
    while (!minima.path && (terrain.level.last || terrain.tested < BUDGET * terrain.lattice.degrees)) {
      const next = minima.next();
      if (!next) break;
      if (next.from.height < lowest) [lowest, place] = [next.from.height, terrain.stateOf(next.from.node)];
      yield* constrain(terrain, minima, next.from, next.push);
    }
    return minima.path;
  });
  return path ?? { status: "stuck", reason: "no constrained motion leads out of the local minima", place: [...place] };
}

/** One constrained motion. It goes on past a saddle that leads to no lower minimum, until something stops it. */
function* constrain(terrain: Terrain, minima: Minima, from: Stop, push: Push): Steps {
  const trail = terrain.newTrail(from.node);
  const walker = new Walker(terrain, trail);
  let peak = walker.height;
  for (let left = terrain.lattice.countOf(push.degree); left > 0 && walker.force(push); left--) {
    peak = Math.max(peak, walker.height);
    if (walker.height > peak - DIP) continue;
    if (settle(terrain, minima, from, push, trail) || minima.path) return;
    peak = -Infinity;
    yield;
  }
  if (trail.length > 1) {
    settle(terrain, minima, from, push, trail);
    minima.add(walker, from);
  }
  yield;
}

/** Descends from the end of a trail, with the forced coordinate last. True at a new minimum that is lower than `from`. */
function settle(terrain: Terrain, minima: Minima, from: Stop, { degree }: Push, trail: NodeList): boolean {
  const { length } = trail;
  const walker = new Walker(terrain, trail);
  walker.descend([degree]);
  walker.descend([]);
  const added = minima.add(walker, from);
  trail.length = length;
  return added && walker.height < from.height - DIP;
}

export const constrainedMotion = definePlanner(
  {
    ...NUMERICAL,
    name: "constrained-motion",
    summary: "Follows a numerical potential, and forces one coordinate at a time out of its local minima. For teams.",
    completeness: "none",
  },
  {
    ...numericalOptions("simple", "sum"),
    driveOnRight: flagOption(false, "Whether the simple potential draws each robot to the right side of its passage."),
  },
  searchConstrainedMotion,
);
