import { sidesOfRing } from "../../../geometry/plane/segment-index.ts";
import { wrapAngle } from "../../../math/scalar.ts";
import { definePlanner } from "../../../planning/planner.ts";
import type { Search, Steps } from "../../../planning/search.ts";
import { blockedFan, type Fan, gapsBetween, holds, leastCovered } from "./directions.ts";
import { type Assembly, listed, type Part, type Separation, without } from "./parts.ts";

/** In a gap of less than this angle, parts slide along each other. */
const SLIDING = 0.05;

/** `[i][j]` holds the directions in which part j blocks part i. Nothing blocks a fixed part, which never moves. */
type Blocking = readonly (readonly (readonly Fan[])[])[];

/**
 * The non-directional blocking graph (Wilson and Latombe, 1994). A group can leave in a direction if no part outside it
 * blocks a part within. Fewer parts are never harder to separate, so any split will do, and none is ever undone.
 */
function* searchBlockingGraph(assembly: Assembly): Search<Separation[]> {
  const parts = [...assembly.names.keys()];
  const blocking: Fan[][][] = [];
  const outlines = parts.map((part) => assembly.outlinesOf(part));
  for (const part of parts) {
    const rings = assembly.fixed.includes(part) ? [] : outlines[part].core;
    blocking.push([]);
    for (const other of parts) {
      const walls = other === part ? [] : outlines[other].whole;
      blocking[part].push(rings.flatMap((ring) => walls.map((wall) => blockedFan(ring, wall))));
      yield;
    }
  }

  const sequence: Separation[] = [];
  for (const groups = [parts]; groups.length > 0; ) {
    const group = groups.pop() as Part[];
    if (group.length === 1 || !group.some((part) => assembly.wanted.includes(part))) continue;
    const found = yield* split(assembly, blocking, group);
    if (found === "locked")
      return {
        status: "no-path",
        reason: `these parts are interlocked, as no single translation separates them: ${listed(assembly, group)}`,
      };
    if (found === "too close")
      return {
        status: "stuck",
        reason: `these parts separate too narrowly for a proof, so raise the tolerance: ${listed(assembly, group)}`,
      };
    sequence.push(found);
    groups.push([...found.moving], without(group, found.moving));
  }
  return sequence;
}

function* split(
  assembly: Assembly,
  blocking: Blocking,
  group: readonly Part[],
): Steps<Separation | "locked" | "too close"> {
  let outcome: "locked" | "too close" = "locked";
  for (const moving of candidates(assembly, blocking, group)) {
    const rest = without(group, moving);
    const gaps = moving.length > 0 ? gapsBetween(fansBetween(blocking, moving, rest)) : [];
    for (const angle of gaps.flatMap((gap) => anglesIn(gap, assembly, moving))) {
      const { start, checker, pulled } = assembly.escape(moving, rest);
      const end = pulled(start, [Math.cos(angle), Math.sin(angle), 0]);
      if (checker.certify(start, end)) return { moving, path: [start, end] };
      outcome = "too close";
      yield;
    }
    yield;
  }
  return outcome;
}

/** Single parts, the wanted ones first. Then, for each direction, all that nothing ties to the parts that stay: perhaps none. */
function* candidates({ fixed, wanted }: Assembly, blocking: Blocking, group: readonly Part[]): Generator<Part[]> {
  const loose = without(group, fixed);
  for (const part of [...loose.filter((one) => wanted.includes(one)), ...without(loose, wanted)]) yield [part];
  // If no part is fixed, any one can stay: the others then leave in the opposite direction.
  const anchors = loose.length < group.length ? without(group, loose) : [group[0]];
  for (const angle of leastCovered(fansBetween(blocking, loose, group))) {
    const tied = new Set(anchors);
    for (const blocker of tied)
      for (const part of loose)
        if (!tied.has(part) && blocking[part][blocker].some((fan) => holds(fan, angle))) tied.add(part);
    yield loose.filter((part) => !tied.has(part));
  }
}

function fansBetween(blocking: Blocking, moving: readonly Part[], rest: readonly Part[]): Fan[] {
  return moving.flatMap((part) => rest.flatMap((other) => blocking[part][other]));
}

/** The middle of a gap. In a narrow one, first the direction of a side, along which parts slide with no overlap at all. */
function anglesIn(gap: Fan, assembly: Assembly, moving: readonly Part[]): number[] {
  const middle = gap.from + gap.width / 2;
  if (gap.width >= SLIDING) return [middle];
  const sides = moving
    .flatMap((part) => assembly.outlinesOf(part).whole)
    .flatMap(sidesOfRing)
    .map(({ from, to }) => Math.atan2(to[1] - from[1], to[0] - from[0]))
    .flatMap((angle) => [angle, angle + Math.PI])
    .filter((angle) => holds(gap, angle))
    .sort((a, b) => Math.abs(wrapAngle(a - middle)) - Math.abs(wrapAngle(b - middle)));
  return [...sides.slice(0, 1), middle];
}

export const blockingGraph = definePlanner(
  {
    name: "blocking-graph",
    family: "tasks",
    summary: "Takes polygons apart by single translations of parts or groups, or says that none separates them.",
    problems: ["assembly"],
    completeness: "complete",
    optimality: "none",
  },
  {},
  searchBlockingGraph,
);
