import type { StoredPath } from "../../../formats/stored-path.ts";
import { pathFault, writtenLengthOf } from "../../staging/stage.ts";
import type { Verdict } from "../../verdict.ts";
import { extentOf } from "../bodies.ts";
import type { AssemblyProblem } from "./assembly-problem.ts";
import { Kit } from "./kit.ts";
import { moverOf, removalsOf } from "./removals.ts";

/** Proves each step anew, against the parts that the earlier ones have left. */
export function checkAssembly(problem: AssemblyProblem, stored: StoredPath): Verdict {
  const kit = new Kit(problem);
  const removals = removalsOf(kit, stored);
  if (typeof removals === "string") return { valid: false, reason: removals };
  let length = 0;
  for (const [index, removal] of removals.entries()) {
    const { step, rest, rows } = removal;
    const mover = moverOf(kit, removal);
    const stage = mover.stage(rest);
    const path = rows.map((row, i) => stage.readState(row, `waypoint ${step.first + i + 1}`));
    const turned = stage.mismatch(path[0], mover.start);
    // A turn that is too slight to count as a mismatch must still be proven.
    const fault =
      (turned && `it does not begin as assembled: ${turned}`) ??
      stage.contactFault(mover.start) ??
      stage.motionFault(mover.start, path[0]) ??
      pathFault(stage, path, (i) => step.first + i + 1) ??
      (mover.gapTo(extentOf(kit.piecesOf(rest)), path[path.length - 1]) > 0
        ? undefined
        : "it does not end clear of the rest");
    if (fault) return { valid: false, reason: `step ${index + 1}: ${fault}` };
    length += writtenLengthOf(stage, path);
  }
  return { valid: true, certified: true, length, tolerance: kit.tolerance };
}
