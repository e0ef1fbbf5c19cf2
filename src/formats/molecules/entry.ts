import type { Place } from "../../errors/input-error.ts";
import type { Vec3 } from "../../math/vec3.ts";
import type { MoleculeDescription } from "../../robots/molecules/molecule.ts";
import { parseNumber } from "../text.ts";

export interface Line {
  readonly text: string;
  readonly place: Place;
}

export interface EntryAtom {
  /** As written. It is checked only if the atom is kept. */
  readonly element: string;
  readonly position: Vec3;
  readonly place: Place;
  readonly name?: string;
  /** Such as `ALA`, and with its chain and number. */
  readonly residueType?: string;
  readonly residue?: string;
  charge?: number;
  formalCharge?: number;
}

export type EntryBond = Required<MoleculeDescription>["bonds"][number];

/** One molecule or model of a file, as written. */
export interface Entry {
  readonly atoms: EntryAtom[];
  readonly bonds: EntryBond[];
  /** The file lists few of the bonds or none, so the rest are found by distance. */
  readonly fewBonds?: boolean;
  /** No bond turns but those that it lists as rotatable. */
  readonly listsTorsions?: boolean;
  readonly warnings?: string[];
}

/** A format: how its text falls into entries, and how one is read. */
export interface MoleculeFormat {
  split(lines: readonly Line[]): Line[][];
  read(lines: readonly Line[]): Entry;
}

export function readPosition(words: readonly (string | undefined)[], place: Place): Vec3 {
  const [x, y, z] = ["x", "y", "z"].map((axis, k) => parseNumber(words[k]?.trim() ?? "", `the atom's ${axis}`, place));
  return [x, y, z];
}

/** The runs of lines between those that match. The first is what comes before any of them. */
export function splitAt(lines: readonly Line[], divider: RegExp): Line[][] {
  const runs: Line[][] = [[]];
  for (const line of lines) {
    if (divider.test(line.text)) runs.push([]);
    else runs[runs.length - 1].push(line);
  }
  return runs;
}
