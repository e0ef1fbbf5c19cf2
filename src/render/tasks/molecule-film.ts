import { stageMolecule } from "../../api/molecules/molecule-ends.ts";
import type { MoleculeProblem } from "../../api/molecules/molecule-problem.ts";
import { writeModels } from "../../formats/molecules/write-models.ts";
import type { Solved } from "../../planning/result.ts";
import { motionsOf, statesAlong } from "../story.ts";

/** In ångströms. */
const SPACING = 0.5;

/** A path as a PDB file: every waypoint, and enough between them to play smoothly. */
export function filmOf(problem: MoleculeProblem, { waypoints }: Solved): string {
  const { stage, ceiling } = stageMolecule(problem);
  const path = waypoints.map((row) => Float64Array.from(row));
  const later = motionsOf(path).flatMap((motion) =>
    statesAlong(ceiling.space, motion, Math.ceil(ceiling.space.distance(...motion) / SPACING)).slice(1),
  );
  return writeModels(
    stage.tree.molecule,
    [path[0], ...later].map((state) => stage.positionsAt(state)),
  );
}
