import { certifyPath } from "../../../planning/certify-path.ts";
import type { Steps } from "../../../planning/search.ts";
import type { AxisSpace } from "../../../spaces/coordinate-space.ts";
import { distancesAlong, type Path, pathLength, type State } from "../../../spaces/space.ts";
import type { Course } from "./course.ts";

type Test = (from: State, to: State) => boolean;

const MOST_ROUNDS = 4;
/** A round is worth another if it left no more than this share of the length. */
const WORTH_A_ROUND = 0.95;

/** A path of steps on a lattice as fewer and longer motions, each proven by the collision engine. */
export function* smoothAndProve({ problem, test, units }: Course, steps: Path): Steps<Path | undefined> {
  const { checker, scene, smooths } = problem;
  const { space } = scene.robot.rig;
  const isFree: Test = (from, to) => {
    const verdict = test?.judge(from, to) ?? "unsure";
    return verdict === "unsure" ? checker.certify(from, to) : verdict === "free";
  };
  const inLine = (a: State, b: State, c: State): boolean =>
    space.distance(a, c) >= (1 - 1e-12) * (space.distance(a, b) + space.distance(b, c));

  let path: Path = [steps[0]];
  for (let i = 1; i < steps.length; i++)
    if (i === steps.length - 1 || !inLine(path[path.length - 1], steps[i], steps[i + 1])) path.push(steps[i]);
  // The members of a team make their detours one by one, and so do the joints of an arm.
  const joints = scene.robot.rig.joints.map((_, i) => [space.dimension - 1 - i]);
  const groups = problem.rigid && units.length > 1 ? units.map(({ degrees }) => degrees) : joints;
  for (let round = 0; smooths && round < MOST_ROUNDS; round++) {
    const before = pathLength(space, path);
    path = yield* skipped(path, isFree);
    for (const group of groups) yield* straighten(path, group, 0, path.length - 1, isFree, space);
    if (pathLength(space, path) > WORTH_A_ROUND * before) break;
  }
  if (yield* certifyPath(checker, path)) return path;
  // A motion that passes right at the margin may be proven in pieces, and not as a whole.
  return (yield* certifyPath(checker, steps)) ? steps : undefined;
}

/** Joins each waypoint to a far one, which is found by leaps that double until one is blocked and then halve. */
function* skipped(path: Path, isFree: Test): Steps<Path> {
  const kept = [path[0]];
  for (let from = 0; from < path.length - 1; ) {
    let to = from + 1;
    for (let leap = 1, growing = true; leap >= 1; leap = growing ? 2 * leap : leap / 2) {
      if (to + leap < path.length && isFree(path[from], path[to + leap])) to += leap;
      else growing = false;
    }
    kept.push(path[to]);
    from = to;
    yield;
  }
  return kept;
}

/** Moves some coordinates in a straight line from one waypoint to another while the others go their ways, or else tries halves. */
function* straighten(
  path: Path,
  coordinates: readonly number[],
  first: number,
  last: number,
  isFree: Test,
  space: AxisSpace,
): Steps {
  if (last - first < 2) return;
  const marks = distancesAlong(space, path.slice(first, last + 1));
  const changed = [path[first]];
  for (let i = first + 1; i <= last; i++) {
    const state = path[i].slice();
    const share = marks[i - first] / marks[last - first] || 0;
    for (const at of i < last ? coordinates : [])
      state[at] = path[first][at] + share * space.change(path[first], path[last], at);
    if (!isFree(changed[changed.length - 1], state)) break;
    changed.push(state);
  }
  if (last - first > 16) yield;
  if (changed.length > last - first) {
    for (const [k, state] of changed.entries()) path[first + k] = state;
    return;
  }
  const middle = (first + last) >> 1;
  yield* straighten(path, coordinates, first, middle, isFree, space);
  yield* straighten(path, coordinates, middle, last, isFree, space);
}
