import { expectCount, show } from "../../errors/expect.ts";
import { at, InputError } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import { bondsByDistance } from "../../robots/molecules/bonds.ts";
import { createMolecule, expectElement } from "../../robots/molecules/create-molecule.ts";
import type { Molecule } from "../../robots/molecules/molecule.ts";
import { extensionOf, type Files } from "../files.ts";
import { readText } from "../text.ts";
import type { Entry, EntryAtom, EntryBond, MoleculeFormat } from "./entry.ts";
import { MOL2 } from "./mol2.ts";
import { PDB, PDBQT } from "./pdb.ts";
import { SDF } from "./sdf.ts";

export interface MoleculeOptions {
  /** Which of the file's molecules or models, from 1. By default the first. */
  readonly model?: number;
  /** Keeps only the residues of these types, such as `STI`. */
  readonly only?: readonly string[];
  /** Leaves out the residues of these types. By default, water. */
  readonly without?: readonly string[];
}

export const MOLECULE_OPTION_KEYS = ["model", "only", "without"];

const FORMATS: Readonly<Record<string, MoleculeFormat>> = {
  sdf: SDF,
  sd: SDF,
  mol: SDF,
  mol2: MOL2,
  pdb: PDB,
  ent: PDB,
  pdbqt: PDBQT,
};
const WATER = ["HOH", "WAT", "DOD"];

export async function readMolecule(files: Files, file: string, options: MoleculeOptions = {}): Promise<Molecule> {
  const model = expectCount(options.model ?? 1, "model", 1);
  const extension = extensionOf(file).slice(1);
  if (!Object.hasOwn(FORMATS, extension))
    throw new InputError("a molecule's file must end in .sdf, .mol, .mol2, .pdb or .pdbqt", { file });
  const format = FORMATS[extension];
  const lines = (await readText(files, file)).split("\n").map((text, i) => ({ text, place: { file, line: i + 1 } }));
  return at({ file }, () => {
    const entries = format.split(lines);
    if (entries.length === 0) throw new InputError("the file holds no molecule");
    if (model > entries.length) throw new InputError(`there is no model ${model}; the file holds ${entries.length}`);
    const entry = format.read(entries[model - 1]);
    const warnings = entry.warnings ?? [];
    if (entries.length > 1 && options.model === undefined)
      warnings.push(`the first of ${entries.length} models was read; choose another with "model"`);
    const molecule = createMolecule({ ...describe(entry, select(entry.atoms, options, warnings)), warnings });
    return createMolecule({ ...molecule, warnings: molecule.warnings.map((warning) => `${file}: ${warning}`) });
  });
}

function select(atoms: readonly EntryAtom[], { only, without }: MoleculeOptions, warnings: string[]): EntryAtom[] {
  const types = new Set(atoms.flatMap(({ residueType }) => residueType ?? []));
  for (const [key, list = []] of Object.entries({ only, without })) {
    if (!Array.isArray(list)) throw new InputError(`${key} must be a list of types of residue, got ${show(list)}`);
    const absent = list.find((type) => !types.has(type) && !WATER.includes(type));
    if (absent !== undefined) throw new InputError(`${key}: ${unknownName("type of residue", String(absent), types)}`);
  }
  const unwanted = without ?? (only ? [] : WATER);
  const kept = atoms.filter(
    ({ residueType = "" }) => (only?.includes(residueType) ?? true) && !unwanted.includes(residueType),
  );
  if (!only && !without && kept.length < atoms.length)
    warnings.push(`${atoms.length - kept.length} atoms of water were left out`);
  if (kept.length === 0) throw new InputError("there are no atoms to read");
  return kept;
}

function describe(entry: Entry, kept: readonly EntryAtom[]) {
  const atoms = kept.map(({ place, residueType: _, ...atom }) => ({
    ...atom,
    element: at(place, () => expectElement(atom.element)),
  }));
  const places = new Map(kept.map((atom, i) => [atom, i]));
  const bonds = entry.bonds.flatMap((bond): EntryBond[] => {
    const ends = Array.from(bond.atoms, (end) => places.get(entry.atoms[end]) ?? -1);
    return ends.includes(-1) ? [] : [{ ...bond, atoms: ends }];
  });
  if (!entry.fewBonds) return { atoms, bonds };
  const keyOf = (ends: ArrayLike<number>): string => `${Math.min(ends[0], ends[1])} ${Math.max(ends[0], ends[1])}`;
  const listed = new Set(bonds.map((bond) => keyOf(bond.atoms)));
  const found = bondsByDistance(atoms).filter((ends) => !listed.has(keyOf(ends)));
  return {
    atoms,
    bonds: [...bonds, ...found.map((ends) => ({ atoms: ends, ...(entry.listsTorsions && { rotatable: false }) }))],
  };
}
