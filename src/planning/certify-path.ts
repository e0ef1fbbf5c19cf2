import type { Checker } from "../collision/checker.ts";
import type { Path } from "../spaces/space.ts";
import type { Steps } from "./search.ts";

const MOTIONS_PER_PAUSE = 32;

/** Proves each motion in turn. Precondition: the path begins at a free state. */
export function* certifyPath(checker: Checker, path: Path): Steps<boolean> {
  for (let i = 1; i < path.length; i++) {
    if (!checker.certify(path[i - 1], path[i])) return false;
    if (i % MOTIONS_PER_PAUSE === 0) yield;
  }
  return true;
}
