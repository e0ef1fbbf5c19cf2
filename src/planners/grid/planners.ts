import { definePlanner, type Planner, type PlannerInfo } from "../../planning/planner.ts";
import type { Search, SearchContext } from "../../planning/search.ts";
import { BestFirst } from "./best-first.ts";
import { DStarLite } from "./dstar-lite.ts";
import { gridVoronoi } from "./grid-voronoi.ts";
import { JumpPointSearch } from "./jps.ts";
import { Moves } from "./moves.ts";
import { navigationOf, policyFor } from "./navigation.ts";
import {
  END_OPTIONS,
  MDP_OPTIONS,
  movesFor,
  PATH_OPTIONS,
  STEP_OPTIONS,
  terrainFor,
  type ValuesOf,
  WEIGHTED_OPTIONS,
} from "./options.ts";
import { type CellProblem, type CellRoute, mapRoute, runSpread, withCost } from "./search.ts";
import { fieldOf } from "./sketch.ts";
import { ThetaStar } from "./theta-star.ts";
import { Wavefront } from "./wavefront.ts";

type GridPlanner = Planner<CellProblem, CellRoute>;

const FLAT = ["point", "disc"] as const;
const ANY = [...FLAT, "voxel"] as const;

function info(
  name: string,
  problems: PlannerInfo["problems"],
  optimality: PlannerInfo["optimality"],
  summary: string,
): Omit<PlannerInfo, "options"> {
  return { name, family: "grid", summary, problems, completeness: "resolution", optimality };
}

function bestFirst(guided: boolean) {
  return (
    problem: CellProblem,
    context: SearchContext,
    options: ValuesOf<typeof WEIGHTED_OPTIONS>,
  ): Search<CellRoute> => {
    const moves = movesFor(problem.lattice, options);
    const terrain = terrainFor(problem.lattice, options);
    const search = runSpread(problem, context, (course) => new BestFirst(moves, terrain, course, guided));
    return withCost(search, terrain, problem.lattice);
  };
}

export const GRID_PLANNERS: readonly GridPlanner[] = [
  definePlanner(
    info("jps", FLAT, "resolution", "Jump point search: A* that skips open space, where all cells cost the same."),
    PATH_OPTIONS,
    (problem: CellProblem, context) => {
      const moves = Moves.of(problem.lattice, "diagonal");
      const search = runSpread(problem, context, (course) => new JumpPointSearch(moves, course));
      return mapRoute(search, ({ nodes }) => ({ nodes }));
    },
  ),
  definePlanner(
    info("astar", ANY, "resolution", "A*: the cheapest path over cells with costs."),
    WEIGHTED_OPTIONS,
    bestFirst(true),
  ),
  definePlanner(
    info("dijkstra", ANY, "resolution", "Dijkstra's algorithm: A* with no estimate."),
    WEIGHTED_OPTIONS,
    bestFirst(false),
  ),
  definePlanner(
    info("wavefront", ANY, "resolution", "A breadth-first wave from the goal: the path of fewest moves."),
    STEP_OPTIONS,
    (problem: CellProblem, context, options) => {
      const moves = movesFor(problem.lattice, options);
      const search = runSpread(problem, context, (course) => new Wavefront(moves, course), true);
      return mapRoute(search, ({ nodes }) => ({ nodes, cost: nodes.length - 1 }));
    },
  ),
  definePlanner(
    info("theta-star", FLAT, "none", "Lazy Theta*: short paths at any angle."),
    END_OPTIONS,
    (problem: CellProblem, context) => {
      const moves = Moves.of(problem.lattice, "diagonal");
      const search = runSpread(problem, context, (course) => new ThetaStar(moves, course));
      return mapRoute(search, ({ nodes }) => ({ nodes, anyAngle: true }));
    },
  ),
  definePlanner(
    info("dstar-lite", FLAT, "resolution", "D* Lite: a search that createGridReplanner repairs as cells change."),
    WEIGHTED_OPTIONS,
    ({ lattice, start, goals }: CellProblem, context, options) => {
      const terrain = terrainFor(lattice, options);
      const search = new DStarLite(movesFor(lattice, options), terrain, goals).search(start, context);
      return withCost(search, terrain, lattice);
    },
  ),
  definePlanner(
    info("grid-voronoi", FLAT, "none", "The path of greatest clearance, on the brushfire skeleton."),
    PATH_OPTIONS,
    gridVoronoi,
  ),
  definePlanner(
    info("mdp", FLAT, "resolution", "Value iteration: the least expected cost where moves slip."),
    MDP_OPTIONS,
    function* ({ lattice, start, goals }: CellProblem, context, options): Search<CellRoute> {
      const policy = policyFor(lattice, options);
      const { name, valueAt, routeFrom } = navigationOf(policy);
      context.sketch(() => ({ field: fieldOf(lattice, name, valueAt) }));
      for (const updates of policy.solve(goals)) {
        context.count(updates);
        yield;
      }
      return routeFrom(start);
    },
  ),
];
