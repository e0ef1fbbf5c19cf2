import { InputError } from "../../errors/input-error.ts";
import { parseNumber, wordsOf } from "../text.ts";
import { type EntryAtom, type EntryBond, type Line, type MoleculeFormat, readPosition, splitAt } from "./entry.ts";

/** An amide is a single bond that does not turn. The length tells the order of an unknown or a dummy bond. */
const BOND_TYPES: Readonly<Record<string, Omit<EntryBond, "atoms">>> = {
  1: { order: 1 },
  2: { order: 2 },
  3: { order: 3 },
  ar: { order: 1.5 },
  am: { order: 1, rotatable: false },
  un: {},
  du: {},
};

/** Tripos's MOL2. */
export const MOL2: MoleculeFormat = {
  split: (lines) => splitAt(lines, /^\s*@<TRIPOS>MOLECULE/i).slice(1),
  read(lines) {
    const rows = section(lines, "ATOM");
    const [atomCount, bondCount] = wordsOf(
      lines.slice(0, 3).findLast(({ text }) => /^\s*\d[\d\s]*$/.test(text))?.text ?? "",
    );
    const bondRows = section(lines, "BOND");
    if (rows.length < Number(atomCount) || bondRows.length < Number(bondCount))
      throw new InputError(
        `the file ends before its ${atomCount} atoms and ${bondCount ?? "their"} bonds do`,
        lines[0].place,
      );
    const numbers = new Map(rows.map(({ text }, i) => [wordsOf(text)[0], i]));
    const atoms = rows.map(readAtom);
    // Programs that know no charges write zeros.
    if (atoms.every(({ charge }) => !charge)) for (const atom of atoms) atom.charge = undefined;
    const bonds = bondRows.flatMap(({ text, place }): EntryBond[] => {
      const [, a, b, type = ""] = wordsOf(text.toLowerCase());
      if (type === "nc") return [];
      const absent = [a, b].find((end) => !numbers.has(end));
      if (absent !== undefined) throw new InputError(`there is no atom "${absent}"`, place);
      if (!Object.hasOwn(BOND_TYPES, type))
        throw new InputError(
          `a bond's type must be one of ${Object.keys(BOND_TYPES).join(", ")} or nc, got "${type}"`,
          place,
        );
      return [{ atoms: [a, b].map((end) => numbers.get(end) as number), ...BOND_TYPES[type] }];
    });
    return { atoms, bonds, fewBonds: bonds.length === 0 };
  },
};

function section(lines: readonly Line[], name: string): Line[] {
  const from = lines.findIndex(({ text }) => text.trim().toUpperCase() === `@<TRIPOS>${name}`);
  if (from < 0) return [];
  return splitAt(lines.slice(from + 1), /^\s*@</)[0].filter(({ text }) => /^\s*[^\s#]/.test(text));
}

function readAtom({ text, place }: Line): EntryAtom {
  const [, name, x, y, z, type = "", , residue, charge] = wordsOf(text);
  return {
    element: type.split(".")[0],
    position: readPosition([x, y, z], place),
    place,
    name,
    residue,
    residueType: residue?.slice(0, 3),
    charge: charge === undefined ? undefined : parseNumber(charge, "the atom's charge", place),
  };
}
