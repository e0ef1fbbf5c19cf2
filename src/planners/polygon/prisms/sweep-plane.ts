import type { Checker } from "../../../collision/checker.ts";
import { brief } from "../../../math/scalar.ts";
import { add, scale, type Vec3 } from "../../../math/vec3.ts";
import { definePlanner } from "../../../planning/planner.ts";
import type { Search, SearchContext, SearchProblem, Steps } from "../../../planning/search.ts";
import type { Region } from "../../../planning/trace.ts";
import type { Path } from "../../../spaces/space.ts";
import { findChannel, type Located } from "../cells/channel.ts";
import { SEPARATED } from "../plane-problem.ts";
import type { Prisms } from "./prisms.ts";

export interface PrismProblem extends SearchProblem {
  /** Of one world, the finest first. */
  readonly decompositions: readonly Prisms[];
}

/** A waypoint is tried from this many of the last ones that were reached. */
const LOOK_BACK = 4;

/**
 * Exact cell decomposition for a point among polyhedra (Chazelle, 1987): searches the connectivity graph of
 * convex cells for a channel, and crosses each cell and each shared face at its middle. Complete; not optimal.
 */
export const sweepPlane = definePlanner<object, PrismProblem>(
  {
    name: "sweep-plane",
    family: "polygon",
    summary: "Cuts the space around boxes and closed meshes into convex cells, for a point in space.",
    problems: ["point"],
    completeness: "complete",
    optimality: "none",
  },
  {},
  search,
);

function* search({ decompositions, checker, start, goals }: PrismProblem, context: SearchContext): Search {
  for (const prisms of decompositions) {
    while (!prisms.sweep.next().done) yield;
    const locate = (point: ArrayLike<number>): Located => ({ point, cells: prisms.cellsAt(point) });
    const channel = yield* findChannel(
      {
        cellCount: prisms.count,
        start: locate(start),
        goals: goals.map(locate),
        doorsOf: (cell) => prisms.doorsOf(cell),
        passing: ({ middle }) => middle,
      },
      context.count,
    );
    context.sketch(() => ({ regions: regionsOf(prisms, new Set(channel?.cells)) }));
    if (!channel) {
      const proviso = prisms === decompositions[0] ? "" : `, but for gaps narrower than ${brief(prisms.tolerance, 2)}`;
      return { status: "no-path", reason: `${SEPARATED.reason}${proviso}` };
    }
    const { cells, doors, goal } = channel;
    const middles = cells.flatMap((cell, i) => [...(i > 0 ? [doors[i - 1].middle] : []), centreOf(prisms, cell)]);
    const waypoints = [start, ...middles.map((point) => Float64Array.from(point)), goals[goal]];
    const path = yield* provenThrough(doors.length > 0 ? waypoints : [start, goals[goal]], checker);
    if (path) return path;
  }
  return { status: "stuck", reason: "the channel passes too close to an obstacle to be proven free" };
}

/** The middle of a sliver may be within the engine's margin of an obstacle, so a waypoint out of reach is passed over. */
function* provenThrough(waypoints: Path, checker: Checker): Steps<Path | undefined> {
  const reached = [0];
  const cameFrom = waypoints.map(() => -1);
  for (let to = 1; to < waypoints.length; to++) {
    cameFrom[to] = reached.slice(-LOOK_BACK).findLast((from) => checker.certify(waypoints[from], waypoints[to])) ?? -1;
    if (cameFrom[to] >= 0) reached.push(to);
    yield;
  }
  const path: Path = [];
  for (let at = waypoints.length - 1; at >= 0; at = cameFrom[at]) path.push(waypoints[at]);
  return path.length > 1 ? path.reverse() : undefined;
}

function centreOf(prisms: Prisms, cell: number): Vec3 {
  return scale(prisms.cornersOf(cell).reduce(add), 1 / 8);
}

function regionsOf(prisms: Prisms, chosen: ReadonlySet<number>): Region[] {
  return Array.from({ length: prisms.count }, (_, cell) => {
    const corners = prisms.cornersOf(cell);
    const [min, max] = [Math.min, Math.max].map((pick) =>
      [0, 1, 2].map((axis) => pick(...corners.map((at) => at[axis]))),
    );
    return {
      ring: corners.slice(0, 4).map(([x, y]) => [x, y]),
      kind: chosen.has(cell) ? "chosen" : "free",
      neighbours: prisms.doorsOf(cell).map(({ to }) => to),
      box: { min, max },
    };
  });
}
