import type { Random } from "../math/random.ts";
import { ConstrainedWalk } from "../planning/constrained-walk.ts";
import type { Refinement, SearchProblem } from "../planning/search.ts";
import { type Path, pathLength, type State } from "../spaces/space.ts";

const MOST_TRIES = 60;
/** A shortcut is worth a proof if it saves this share of the path's length. */
const WORTH_A_PROOF = 0.01;
/** The longest step, as a share of the space's extent. */
const RANGE = 0.05;

/**
 * Shortens a certified path in place, by walks along its constraints between waypoints that are drawn at random.
 * A straight shortcut would soon leave a constraint that is thin and curved.
 */
export function* shortenAlongConstraints(problem: SearchProblem, path: Path, random: Random): Refinement {
  const { space, checker, constraints } = problem;
  if (!constraints) return;
  const walk = new ConstrainedWalk(space, constraints, RANGE * space.extent);

  const shortcut = (from: State, to: State, longest: number): Path | undefined => {
    const steps = [from];
    for (let here = from, length = 0; here !== to; ) {
      const next = length + space.distance(here, to) < longest ? walk.next(here, to) : undefined;
      if (!next || !checker.looksFree(here, next)) return undefined;
      length += space.distance(here, next);
      steps.push(next);
      here = next;
    }
    return steps.every((state, i) => i === 0 || checker.certifyQuickly(steps[i - 1], state)) ? steps : undefined;
  };

  for (let tries = 0; tries < MOST_TRIES && path.length > 2; tries++) {
    const [one, other] = tries === 0 ? [0, path.length - 1] : [random.below(path.length), random.below(path.length)];
    const [first, last] = [Math.min(one, other), Math.max(one, other)];
    const longest = pathLength(space, path.slice(first, last + 1)) - WORTH_A_PROOF * pathLength(space, path);
    const steps = last > first + 1 && shortcut(path[first], path[last], longest);
    if (steps) path.splice(first, last - first + 1, ...steps);
    yield;
  }
}
