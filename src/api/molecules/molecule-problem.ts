import type { MoleculeDescription } from "../../robots/molecules/molecule.ts";
import type { TaskBasics } from "../tasks/task-problem.ts";

/**
 * A waypoint; or some torsions by name, with all else as in the molecule; or the same atoms in the same order at other
 * places.
 */
export type Conformation =
  | ArrayLike<number>
  | { readonly torsions: Readonly<Record<string, number>> }
  | { readonly molecule: MoleculeDescription };

/** A molecule that turns about its bonds. Beside a receptor, it also moves as a whole. */
export interface MoleculeSetup {
  readonly molecule: MoleculeDescription;
  /** It stays rigid. */
  readonly receptor?: MoleculeDescription;
}

/** In ångströms, radians and kcal/mol. */
export interface MoleculeProblem extends TaskBasics, MoleculeSetup {
  readonly task: "molecule";
  /** The ceiling that the whole path stays under. */
  readonly maxEnergy: number;
  /** By default, the molecule as given. */
  readonly start?: Conformation;
  /** Or anywhere at which each atom is at least `clearance` from each atom of the receptor. */
  readonly goal: Conformation | { readonly clearance: number };
}
