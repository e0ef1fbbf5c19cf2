import type { StoredPath } from "../../../formats/stored-path.ts";
import { describeMiss } from "../../../planning/constraints.ts";
import type { Path } from "../../../spaces/space.ts";
import { readRows, readStates } from "../../staging/path-rows.ts";
import { pathFault, writtenLengthOf } from "../../staging/stage.ts";
import type { Verdict } from "../../verdict.ts";
import { Cell } from "./cell.ts";
import { type Episode, episodesOf } from "./episodes.ts";
import type { ManipulationProblem } from "./manipulation-problem.ts";

/** Proves each step anew, with what is held attached and every other object where the steps have left it. */
export function checkManipulation(problem: ManipulationProblem, stored: StoredPath): Verdict {
  const cell = new Cell(problem);
  const stage = cell.stage(undefined, cell.atFirst);
  const path = readStates(readRows(stored, stage.names), stage);
  const episodes = episodesOf(cell, stored);
  const invalid = (reason: string): Verdict => ({ valid: false, reason });
  if (typeof episodes === "string") return invalid(episodes);

  const early = stage.mismatch(path[0], cell.start);
  if (early) return invalid(`the path does not begin at the start: ${early}`);
  const late = cell.goal && stage.mismatch(path[path.length - 1], cell.goal);
  if (late) return invalid(`the path does not end at the goal: ${late}`);
  const astray = (episodes.at(-1)?.resting ?? cell.atFirst).find(
    (one) => !cell.objects[one.object].goals.includes(one),
  );
  if (astray) return invalid(`${cell.objects[astray.object].name} ends at "${astray.name}", which is not its goal`);

  const atStart = pathFault(stage, path.slice(0, 1));
  if (atStart) return invalid(atStart);
  for (const [index, episode] of episodes.entries()) {
    const fault = faultOf(cell, episode, path);
    if (fault) return invalid(`step ${index + 1} (${episode.step.action}): ${fault}`);
  }
  return { valid: true, certified: true, length: writtenLengthOf(stage, path), tolerance: cell.tolerance };
}

function faultOf(cell: Cell, { step, held, resting, grip }: Episode, path: Path): string | undefined {
  const missed = grip && cell.gripping(cell.stage(undefined, []), grip.placement, grip.grasp).missed(path[step.first]);
  return missed
    ? describeMiss(missed.condition, missed.miss)
    : pathFault(cell.stage(held, resting), path.slice(step.first, step.last + 1), (i) => step.first + i + 1);
}
