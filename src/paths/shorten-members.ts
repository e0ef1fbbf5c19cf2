import type { Refinement } from "../planning/search.ts";
import type { Squad, Teammate } from "../planning/squad.ts";
import { type Path, pathLength, type Space } from "../spaces/space.ts";

/** A change is worth its proofs if it saves this share of the member's way. */
const WORTHWHILE = 0.01;

/**
 * Straightens the way of one member of a team at a time, over the whole path and then over ever shorter parts. A shortcut
 * for all members at once is nearly always blocked for one of them.
 */
export function* shortenMembers(space: Space, squad: Squad, path: Path): Refinement {
  for (let span = path.length - 1; span > 1; span = span > 2 ? Math.ceil(span / 2) : 0) {
    for (const member of squad.members) {
      for (let first = 0; first < path.length - 2; first += Math.ceil(span / 2)) {
        straighten(space, squad, member, path, first, Math.min(first + span, path.length - 1));
        yield;
        if (first + span >= path.length - 1) break;
      }
    }
  }
}

/** The member keeps step with the team's progress from one waypoint to the other. */
function straighten(space: Space, squad: Squad, member: Teammate, path: Path, first: number, last: number): void {
  const way = path.map((state) => member.take(state));
  const saved = pathLength(member.space, way.slice(first, last + 1)) - member.space.distance(way[first], way[last]);
  if (!(saved > WORTHWHILE * pathLength(member.space, way))) return;
  const part = path.slice(first, last + 1);
  const length = pathLength(space, part);
  const own = member.space.newState();
  const checker = squad.checkerOf(member);
  for (let k = 1, covered = 0; k < part.length; k++) {
    covered += space.distance(path[first + k - 1], path[first + k]);
    member.space.interpolate(way[first], way[last], covered / length, own);
    if (k < part.length - 1) part[k] = member.put(own, part[k].slice());
    if (!checker.certifyQuickly(part[k - 1], part[k])) return;
  }
  path.splice(first, part.length, ...part);
}
