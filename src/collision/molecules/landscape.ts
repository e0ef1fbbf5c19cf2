import { length3 } from "../../math/vec3.ts";
import { type Molecule, neighboursOf } from "../../robots/molecules/molecule.ts";
import type { TorsionTree } from "../../robots/molecules/torsion-tree.ts";
import type { State } from "../../spaces/space.ts";
import { oncePer } from "../../structures/once-per.ts";
import { AtomCells } from "./atom-cells.ts";
import { COULOMB, CUTOFF, pairEnergy, wellsOf } from "./force-field.ts";

/** In ångströms: the pairs with the receptor are listed this far beyond the cutoff. */
export const SKIN = 0.6;
/** The numbers of a pair: its two atoms, the square of their distance, and its A, B and C. */
export const PAIR_SIZE = 6;
/** For atoms three bonds apart. */
const NEAR_SCALE = 0.5;
/** Keeps the energy finite where two atoms coincide. */
const LEAST_SQUARE = 1e-6;

const cellsOf = oncePer((receptor: Molecule) => new AtomCells(receptor, CUTOFF + SKIN));

/**
 * The energy of a molecule, alone or beside a rigid receptor. The receptor's atoms are numbered after the molecule's.
 * Pairs whose distance cannot change are left out.
 */
export class Landscape {
  /** x, y, z of every atom, at the state that was last evaluated. */
  readonly positions: Float64Array;
  /** At that state: all the pairs within the molecule, and then those with the receptor that are near. */
  pairs: Float64Array;
  /** How many numbers of `pairs` are in use, and how many of them are for pairs within the molecule. */
  used: number;
  readonly inner: number;
  readonly cells: AtomCells | undefined;
  /** Of the atoms that move. */
  readonly count: number;
  /** For each atom: its radius, the root of its depth, and its charge. */
  private readonly traits: Float64Array;

  constructor(
    readonly tree: TorsionTree,
    readonly receptor: Molecule | undefined,
  ) {
    const molecules = receptor ? [tree.molecule, receptor] : [tree.molecule];
    const atoms = molecules.flatMap((molecule) => molecule.atoms);
    this.count = tree.chains.length;
    this.positions = Float64Array.from(atoms.flatMap(({ position }) => position));
    this.traits = Float64Array.from(
      molecules.flatMap(wellsOf).flatMap(({ radius, depth }, i) => [radius, Math.sqrt(depth), atoms[i].charge]),
    );
    this.cells = receptor && cellsOf(receptor);
    this.pairs = new Float64Array(PAIR_SIZE);
    this.used = 0;
    this.listInnerPairs();
    this.inner = this.used;
  }

  /** In kcal/mol. */
  energy(state: State): number {
    const { positions, count, inner } = this;
    this.tree.place(state, positions);
    for (let at = 0, { pairs } = this; at < inner; at += PAIR_SIZE) {
      const i = 3 * (pairs[at] | 0);
      const j = 3 * (pairs[at + 1] | 0);
      const x = positions[i] - positions[j];
      const y = positions[i + 1] - positions[j + 1];
      const z = positions[i + 2] - positions[j + 2];
      pairs[at + 2] = Math.max(LEAST_SQUARE, x * x + y * y + z * z);
    }
    this.used = inner;
    if (this.cells) for (let atom = 0; atom < count; atom++) this.listOuterPairs(atom, this.cells);
    let energy = 0;
    for (let at = 0, { pairs, used } = this; at < used; at += PAIR_SIZE)
      energy += pairEnergy(pairs[at + 2], pairs[at + 3], pairs[at + 4], pairs[at + 5]);
    return energy;
  }

  /** The two atoms that repel each other most in a state, by name, and their distance. */
  worstPair(state: State): { readonly names: readonly string[]; readonly distance: number } | undefined {
    this.energy(state);
    const { pairs, count } = this;
    let [worst, most] = [-1, 0];
    for (let at = 0; at < this.used; at += PAIR_SIZE) {
      const energy = pairEnergy(pairs[at + 2], pairs[at + 3], pairs[at + 4], pairs[at + 5]);
      if (energy > most) [worst, most] = [at, energy];
    }
    if (worst < 0) return undefined;
    const nameOf = (atom: number): string =>
      atom < count ? this.tree.molecule.atoms[atom].name : `the receptor's ${this.receptor?.atoms[atom - count].name}`;
    return { names: [nameOf(pairs[worst]), nameOf(pairs[worst + 1])], distance: Math.sqrt(pairs[worst + 2]) };
  }

  /** The least distance between an atom of the molecule and one of the receptor. It stops looking once that is below `enough`. */
  separation(state: State, enough = 0): number {
    const { positions, count, cells } = this;
    this.tree.place(state, positions);
    let least = Infinity;
    for (let i = 0; cells && i < 3 * count && least >= enough; i += 3) {
      const j = 3 * (count + cells.nearest(positions.subarray(i, i + 3)));
      least = Math.min(
        least,
        length3(positions[i] - positions[j], positions[i + 1] - positions[j + 1], positions[i + 2] - positions[j + 2]),
      );
    }
    return least;
  }

  private listInnerPairs(): void {
    const { molecule, chains, torsions } = this.tree;
    const neighbours = neighboursOf(this.count, molecule.bonds);
    // The two atoms on a torsion's axis are rigid with the groups on both sides of it.
    const groups = chains.map((chain) => new Set([chain]));
    for (const { near, far } of torsions) {
      groups[near].add(chains[far]);
      groups[far].add(chains[near]);
    }
    for (let i = 0; i < this.count; i++) {
      const threeApart = new Set(neighbours[i].flatMap((j) => neighbours[j]).flatMap((k) => neighbours[k]));
      for (let j = 0; j < i; j++)
        if (![...groups[i]].some((group) => groups[j].has(group)))
          this.add(i, j, 0, threeApart.has(j) ? NEAR_SCALE : 1);
    }
  }

  private listOuterPairs(atom: number, cells: AtomCells): void {
    const { positions, count } = this;
    const x = positions[3 * atom];
    const y = positions[3 * atom + 1];
    const z = positions[3 * atom + 2];
    const near = cells.around(x, y, z);
    for (let k = 0; k < near.length; k++) {
      const other = count + near[k];
      const dx = x - positions[3 * other];
      const dy = y - positions[3 * other + 1];
      const dz = z - positions[3 * other + 2];
      const square = dx * dx + dy * dy + dz * dz;
      if (square < (CUTOFF + SKIN) * (CUTOFF + SKIN)) this.add(atom, other, Math.max(LEAST_SQUARE, square), 1);
    }
  }

  private add(i: number, j: number, square: number, scale: number): void {
    if (this.used === this.pairs.length) this.grow();
    const { pairs, traits, used } = this;
    const reach = traits[3 * i] + traits[3 * j];
    const cube = reach * reach * reach;
    const pull = scale * traits[3 * i + 1] * traits[3 * j + 1] * cube * cube;
    pairs[used] = i;
    pairs[used + 1] = j;
    pairs[used + 2] = square;
    pairs[used + 3] = pull * cube * cube;
    pairs[used + 4] = 2 * pull;
    pairs[used + 5] = scale * COULOMB * traits[3 * i + 2] * traits[3 * j + 2];
    this.used = used + PAIR_SIZE;
  }

  private grow(): void {
    const larger = new Float64Array(2 * this.pairs.length);
    larger.set(this.pairs);
    this.pairs = larger;
  }
}
