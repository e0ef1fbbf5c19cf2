import { conformationSpace } from "../../collision/molecules/conformation-space.ts";
import { Landscape } from "../../collision/molecules/landscape.ts";
import { expectAwaited, expectKeys, expectNumber, expectObject, isList } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import { brief } from "../../math/scalar.ts";
import type { Vec3 } from "../../math/vec3.ts";
import { expectState } from "../../robots/configuration.ts";
import { createMolecule } from "../../robots/molecules/create-molecule.ts";
import type { Molecule } from "../../robots/molecules/molecule.ts";
import { TorsionTree } from "../../robots/molecules/torsion-tree.ts";
import type { AxisSpace } from "../../spaces/coordinate-space.ts";
import { QUATERNION } from "../../spaces/floating-space.ts";
import type { State } from "../../spaces/space.ts";
import { TASK_KEYS } from "../tasks/task-problem.ts";
import { fitConformation, positionsAt } from "./fit-conformation.ts";
import type { Conformation, MoleculeSetup } from "./molecule-problem.ts";

export const MOLECULE_KEYS = ["molecule", "receptor", "maxEnergy", "start", "goal"];

/** The pairs within a molecule grow with the square of this. */
const MOST_ATOMS = 1000;
/** In ångströms: a conformation that the torsions miss by more than this gets a note, and by more than that is refused. */
const [NOTABLE_MISS, WORST_MISS] = [0.05, 1];

/** A molecule's coordinates and its energy. */
export class MoleculeStage {
  readonly tree: TorsionTree;
  readonly landscape: Landscape;
  readonly notes: string[] = [];

  /** It takes a whole problem too. */
  constructor(setup: MoleculeSetup) {
    expectAwaited(setup, "the problem");
    expectKeys(setup, [...TASK_KEYS, ...MOLECULE_KEYS], "the problem");
    const molecule = createMolecule(setup.molecule);
    const receptor = setup.receptor === undefined ? undefined : createMolecule(setup.receptor);
    if (molecule.atoms.length > MOST_ATOMS)
      throw new InputError(
        `molecule: it may have ${MOST_ATOMS} atoms, and has ${molecule.atoms.length}; only a receptor may be larger`,
      );
    this.tree = new TorsionTree(molecule, receptor !== undefined);
    this.landscape = new Landscape(this.tree, receptor);
  }

  /** Beside a receptor, the anchor may go wherever the molecule can be `clearance` from it, and to these states. */
  spaceAround(states: readonly State[], clearance = 0): AxisSpace {
    const { tree, landscape } = this;
    const { cells } = landscape;
    if (!cells) return conformationSpace(tree, undefined);
    const room = clearance + Math.max(...tree.chains.map((_, atom) => tree.leversOf(atom)[0]));
    return conformationSpace(tree, {
      min: cells.min.map((least, k) => Math.min(least, ...states.map((state) => state[k])) - room),
      max: cells.max.map((most, k) => Math.max(most, ...states.map((state) => state[k])) + room),
    });
  }

  stateOf(given: Conformation | undefined, what: string): State {
    const { tree } = this;
    if (given === undefined) return tree.rest;
    if (isList(given)) return this.readRow(given, what);
    expectKeys(given, ["torsions", "molecule"], what);
    if (Object.keys(given).length !== 1) throw new InputError(`${what} must give either torsions or a molecule`);
    if ("molecule" in given) return this.fitted(createMolecule(given.molecule), what);
    expectObject(given.torsions, `${what}: torsions`);
    const state = tree.rest;
    const names = tree.names.slice(tree.first);
    for (const [name, angle] of Object.entries(given.torsions)) {
      if (!names.includes(name)) throw new InputError(`${what}: ${unknownName("torsion", name, names)}`);
      state[tree.first + names.indexOf(name)] = expectNumber(angle, `${what}: ${name}`);
    }
    return state;
  }

  positionsAt(state: State): Vec3[] {
    return positionsAt(this.tree, state);
  }

  /** What is wrong with a state whose energy is above a ceiling. */
  describe(state: State, ceiling: number): string {
    const worst = this.landscape.worstPair(state);
    const cause = worst ? `; the worst pair is ${worst.names.join(" and ")}, ${brief(worst.distance, 3)} Å apart` : "";
    return `the energy is ${brief(this.landscape.energy(state), 5)} kcal/mol, which is not under maxEnergy (${ceiling})${cause}`;
  }

  private readRow(row: ArrayLike<unknown>, what: string): State {
    const state = expectState(row, this.tree.names, what);
    if (!this.tree.floats) return state;
    const length = Math.hypot(...state.subarray(QUATERNION, QUATERNION + 4));
    if (length < 1e-9) throw new InputError(`${what} has a zero quaternion; no rotation is 0, 0, 0, 1`);
    return state.map((value, i) => (i >= QUATERNION && i < QUATERNION + 4 ? value / length : value));
  }

  private fitted(other: Molecule, what: string): State {
    const own = this.tree.molecule.atoms;
    if (other.atoms.length !== own.length || own.some(({ element }, i) => element !== other.atoms[i].element))
      throw new InputError(`${what} must have the molecule's ${own.length} atoms, in the same order`);
    const { state, miss } = fitConformation(this.tree, other);
    const words = `${what}: with the molecule's own bond lengths, angles and rings, its heavy atoms are ${brief(miss, 2)} Å (RMS) from those given`;
    if (!(miss <= WORST_MISS))
      throw new InputError(`${words}; is it the same molecule, with its atoms in the same order?`);
    if (miss > NOTABLE_MISS) this.notes.push(words);
    return state;
  }
}
