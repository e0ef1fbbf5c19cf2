import { straighten } from "../../../geometry/plane/predicates.ts";
import { definePlanner } from "../../../planning/planner.ts";
import type { Search, SearchContext } from "../../../planning/search.ts";
import type { Region } from "../../../planning/trace.ts";
import { type PlaneProblem, type PlaneRoute, SEPARATED } from "../plane-problem.ts";
import { ConvexMesh } from "./convex-mesh.ts";
import { Polyanya } from "./polyanya.ts";
import { reachableTargets } from "./targets.ts";

/**
 * A navigation mesh: the free space in convex cells, searched for the shortest path at any angle by Polyanya (Cui,
 * Harabor and Grastien, 2017). Complete and optimal.
 */
export const navmesh = definePlanner(
  {
    name: "navmesh",
    family: "polygon",
    summary: "The shortest path among polygons, by Polyanya on a mesh of convex cells.",
    problems: ["point", "disc"],
    completeness: "complete",
    optimality: "optimal",
  },
  {},
  (problem: PlaneProblem, context) => searchMesh(ConvexMesh.of(problem.free), problem, context),
);

function* searchMesh(mesh: ConvexMesh, { start, goals }: PlaneProblem, context: SearchContext): Search<PlaneRoute> {
  context.sketch(() => ({ regions: mesh.firstHalves.map((_, cell) => regionOf(mesh, cell)) }));
  const cells = mesh.cellsAt(start);
  const targets = reachableTargets(mesh, cells[0], goals);
  if (targets.length === 0) return SEPARATED;
  const polyanya = new Polyanya(mesh, targets);
  const points = yield* polyanya.search(start, cells);
  context.count(polyanya.expanded);
  if (!points) throw new Error("Polyanya missed a goal in the start's part of the mesh");
  return { points: straighten(points) };
}

function regionOf(mesh: ConvexMesh, cell: number): Region {
  const halves = mesh.halvesOf(cell);
  return {
    ring: halves.map((half) => [...mesh.tailOf(half)]),
    kind: "free",
    neighbours: halves.flatMap((half) => (mesh.opposite[half] < 0 ? [] : [mesh.cellOf[mesh.opposite[half]]])),
  };
}
