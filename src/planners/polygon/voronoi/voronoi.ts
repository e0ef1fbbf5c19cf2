import { definePlanner } from "../../../planning/planner.ts";
import { choiceOption, sizeOption } from "../../../planning/planner-options.ts";
import type { Failure } from "../../../planning/result.ts";
import type { Search, SearchContext } from "../../../planning/search.ts";
import { type PlaneProblem, type PlaneRoute, SEPARATED } from "../plane-problem.ts";
import { Diagrams } from "./diagrams.ts";
import type { Diagram } from "./roadmap.ts";
import { Routes } from "./routes.ts";

/** The free space is that of a point, whatever the robot. */
export interface VoronoiProblem extends PlaneProblem {
  readonly radius: number;
  /** The robot's centre must keep farther than this from the outline. */
  readonly least: number;
}

/**
 * Retraction (Ó'Dúnlaing and Yap, 1985): moves the start and the goal onto the generalised Voronoi diagram, and joins
 * them along it. No move costs clearance, so a disc has a path only if it has one on the diagram. Complete.
 */
export const voronoi = definePlanner(
  {
    name: "voronoi",
    family: "polygon",
    summary: "A path that keeps as far as it can from obstacles, along the generalised Voronoi diagram.",
    problems: ["point", "disc"],
    completeness: "complete",
    optimality: "none",
  },
  {
    route: choiceOption(
      ["shortest", "widest"],
      "Which route along the diagram: the shortest, or the one whose narrowest passage is widest.",
    ),
    spacing: sizeOption(
      undefined,
      "Approximates the diagram from samples this far apart on the outline. By default it is exact.",
    ),
  },
  (problem: VoronoiProblem, context, { route, spacing }) => {
    const diagrams = Diagrams.of(problem.free);
    const diagram = spacing === undefined ? diagrams.exact() : diagrams.sampled(spacing);
    context.sketch(() => ({ curves: diagram.roadmap.curves(problem.least) }));
    const search = retract(diagram, problem, context, route === "widest");
    return spacing === undefined ? search : checkFailure(search, diagrams, problem, context);
  },
);

function* retract(
  diagram: Diagram,
  { start, goals, radius, least }: VoronoiProblem,
  context: SearchContext,
  widest: boolean,
): Search<PlaneRoute> {
  const routes = new Routes(diagram.enter(start, goals), least);
  const narrowest = widest ? yield* routes.bottleneck() : 0;
  const steps = narrowest === undefined ? undefined : yield* routes.shortest(narrowest);
  context.count(routes.expanded);
  if (!steps) return SEPARATED;
  const width = steps.reduce((narrowest, step) => Math.min(narrowest, step.width), Infinity);
  return { points: routes.lineOf(steps), clearance: Math.max(width - radius, 0) };
}

const TOO_COARSE: Failure = {
  status: "stuck",
  reason: "there is a path, but the sampled diagram misses it. Lower the spacing, or leave it out",
};

/** Only the exact diagram can tell that there is no path. */
function* checkFailure(
  sampled: Search<PlaneRoute>,
  diagrams: Diagrams,
  problem: VoronoiProblem,
  context: SearchContext,
): Search<PlaneRoute> {
  const found = yield* sampled;
  if (found !== SEPARATED) return found;
  return (yield* retract(diagrams.exact(), problem, context, false)) === SEPARATED ? SEPARATED : TOO_COARSE;
}
