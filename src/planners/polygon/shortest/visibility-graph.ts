import { distanceBetween, straighten } from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { definePlanner } from "../../../planning/planner.ts";
import { flagOption } from "../../../planning/planner-options.ts";
import type { Edge, Search, SearchContext } from "../../../planning/search.ts";
import { getOrMake } from "../../../structures/get-or-make.ts";
import { type Arc, findRoute } from "../../../structures/graph-search.ts";
import { distanceToNearest, type PlaneProblem, type PlaneRoute, SEPARATED } from "../plane-problem.ts";
import { ConvexMesh } from "./convex-mesh.ts";
import { SightLines } from "./sight-lines.ts";
import { reachableTargets } from "./targets.ts";

/**
 * The visibility graph (Nilsson, 1969; Lozano-Pérez and Wesley, 1979): joins the corners that see each other, and the
 * start and the goals to the corners that they see, and searches by A*. Complete and optimal.
 */
export const visibilityGraph = definePlanner(
  {
    name: "visibility-graph",
    family: "polygon",
    summary: "The shortest path among polygons, by A* on the lines of sight between corners.",
    problems: ["point", "disc"],
    completeness: "complete",
    optimality: "optimal",
  },
  { reduced: flagOption(true, "Keep only the lines that are tangent to the obstacles at both ends.") },
  (problem: PlaneProblem, context, { reduced }) =>
    searchGraph((reduced ? SightLines.tangent : SightLines.all)(ConvexMesh.of(problem.free)), problem, context),
);

function* searchGraph(lines: SightLines, { start, goals }: PlaneProblem, context: SearchContext): Search<PlaneRoute> {
  const { mesh } = lines;
  const targets = reachableTargets(mesh, mesh.cellsAt(start)[0], goals);
  // The nodes are the corners, then the start, then the goals.
  const first = mesh.points.length;
  const pointOf = (node: number): Vec2 =>
    mesh.points[node] ?? (node === first ? start : targets[node - first - 1].point);
  const arcOf = (from: number, to: number): Arc => ({ from, to, cost: distanceBetween(pointOf(from), pointOf(to)) });

  const view = lines.viewFrom(start, targets);
  const added = new Map([[first, [...view.corners, ...view.targets.map((index) => first + 1 + index)]]]);
  for (const [index, { point }] of targets.entries()) {
    for (const corner of lines.viewFrom(point, []).corners) getOrMake(added, corner, () => []).push(first + 1 + index);
    yield;
  }
  const neighboursOf = (node: number): number[] => [
    ...(node < first ? lines.from(node) : []),
    ...(added.get(node) ?? []),
  ];

  context.show(function* (): Iterable<Edge> {
    for (let from = 0; from <= first; from++) {
      for (const to of neighboursOf(from))
        if (to > from || from === first) yield [Float64Array.from(pointOf(from)), Float64Array.from(pointOf(to))];
    }
  });
  if (targets.length === 0) return SEPARATED;
  const route = yield* findRoute({
    start: first,
    isGoal: (node) => node > first,
    arcsFrom(node) {
      context.count(1);
      return neighboursOf(node).map((to) => arcOf(node, to));
    },
    estimate: (node) => distanceToNearest(targets, pointOf(node)),
  });
  if (!route) throw new Error("the visibility graph missed a goal in the start's part of the mesh");
  return { points: straighten([start, ...route.arcs.map(({ to }) => pointOf(to))]) };
}
