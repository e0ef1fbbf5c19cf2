import type { Stage } from "../api/staging/stage.ts";
import type { StagedProblem } from "../api/staging/stages.ts";
import { InputError } from "../errors/input-error.ts";
import type { Vec3 } from "../math/vec3.ts";
import type { PathArc, Result } from "../planning/result.ts";
import type { Edge } from "../planning/search.ts";
import type { Sketch } from "../planning/trace.ts";
import { type Path, pathLength, type Space, type State } from "../spaces/space.ts";

/** What a picture tells of a query, as states. */
export interface Story {
  readonly space: Space;
  readonly start: State;
  readonly goals: readonly State[];
  /** Empty if there is none. */
  readonly path: Path;
  readonly edges: readonly Edge[];
  readonly sketch: Sketch;
  /** Where a planner that is stuck came to rest. */
  readonly rest: State | undefined;
  /** The places of a goal of points, seen from the robot's base. */
  readonly targets: readonly Vec3[];
  /** The width of a tool that covers the ground along the path. */
  readonly swath: number | undefined;
  /** A car's path, cut where it changes gear. Empty for other robots. */
  readonly runs: readonly Run[];
}

interface Run {
  readonly path: Path;
  readonly reverse: boolean;
}

/** Keeps a file to a few megabytes. */
const MOST_EDGES = 30_000;

interface Setting extends Omit<StagedProblem, "stage"> {
  readonly stage: Pick<Stage, "names" | "readState"> & { readonly domain: { readonly space: Space } };
}

export function storyOf({ stage, start, goals, region }: Setting, result: Result): Story {
  if (JSON.stringify(result.names) !== JSON.stringify(stage.names))
    throw new InputError(
      `the result is for ${result.names.join(", ")}, but the problem plans ${stage.names.join(", ")}`,
    );
  const edges = thinned(result.trace?.edges ?? []).map(
    ([from, to]): Edge => [stage.readState(from, "an edge of the trace"), stage.readState(to, "an edge of the trace")],
  );
  const waypoints = result.status === "solved" ? result.waypoints : [];
  const path = waypoints.map((row, i) => stage.readState(row, `waypoint ${i + 1}`));
  return {
    space: stage.domain.space,
    start,
    goals: goals.length > 0 ? goals : path.slice(-1),
    path,
    edges,
    sketch: result.trace ?? {},
    rest: result.status !== "solved" && result.place ? stage.readState(result.place, "place") : undefined,
    targets: region?.points?.targets.map(({ position }) => position) ?? [],
    swath: result.status === "solved" ? result.coverage?.width : undefined,
    runs: result.status === "solved" && !result.coverage ? runsOf(path, result.arcs ?? []) : [],
  };
}

/** An even choice of edges, if there are too many to draw. */
export function thinned<One>(edges: readonly One[]): One[] {
  const count = Math.min(edges.length, MOST_EDGES);
  return Array.from({ length: count }, (_, i) => edges[Math.floor((i * edges.length) / count)]);
}

function runsOf(path: Path, arcs: readonly PathArc[]): Run[] {
  const firsts = arcs.filter(({ length }, i) => i === 0 || length * arcs[i - 1].length < 0);
  return firsts.map(({ waypoint, length }, i) => ({
    path: path.slice(waypoint, (firsts[i + 1]?.waypoint ?? path.length) + 1),
    reverse: length < 0,
  }));
}

export function motionsOf(path: Path): Edge[] {
  return path.slice(1).map((to, i) => [path[i], to]);
}

/** The ends of `pieces` equal pieces of a motion. */
export function statesAlong(space: Space, [from, to]: Edge, pieces: number): State[] {
  return Array.from({ length: pieces + 1 }, (_, i) => stateAt(space, from, to, i / pieces));
}

/** States at even distances along a path, without its ends. */
export function stopsAlong(space: Space, path: Path, count: number): State[] {
  const spacing = pathLength(space, path) / (count + 1);
  const stops: State[] = [];
  let next = spacing;
  for (const [from, to] of motionsOf(path)) {
    const length = space.distance(from, to);
    for (; next < length && stops.length < count; next += spacing) stops.push(stateAt(space, from, to, next / length));
    next -= length;
  }
  return stops;
}

function stateAt(space: Space, from: State, to: State, share: number): State {
  const state = space.newState();
  space.interpolate(from, to, share, state);
  return state;
}
