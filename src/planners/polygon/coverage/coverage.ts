import { InputError } from "../../../errors/input-error.ts";
import type { FreeSpace } from "../../../geometry/free-space.ts";
import { extentOf } from "../../../geometry/plane/extent.ts";
import { areaOf } from "../../../geometry/plane/parts.ts";
import { isSame, lengthOfLine } from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { brief } from "../../../math/scalar.ts";
import { definePlanner } from "../../../planning/planner.ts";
import { countOption, distanceOption, numberOption } from "../../../planning/planner-options.ts";
import type { Search, SearchContext } from "../../../planning/search.ts";
import { type Layout, lanesOf, regionsOf } from "./cells.ts";
import { costOf } from "./choose-ways.ts";
import { findLayouts, TURN_COST } from "./direction.ts";
import { shareOut } from "./ground.ts";
import { cellJob, endJob, passJob, type Stroke, type Way } from "./jobs.ts";
import { orderJobs } from "./tour.ts";
import { type Router, Transits } from "./transits.ts";

export interface CoverageProblem {
  /** Where the tool's centre may be. It is connected, and holds the start and the goals. */
  readonly part: FreeSpace;
  readonly width: number;
  readonly start: Vec2 | undefined;
  /** The path ends at one of them, or anywhere if there is none. */
  readonly goals: readonly Vec2[];
  readonly router: Router;
}

export interface CoverageRoute {
  readonly points: readonly Vec2[];
  readonly angle: number;
}

/** Slivers of up to this share of the ground, all told, are not worth a lane. */
const SPARE = 0.001;
/** Layouts are put in order, the most promising first, until they have had this many jobs together. */
const JOBS_TO_COMPARE = 100;
const MOST_LINES = 100_000;
const STROKES_PER_PAUSE = 64;

/**
 * Boustrophedon coverage (Choset and Pignon, 1998): passes along the boundary, and back-and-forth lanes over the rest,
 * cell by cell. Complete up to the slivers that it leaves out; not optimal.
 */
export const BOUSTROPHEDON = definePlanner(
  {
    name: "coverage",
    family: "polygon",
    summary: "Sweeps a whole region with a tool, by boundary passes and back-and-forth lanes",
    robots: ["point", "disc"],
    completeness: "complete",
    optimality: "none",
  },
  {
    width: distanceOption("The width of the tool. By default the diameter of a disc robot."),
    angle: numberOption(undefined, "The direction of the lanes, in radians from the x axis. By default the best one."),
    passes: countOption(1, "How many passes to make along the boundary and round each obstacle.", 0),
  },
  cover,
);

function* cover(
  { part, width, start, goals, router }: CoverageProblem,
  context: SearchContext,
  options: { width: number | undefined; angle: number | undefined; passes: number },
): Search<CoverageRoute> {
  const { size } = extentOf(part.rings);
  if (size / width > MOST_LINES)
    throw new InputError(`a width of ${brief(width)} needs over ${MOST_LINES} lanes on a map ${brief(size, 3)} across`);
  const ground = yield* shareOut(part, width, options.passes);
  const layouts = yield* findLayouts({ ...ground, width, spare: SPARE * areaOf(part.rings) }, options.angle);
  const passes = ground.passes.map((ring) => passJob(ring, width));
  const [first, last] = [endJob(start ? [start] : []), endJob(goals)];
  const transits = new Transits(part, width, router);

  let best: { layout: Layout; order: Way[]; cost: number } | undefined;
  let compared = 0;
  for (const layout of layouts) {
    const cells = layout.cells.map((cell) => lanesOf(cell, layout));
    const jobs = [...cells.map(cellJob), ...passes];
    compared += jobs.length;
    if (best && compared > JOBS_TO_COMPARE) break;
    // Where the tool has next to no room, it covers all by standing there.
    const order = yield* orderJobs(first, jobs.length > 0 ? jobs : [endJob([part.rings[0][0]])], last, transits);
    const cost = cells
      .flat()
      .reduce((sum, lane) => sum + lengthOfLine(lane) + TURN_COST * width, costOf(order, transits));
    if (!best || cost < best.cost) best = { layout, order, cost };
  }
  const { layout, order } = best as NonNullable<typeof best>;
  context.sketch(() => ({ regions: regionsOf(layout) }));
  const points = yield* join(
    order.flatMap((way) => way.strokes()),
    part,
    router,
  );
  return points ? { points, angle: layout.frame.angle } : { status: "stuck", reason: "two lanes could not be joined" };
}

/** By the shortest way from the end of each stroke to the start of the next. */
function* join(
  strokes: readonly Stroke[],
  part: FreeSpace,
  router: Router,
): Generator<undefined, Vec2[] | undefined, void> {
  const points = [strokes[0][0]];
  for (const [i, stroke] of strokes.entries()) {
    const transit = router(part, points[points.length - 1], stroke[0]);
    if (!transit) return undefined;
    for (const point of [...transit, ...stroke]) if (!isSame(point, points[points.length - 1])) points.push(point);
    if (i % STROKES_PER_PAUSE === 0) yield;
  }
  return points;
}
