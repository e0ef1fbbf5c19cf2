import type { Vec3 } from "../../math/vec3.ts";

export interface Atom {
  /** Its symbol, such as `C` or `Cl`. */
  readonly element: string;
  /** In ångströms. */
  readonly position: Vec3;
  /** The partial charge, in units of a proton's. */
  readonly charge: number;
  /** No other atom of the molecule has it. */
  readonly name: string;
}

export interface Bond {
  /** Places in `atoms`, from 0. */
  readonly atoms: readonly [number, number];
  /** 1, 2 or 3, or 1.5 for an aromatic or a delocalised bond. */
  readonly order: number;
  readonly rotatable: boolean;
}

/** Atoms and bonds in one conformation. Plain data. */
export interface Molecule {
  readonly atoms: readonly Atom[];
  readonly bonds: readonly Bond[];
  /** What its file holds that was passed over, or lacks. */
  readonly warnings: readonly string[];
}

/** What is left out is worked out from the rest. */
export interface MoleculeDescription {
  readonly atoms: readonly {
    readonly element: string;
    readonly position: ArrayLike<number>;
    /** For every atom or for none. With none, they are Gasteiger's. */
    readonly charge?: number;
    /** The whole charge that Gasteiger's method starts from, 0 by default. */
    readonly formalCharge?: number;
    readonly name?: string;
    /** Such as `ALA2`. It goes before a name that is not unique without it. */
    readonly residue?: string;
  }[];
  /** By default, atoms are bonded where they are near enough. */
  readonly bonds?: readonly {
    readonly atoms: ArrayLike<number>;
    /** By default, what its length suggests. */
    readonly order?: number;
    /** By default true for a single bond that is no amide, and has more than hydrogens beyond each end. */
    readonly rotatable?: boolean;
  }[];
  readonly warnings?: readonly string[];
}

/** For each atom, those that are bonded to it. */
export function neighboursOf(count: number, bonds: readonly Pick<Bond, "atoms">[]): number[][] {
  const neighbours = Array.from({ length: count }, (): number[] => []);
  for (const { atoms } of bonds) {
    neighbours[atoms[0]].push(atoms[1]);
    neighbours[atoms[1]].push(atoms[0]);
  }
  return neighbours;
}

/** For each atom, the highest order of its bonds. */
export function highestOrders(count: number, bonds: readonly Omit<Bond, "rotatable">[]): number[] {
  const highest: number[] = Array(count).fill(1);
  for (const { atoms, order } of bonds) for (const atom of atoms) highest[atom] = Math.max(highest[atom], order);
  return highest;
}
