import { freeSpaceOf } from "../../collision/plane/free-space-of.ts";
import { expectNumber } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { areaOf } from "../../geometry/plane/parts.ts";
import { isSame, lengthOfLine } from "../../geometry/plane/predicates.ts";
import { brief } from "../../math/scalar.ts";
import { boustrophedon, type CoverageProblem, type CoverageRoute } from "../../planners/polygon/coverage/coverage.ts";
import { measure } from "../../planners/polygon/coverage/measure.ts";
import type { Router } from "../../planners/polygon/coverage/transits.ts";
import type { PlaneRoute } from "../../planners/polygon/plane-problem.ts";
import { navmesh } from "../../planners/polygon/shortest/navmesh.ts";
import type { Family } from "../../planning/family.ts";
import { rowsOf, withoutSmoothing } from "../../planning/family.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { Failure, Solution } from "../../planning/result.ts";
import { type Search, UNSEEN } from "../../planning/search.ts";
import { lengthOfArcs } from "../../spaces/arcs.ts";
import type { AnyProblem } from "../any-problem.ts";
import { type CoverageEnds, placeEnds, readOptionalEnds } from "../plane/coverage-ends.ts";
import { PlaneSetup } from "../plane/plane-setup.ts";
import { ToolSetup } from "../plane/tool-setup.ts";
import type { Problem } from "../problem.ts";

/** A path with a turning radius that sweeps a smaller share than this gets a note. */
const WELL_COVERED = 0.95;

export const COVERAGE: Family<AnyProblem> = {
  rows: withoutSmoothing(rowsOf([boustrophedon], prepare)),
};

function prepare(
  problem: AnyProblem,
  planner: Configured<CoverageProblem, CoverageRoute>,
  context: QueryContext,
): Query<Solution> {
  const { names, ...given } = readOptionalEnds(problem as Problem);
  const robot = new PlaneSetup(problem, "coverage", false);
  const width = expectNumber(planner.options.width ?? 2 * robot.radius, "width");
  if (width === 0) throw new InputError('coverage needs the width of the tool: give the option "width", or a radius');
  const tool = ToolSetup.of(robot, width);
  const notes: string[] = [];
  const ends = placeEnds(given, tool, notes);
  const query = { names, notes, present: (solution: Solution) => solution };
  if ("status" in ends) return { ...query, search: ends };
  const part = { rings: ends.part };
  const routes = planner.search(
    {
      part,
      width,
      start: ends.start?.entrance,
      goals: ends.goals.map(({ entrance }) => entrance),
      router: routerOf(context),
    },
    context,
  );
  return { ...query, search: proven(routes, ends, tool, notes) };
}

function routerOf({ random }: QueryContext): Router {
  const shortest = navmesh.configure({});
  const context = { ...UNSEEN, random };
  return (free, start, goal) => {
    if (isSame(start, goal)) return [start];
    const search = shortest.search({ free, start, goals: [goal] }, context);
    for (;;) {
      const { done, value } = search.next();
      if (done) return (value as Partial<PlaneRoute>).points;
    }
  };
}

/** Adds the ends as they were given, proves the path against the obstacles as they were given, and measures it. */
function* proven(
  routes: Search<CoverageRoute>,
  ends: CoverageEnds,
  tool: ToolSetup,
  notes: string[],
): Search<Solution> {
  const route = yield* routes as Generator<undefined, CoverageRoute | Failure, void>;
  if ("status" in route) return route;
  const { points, angle, arcs } = route;
  const goal = ends.goals.find(({ entrance }) => isSame(entrance, points[points.length - 1]));
  const whole = [ends.start?.point ?? points[0], ...points, goal?.point ?? points[points.length - 1]];
  if (arcs && !(isSame(whole[0], points[0]) && isSame(whole[whole.length - 1], points[points.length - 1])))
    return { status: "stuck", reason: "an end lies too near the edge of the region for a turn to reach it" };
  const path = arcs ? [...points] : whole.filter((point, i) => i === 0 || !isSame(point, whole[i - 1]));
  if (path.length === 1) path.push(path[0]);
  const fault = tool.pathFault(path);
  if (fault) return { status: "stuck", reason: `the path that coverage found failed its proof: ${fault}` };
  yield;

  const { width, robot, parts } = tool;
  const { covered, overlap, reachableArea } = yield* measure(path, ends.part, width, angle);
  const area = areaOf(freeSpaceOf(robot.world, 0).rings);
  if (parts.length > 1) {
    const chosen = ends.start ? "the start's" : ends.goals.length > 0 ? "the goal's" : "the largest";
    notes.push(
      `a tool ${brief(width)} wide cannot pass between the ${parts.length} parts of the region, so all but ${chosen} ` +
        `were left out; that one is ${brief((100 * reachableArea) / area, 3)}% of the region`,
    );
  }
  if (arcs && covered < WELL_COVERED)
    notes.push(`turns of this radius leave ${brief(100 * (1 - covered), 2)}% of what the tool can reach unswept`);
  return {
    waypoints: path.map((point) => [...point]),
    ...(arcs && { arcs }),
    length: arcs ? lengthOfArcs(arcs) : lengthOfLine(path),
    certified: true,
    goalIndex: goal?.index ?? 0,
    coverage: { width, angle, covered, overlap, area, reachableArea: Math.min(reachableArea, area) },
  };
}
