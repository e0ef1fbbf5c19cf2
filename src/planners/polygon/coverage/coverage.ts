import { InputError } from "../../../errors/input-error.ts";
import type { FreeSpace } from "../../../geometry/free-space.ts";
import { extentOf } from "../../../geometry/plane/extent.ts";
import { erode } from "../../../geometry/plane/minkowski.ts";
import { areaOf } from "../../../geometry/plane/parts.ts";
import { lengthOfLine } from "../../../geometry/plane/predicates.ts";
import type { Rings, Vec2 } from "../../../geometry/polygon.ts";
import { brief } from "../../../math/scalar.ts";
import { definePlanner } from "../../../planning/planner.ts";
import { countOption, numberOption, sizeOption } from "../../../planning/planner-options.ts";
import type { PathArc } from "../../../planning/result.ts";
import type { Search, SearchContext, Steps } from "../../../planning/search.ts";
import { type Layout, lanesOf, regionsOf } from "./cells.ts";
import { costOf } from "./choose-ways.ts";
import { findLayouts, TURN_COST } from "./direction.ts";
import { shareOut } from "./ground.ts";
import { cellJob, endJob, passJob, type Stroke, type Way } from "./jobs.ts";
import type { Leg } from "./stations.ts";
import { orderJobs } from "./tour.ts";
import { type Router, Transits } from "./transits.ts";
import { depthOfTurn, roundTour } from "./turns.ts";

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
  /** With a turning radius: the curve on which the points lie. */
  readonly arcs?: PathArc[];
}

interface Options {
  /** The problem has it, with its default. */
  readonly width: number | undefined;
  readonly angle: number | undefined;
  readonly passes: number | undefined;
  readonly turningRadius: number | undefined;
}

/** Lanes, and the order of all the work. */
interface Schedule {
  readonly layout: Layout;
  readonly order: readonly Way[];
  readonly cost: number;
}

/** Slivers of up to this share of the ground, all told, are not worth a lane. */
const SPARE = 0.001;
/** Layouts are put in order, the most promising first, until they have had this many jobs together. */
const JOBS_TO_COMPARE = 100;
const MOST_LINES = 100_000;
const STROKES_PER_PAUSE = 64;
/** With a turning radius: how much longer the path may get for each unit of length that it follows of these. */
const WORTH = { lane: 12, pass: 5, transit: 0 };
/** And in widths, what each keeps from the outline. A curve cuts the corners of the lines that it follows. */
const LEEWAY = { stroke: 0.012, transit: 0.011, curve: 0.002 };

/**
 * Boustrophedon coverage (Choset and Pignon, 1998): passes along the boundary, and back-and-forth lanes over the rest,
 * cell by cell. Complete up to the slivers that it leaves out; not optimal.
 */
export const boustrophedon = definePlanner(
  {
    name: "coverage",
    family: "polygon",
    summary: "Sweeps a whole region with a tool, by boundary passes and back-and-forth lanes.",
    problems: ["point", "disc"],
    completeness: "complete",
    optimality: "none",
  },
  {
    width: sizeOption(undefined, "The width of the tool. By default the diameter of a disc robot."),
    angle: numberOption(undefined, "The direction of the lanes, in radians from the x axis. By default the best one."),
    passes: countOption(
      undefined,
      "How many passes to make along the boundary and round each obstacle. By default 1, or as many as turns need room.",
      0,
    ),
    turningRadius: sizeOption(undefined, "The least radius of a turn. By default the robot turns on the spot."),
  },
  cover,
);

function* cover(problem: CoverageProblem, context: SearchContext, options: Options): Search<CoverageRoute> {
  const { part, width, start, goals, router } = problem;
  const { size } = extentOf(part.rings);
  if (size / width > MOST_LINES)
    throw new InputError(`a width of ${brief(width)} needs over ${MOST_LINES} lanes on a map ${brief(size, 3)} across`);
  const radius = options.turningRadius;
  const headland = radius ? Math.ceil(Math.min(depthOfTurn(radius, width), size) / width + 0.5) : 1;
  const ground = yield* shareOut(radius ? erode(part, LEEWAY.stroke * width) : part, width, options.passes ?? headland);
  const layouts = yield* findLayouts({ ...ground, width, spare: SPARE * areaOf(part.rings) }, options.angle);
  const { layout, order } = yield* bestSchedule(problem, layouts, ground.passes);
  context.sketch(() => ({ regions: regionsOf(layout) }));
  const { angle } = layout.frame;
  const strokes = order.flatMap((way) => way.strokes());
  const legs = yield* join(strokes, part, radius ? erode(part, LEEWAY.transit * width) : part, router);
  if (!legs) return { status: "stuck", reason: "two lanes could not be joined" };
  if (!radius) return { points: legs.flatMap(({ points }) => points), angle };
  const goal = goals.length > 0 ? strokes[strokes.length - 1][0] : undefined;
  const rounded = yield* roundTour(legs, part, { radius, room: LEEWAY.curve * width, start, goal });
  if (rounded?.arcs.length) return { ...rounded, angle };
  return { status: "stuck", reason: `there is no room to cover the region with turns of radius ${brief(radius)}` };
}

/** `rings` are the passes. Precondition: there is a layout. */
function* bestSchedule(
  { part, width, start, goals, router }: CoverageProblem,
  layouts: readonly Layout[],
  rings: Rings,
): Steps<Schedule> {
  const rounds = rings.map((ring) => passJob(ring, width));
  const [first, last] = [endJob(start ? [start] : []), endJob(goals)];
  const transits = new Transits(part, width, router);

  let best: Schedule | undefined;
  let compared = 0;
  for (const layout of layouts) {
    const cells = layout.cells.map((cell) => lanesOf(cell, layout));
    const jobs = [...cells.map(cellJob), ...rounds];
    compared += jobs.length;
    if (best && compared > JOBS_TO_COMPARE) break;
    // Where the tool has next to no room, it covers all by standing there.
    const order = yield* orderJobs(first, jobs.length > 0 ? jobs : [endJob([part.rings[0][0]])], last, transits);
    const cost = cells
      .flat()
      .reduce((sum, lane) => sum + lengthOfLine(lane) + TURN_COST * width, costOf(order, transits));
    if (!best || cost < best.cost) best = { layout, order, cost };
  }
  return best as Schedule;
}

/** The strokes, with the shortest way from each to the next. Between strokes it keeps within `inner`, if it can. */
function* join(
  strokes: readonly Stroke[],
  part: FreeSpace,
  inner: FreeSpace,
  router: Router,
): Steps<Leg[] | undefined> {
  const legs: Leg[] = [];
  for (const [i, stroke] of strokes.entries()) {
    const before = strokes[i - 1] ?? [];
    const from = before.at(-1) ?? stroke[0];
    const transit =
      (before.length > 1 && stroke.length > 1 && router(inner, from, stroke[0])) || router(part, from, stroke[0]);
    if (!transit) return undefined;
    legs.push(
      { points: transit, worth: WORTH.transit },
      { points: stroke, worth: stroke.length > 2 ? WORTH.pass : WORTH.lane },
    );
    if (i % STROKES_PER_PAUSE === 0) yield;
  }
  return legs;
}
