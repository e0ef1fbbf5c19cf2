import type { FreeSpace } from "../../../geometry/free-space.ts";
import { isSame } from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { clamp } from "../../../math/scalar.ts";
import { definePlanner } from "../../../planning/planner.ts";
import { choiceOption } from "../../../planning/planner-options.ts";
import type { Search, SearchContext } from "../../../planning/search.ts";
import type { Region } from "../../../planning/trace.ts";
import { oncePer } from "../../../structures/once-per.ts";
import { type PlaneProblem, type PlaneRoute, SEPARATED } from "../plane-problem.ts";
import { type Channel, findChannel, type Located } from "./channel.ts";
import { pullTaut } from "./taut.ts";
import { type Portal, Trapezoids } from "./trapezoids.ts";

const trapezoidsOf = oncePer((free: FreeSpace) => new Trapezoids(free));

/**
 * Exact cell decomposition (Chazelle, 1987): cuts the free space into trapezoids with a sweep line, searches their
 * connectivity graph for a channel, and leads a path through it. Complete; not optimal.
 */
export const trapezoid = definePlanner(
  {
    name: "trapezoid",
    family: "polygon",
    summary: "A channel of trapezoids among polygons, cut by a sweep line.",
    problems: ["point", "disc"],
    completeness: "complete",
    optimality: "none",
  },
  {
    route: choiceOption(
      ["taut", "midpoints"],
      "The shortest path in the channel, or one through the midpoints of the sides that its cells share.",
    ),
  },
  (problem: PlaneProblem, context, { route }) => search(trapezoidsOf(problem.free), problem, context, route === "taut"),
);

function* search(
  trapezoids: Trapezoids,
  { start, goals }: PlaneProblem,
  context: SearchContext,
  isTaut: boolean,
): Search<PlaneRoute> {
  let channel: Channel<Portal> | undefined;
  context.sketch(() => ({ regions: regionsOf(trapezoids, new Set(channel?.cells)) }));
  const locate = (point: Vec2): Located => ({ point, cells: trapezoids.cellsAt(point) });
  channel = yield* findChannel(
    {
      cellCount: trapezoids.count,
      start: locate(start),
      goals: goals.map(locate),
      doorsOf: (cell) => trapezoids.portalsOf(cell),
      passing,
    },
    context.count,
  );
  if (!channel) return SEPARATED;
  const goal = goals[channel.goal];
  return { points: isTaut ? pullTaut(start, channel.doors, goal) : throughMidpoints(trapezoids, start, channel, goal) };
}

/** The point of a portal that makes the way from one point to another shortest. */
function passing({ x, low, high }: Portal, from: ArrayLike<number>, to: ArrayLike<number>): Vec2 {
  const before = Math.abs(x - from[0]);
  const share = before > 0 ? before / (before + Math.abs(to[0] - x)) : 0;
  return [x, clamp(from[1] + share * (to[1] - from[1]), low, high)];
}

function throughMidpoints(trapezoids: Trapezoids, start: Vec2, { cells, doors }: Channel<Portal>, goal: Vec2): Vec2[] {
  const points = [start, ...doors.map(({ x, low, high }): Vec2 => [x, (low + high) / 2]), goal];
  return points.flatMap((point, i) => {
    if (points[i + 1]?.[0] !== point[0] || doors.length === 0) return [point];
    // A line between two points on one side of a cell would touch the corners between them.
    const [a, b, c, d] = trapezoids.cornersOf(cells[i]);
    return [point, [(a[0] + b[0]) / 2, (a[1] + b[1] + c[1] + d[1]) / 4]];
  });
}

function regionsOf(trapezoids: Trapezoids, chosen: ReadonlySet<number>): Region[] {
  return Array.from({ length: trapezoids.count }, (_, cell) => ({
    ring: trapezoids
      .cornersOf(cell)
      .filter((corner, i, all) => !isSame(corner, all[(i + 1) % 4]))
      .map((corner) => [...corner]),
    kind: chosen.has(cell) ? "chosen" : "free",
    neighbours: trapezoids.portalsOf(cell).map(({ to }) => to),
  }));
}
