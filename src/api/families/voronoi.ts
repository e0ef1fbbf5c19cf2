import { type FlatWorld, outlineOfBounds } from "../../collision/flat-world.ts";
import { freeSpaceOf, roundingOf } from "../../collision/plane/free-space-of.ts";
import type { FreeSpace } from "../../geometry/free-space.ts";
import type { PlaneRoute } from "../../planners/polygon/plane-problem.ts";
import { Diagrams } from "../../planners/polygon/voronoi/diagrams.ts";
import { type VoronoiProblem, voronoi } from "../../planners/polygon/voronoi/voronoi.ts";
import type { Family } from "../../planning/family.ts";
import { rowsOf, withoutSmoothing } from "../../planning/family.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { Solution } from "../../planning/result.ts";
import { oncePer } from "../../structures/once-per.ts";
import { Recent } from "../../structures/recent.ts";
import type { AnyProblem } from "../any-problem.ts";
import { planeQuery } from "../plane/plane-query.ts";
import { PlaneSetup } from "../plane/plane-setup.ts";

const { info } = voronoi;

export const VORONOI: Family<AnyProblem> = {
  rows: withoutSmoothing(rowsOf([voronoi], prepare)),
};

/** A world keeps its diagrams for the last few radii. */
const widened = oncePer((_: FlatWorld) => new Recent<number, FlatWorld>());

function prepare(
  problem: AnyProblem,
  planner: Configured<VoronoiProblem, PlaneRoute>,
  context: QueryContext,
): Query<Solution> {
  const setup = new PlaneSetup(problem, info.name, true);
  const { world, radius, checker } = setup;
  const least = checker.reach > 0 ? checker.reach + roundingOf(world) : 0;
  const query = planeQuery(problem, { name: info.name, onCorners: true, spaceOf }, (plane) =>
    planner.search({ ...plane, radius, least }, context),
  );
  return { ...query, present: (solution) => ({ ...solution, clearance: clearanceOf(solution, setup) }) };
}

/** The planner does not see an end that lies on the outline, nor a start that is at its goal. */
function clearanceOf({ waypoints, clearance = Infinity }: Solution, setup: PlaneSetup): number {
  const { outline } = Diagrams.of(spaceOf(setup));
  const most = Math.min(clearance + setup.radius, outline.length);
  const ends = [waypoints[0], waypoints[waypoints.length - 1]].map((end) => setup.toWorld(end));
  return Math.max(Math.min(...ends.map((end) => outline.widthOf(end, end, most))) - setup.radius, 0);
}

/**
 * The obstacles as given, within bounds that are moved out by the radius and the padding. Bounds limit the robot's
 * origin, so it keeps within them just when it keeps that far from these.
 */
function spaceOf({ world, checker: { reach } }: PlaneSetup): FreeSpace {
  if (reach === 0) return freeSpaceOf(world, 0);
  const [[left, bottom], , [right, top]] = outlineOfBounds(world);
  const bounds = { min: [left - reach, bottom - reach], max: [right + reach, top + reach] };
  const wider = widened(world).get(reach, () => ({ ...world, bounds, padding: 0 }));
  return freeSpaceOf(wider, 0);
}
