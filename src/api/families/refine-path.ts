import { shorten } from "../../paths/shorten.ts";
import { smooth } from "../../paths/smooth.ts";
import type { QueryContext } from "../../planning/query.ts";
import type { Refinement, SearchProblem } from "../../planning/search.ts";
import type { Path } from "../../spaces/space.ts";

/** Shortens and smooths a path, as far as the query asks for each. */
export function* refinePath(problem: SearchProblem, path: Path, context: QueryContext): Refinement {
  if (context.shorten) yield* shorten(problem, path, context.random);
  if (context.smooth) yield* smooth(problem, path);
}
