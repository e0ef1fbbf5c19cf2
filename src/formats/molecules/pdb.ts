import { InputError } from "../../errors/input-error.ts";
import { ELEMENTS, symbolOf } from "../../robots/molecules/elements.ts";
import { parseNumber, wordsOf } from "../text.ts";
import {
  type Entry,
  type EntryAtom,
  type EntryBond,
  type Line,
  type MoleculeFormat,
  readPosition,
  splitAt,
} from "./entry.ts";

const ATOM = /^(ATOM|HETATM)/;
/** AutoDock's types that are not an element's symbol. */
const AUTODOCK_TYPES: Readonly<Record<string, string>> = {
  A: "C",
  HD: "H",
  HS: "H",
  NA: "N",
  NS: "N",
  OA: "O",
  OS: "O",
  SA: "S",
};

/** The Protein Data Bank's format. Bonds are found by distance, so CONECT records are not needed. */
export const PDB: MoleculeFormat = {
  split: models,
  read(lines) {
    const { rows, warnings } = atomRows(lines);
    const atoms = rows.map((row): EntryAtom => {
      const [, size, sign] = /^(\d)([+-])/.exec(row.text.slice(78, 80)) ?? [];
      return { ...readAtom(row), element: elementOf(row.text), formalCharge: size ? Number(sign + size) : 0 };
    });
    return { atoms, bonds: [], fewBonds: true, warnings };
  },
};

/** AutoDock's variant, with partial charges, and with a BRANCH for each bond that turns. */
export const PDBQT: MoleculeFormat = {
  split: models,
  read(lines): Entry {
    // Where a program has cut a large ring open, G marks a dummy atom and CG a carbon beside the cut.
    const { rows, warnings } = atomRows(lines.filter(({ text }) => !(ATOM.test(text) && /\sG\d?\s*$/.test(text))));
    const atoms = rows.map((row): EntryAtom => {
      const [charge = "", type = ""] = wordsOf(row.text.slice(66)).slice(-2);
      const element = Object.hasOwn(AUTODOCK_TYPES, type) ? AUTODOCK_TYPES[type] : type.replace(/^CG\d?$/, "C");
      return { ...readAtom(row), element, charge: parseNumber(charge, "the atom's charge", row.place) };
    });
    const serials = rows.map(({ text }) => text.slice(6, 11).trim());
    const bonds = lines
      .filter(({ text }) => text.startsWith("BRANCH"))
      .map(({ text, place }): EntryBond => {
        const ends = [1, 2].map((k) => serials.indexOf(wordsOf(text)[k]));
        if (ends.includes(-1))
          throw new InputError("BRANCH must give the numbers of two atoms of this molecule", place);
        return { atoms: ends, rotatable: true };
      });
    const root = lines.find(({ text }) => text.startsWith("ROOT"));
    if (root && lines.filter(({ text }) => text.startsWith("ENDBRANCH")).length < bonds.length)
      throw new InputError("the file ends before its branches do", root.place);
    return { atoms, bonds, fewBonds: true, listsTorsions: root !== undefined, warnings };
  },
};

function models(lines: readonly Line[]): Line[][] {
  return splitAt(lines, /^(MODEL|ENDMDL|END\s*$)/).filter((run) => run.some(({ text }) => ATOM.test(text)));
}

/** Where a residue has alternate locations, those with the first letter that it uses. */
function atomRows(lines: readonly Line[]): { rows: Line[]; warnings: string[] } {
  const all = lines.filter(({ text }) => ATOM.test(text));
  const chosen = new Map<string, string>();
  const rows = all.filter(({ text }) => {
    const [location, residue] = [text.slice(16, 17).trim(), text.slice(21, 27)];
    if (location && !chosen.has(residue)) chosen.set(residue, location);
    return !location || chosen.get(residue) === location;
  });
  const dropped = all.length - rows.length;
  return { rows, warnings: dropped > 0 ? [`${dropped} atoms at alternate locations were left out`] : [] };
}

function readAtom({ text, place }: Line): Omit<EntryAtom, "element"> {
  const column = (from: number, to: number): string => text.slice(from, to).trim();
  const [residueType, chain] = [column(17, 21), column(21, 22)];
  if (text.length < 54) throw new InputError("an atom's line must hold its coordinates in columns 31 to 54", place);
  return {
    position: readPosition([column(30, 38), column(38, 46), column(46, 54)], place),
    place,
    name: column(12, 16),
    residueType,
    residue: `${chain && `${chain}.`}${residueType}${column(22, 27)}`,
  };
}

/** Old files have no column for it. Then a symbol of two letters begins the name one column early, as a long name does. */
function elementOf(text: string): string {
  const written = text.slice(76, 78).trim();
  if (/^[A-Za-z]+$/.test(written)) return written;
  const name = text.slice(12, 16);
  const isLong = text.startsWith("HETATM") || name.trim() === text.slice(17, 21).trim();
  const pair = symbolOf(name.slice(0, 2));
  return isLong && ELEMENTS.has(pair) && !/^H.\S\S/.test(name) ? pair : (/[A-Za-z]/.exec(name)?.[0] ?? name);
}
