import type { Random } from "../math/random.ts";
import type { Refinement, SearchProblem } from "../planning/search.ts";
import { Shortcuts } from "../planning/shortcuts.ts";
import { distancesAlong, type Path, pathLength, type State } from "../spaces/space.ts";

const MOST_ROUNDS = 6;
/** A change is worth a proof if it saves the first share of the path's length, and a round is worth another if it saved the second. */
const WORTH = { proof: 0.01, round: 0.1 };
/** The search of a robot with joints is guided, and often takes less time than shortening. */
const WORTH_WITH_JOINTS = { proof: 0.015, round: 0.15 };
const CUTS_PER_CORNER = 2;
const DRAWS_PER_CUT = 4;

/** Shortens a certified path in place. Every change is proven before it is made. */
export function* shorten(problem: SearchProblem, path: Path, random: Random): Refinement {
  const shortcuts = problem.shortcuts ?? new Shortcuts(problem.checker);
  const worth = problem.body?.rig.joints.length ? WORTH_WITH_JOINTS : WORTH;
  yield* skipWaypoints(shortcuts, path);
  for (let round = 0; problem.straight && round < MOST_ROUNDS && path.length > 2; round++) {
    const length = pathLength(problem.space, path);
    yield* straightenCorners(problem, path, worth.proof * length);
    yield* cutAtRandom(problem, path, worth.proof * length, random);
    yield* skipWaypoints(shortcuts, path);
    if (pathLength(problem.space, path) > (1 - worth.round) * length) return;
  }
}

/** Greedy shortcuts: joins each waypoint to about the farthest one that a straight line reaches. */
function* skipWaypoints(shortcuts: Shortcuts, path: Path): Refinement {
  for (let from = 0; from < path.length - 2; from++) {
    for (let to = path.length - 1; to > from + 1; to = Shortcuts.nearer(from, to)) {
      const free = shortcuts.joins(path[from], path[to]);
      if (free) path.splice(from + 1, to - from - 1);
      yield;
      if (free) break;
    }
  }
}

/**
 * Partial shortcuts (Geraerts and Overmars, 2007): pulls each corner towards the line between its neighbours, one
 * coordinate at a time. An obstacle seldom needs every joint to make a detour.
 */
function* straightenCorners({ space, checker }: SearchProblem, path: Path, worthwhile: number): Refinement {
  const onLine = space.newState();
  const moved = space.newState();
  for (let k = 1; k < path.length - 1; k++) {
    const before = path[k - 1];
    const after = path[k + 1];
    for (let i = space.dimension - 1; i >= 0; i--) {
      const corner = path[k];
      const inward = space.distance(before, corner);
      const length = inward + space.distance(corner, after);
      if (length <= worthwhile) break;
      space.interpolate(before, after, inward / length, onLine);
      moved.set(corner);
      if (!space.copyPart(onLine, i, moved)) continue;
      // All the way, or else half of it.
      for (let attempt = 0; attempt < 2; attempt++) {
        if (length - space.distance(before, moved) - space.distance(moved, after) <= worthwhile) break;
        const free = checker.certifyQuickly(before, moved) && checker.certifyQuickly(moved, after);
        if (free) path[k] = moved.slice();
        yield;
        if (free) break;
        space.interpolate(corner, moved, 0.5, moved);
      }
    }
  }
}

/** Random shortcuts: straight lines between any two places on the path. */
function* cutAtRandom(
  { space, checker, body }: SearchProblem,
  path: Path,
  worthwhile: number,
  random: Random,
): Refinement {
  const entry = space.newState();
  const exit = space.newState();
  let marks = distancesAlong(space, path);
  const locate = (along: number, out: State): number => {
    let i = 0;
    while (i < path.length - 2 && marks[i + 1] <= along) i++;
    space.interpolate(path[i], path[i + 1], (along - marks[i]) / (marks[i + 1] - marks[i]), out);
    return i;
  };
  const cuts = CUTS_PER_CORNER * (path.length - 2) + 1;
  for (let drawn = 0, tried = 0; drawn < DRAWS_PER_CUT * cuts && tried < cuts; drawn++) {
    const one = random.next() * marks[path.length - 1];
    const other = random.next() * marks[path.length - 1];
    const first = locate(Math.min(one, other), entry);
    const last = locate(Math.max(one, other), exit);
    if (!(Math.abs(one - other) - space.distance(entry, exit) > worthwhile)) continue;
    tried++;
    // What is left of the two segments was proven with them. A callback was asked only at some states of them.
    const restsPass = (): boolean => checker.certify(path[first], entry) && checker.certify(exit, path[last + 1]);
    if (checker.certifyQuickly(entry, exit) && (body || restsPass())) {
      path.splice(first + 1, last - first, entry.slice(), exit.slice());
      marks = distancesAlong(space, path);
    }
    yield;
  }
}
