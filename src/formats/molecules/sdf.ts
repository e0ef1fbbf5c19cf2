import { InputError } from "../../errors/input-error.ts";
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

const COUNTS = /^[ \d]{2}\d[ \d]{2}\d[ \d]*(V[23]000)?\s*$/i;
const ORDERS: Readonly<Record<string, number>> = { 1: 1, 2: 2, 3: 3, 4: 1.5 };

/** MDL's molfile in its versions V2000 and V3000, and an SD file of several. */
export const SDF: MoleculeFormat = {
  split: (lines) => splitAt(lines, /^\s*\$\$\$\$/).filter((run) => run.some(({ text }) => text.trim())),
  read(lines) {
    // Editors drop or add blank lines in the header of three.
    const tagged = lines.findIndex(({ text }) => /V[23]000\s*$/i.test(text) && COUNTS.test(text));
    const at = tagged >= 0 ? tagged : 3;
    if (!COUNTS.test(lines[at]?.text ?? ""))
      throw new InputError(
        "expected the line that counts atoms and bonds, after a header of three",
        (lines[at] ?? lines[0]).place,
      );
    const entry = /V3000/i.test(lines[at].text) ? readV3000(lines.slice(at)) : readV2000(lines.slice(at));
    if (/^.{20}2D/.test(lines[at - 2]?.text ?? "") && entry.atoms.every(({ position }) => position[2] === 0))
      throw new InputError("this is a flat drawing; a molecule needs coordinates in space", lines[at - 2].place);
    return entry;
  },
};

function readV2000([counts, ...lines]: readonly Line[]): Entry {
  const [atomCount, bondCount] = [0, 3].map((from) => Number(counts.text.slice(from, from + 3)));
  if (lines.length < atomCount + bondCount)
    throw new InputError(`the file ends before its ${atomCount} atoms and ${bondCount} bonds do`, counts.place);
  const atoms = lines.slice(0, atomCount).map(({ text, place }): EntryAtom => {
    const code = Number(text.slice(36, 39));
    const position = readPosition(
      [0, 10, 20].map((from) => text.slice(from, from + 10)),
      place,
    );
    return { element: text.slice(31, 34).trim(), position, place, formalCharge: code > 0 ? 4 - code : 0 };
  });
  const numbers = atoms.map((_, i) => String(i + 1));
  const bonds = lines.slice(atomCount, atomCount + bondCount).map((line) => {
    const [a, b, type] = [0, 3, 6].map((from) => line.text.slice(from, from + 3).trim());
    return bondOf([a, b], type, numbers, line);
  });
  // These lines replace all the charges of the atom block.
  const charges = lines.filter(({ text }) => text.startsWith("M  CHG"));
  if (charges.length > 0) for (const atom of atoms) atom.formalCharge = 0;
  for (const line of charges) {
    const words = wordsOf(line.text).slice(3);
    for (let i = 0; i < words.length; i += 2)
      atoms[atomNumbered(words[i], numbers, line)].formalCharge = parseNumber(
        words[i + 1] ?? "",
        "a charge",
        line.place,
      );
  }
  return { atoms, bonds };
}

function readV3000(all: readonly Line[]): Entry {
  const lines: Line[] = [];
  for (const { text, place } of all.filter((line) => line.text.startsWith("M  V30 "))) {
    const begun = lines.at(-1)?.text.endsWith("-") ? lines.pop() : undefined;
    lines.push({ text: `${begun?.text.slice(0, -1) ?? ""}${text.slice(7).trimEnd()}`, place: begun?.place ?? place });
  }
  const block = (name: string): Line[] => {
    const [from, to] = ["BEGIN", "END"].map((mark) => lines.findIndex(({ text }) => text.trim() === `${mark} ${name}`));
    if (to < from) throw new InputError(`BEGIN ${name} has no END ${name}`, lines[from].place);
    return from < 0 ? [] : lines.slice(from + 1, to);
  };
  const numbers = block("ATOM").map(({ text }) => wordsOf(text)[0]);
  const atoms = block("ATOM").map(({ text, place }): EntryAtom => {
    const [, element, ...rest] = wordsOf(text);
    return {
      element,
      position: readPosition(rest, place),
      place,
      formalCharge: Number(/\bCHG=(-?\d+)/.exec(text)?.[1] ?? 0),
    };
  });
  const bonds = block("BOND").map((line) => {
    const [, type, a, b] = wordsOf(line.text);
    return bondOf([a, b], type, numbers, line);
  });
  return { atoms, bonds };
}

function bondOf(ends: readonly string[], type: string, numbers: readonly string[], line: Line): EntryBond {
  const atoms = ends.map((end) => atomNumbered(end, numbers, line));
  if (Object.hasOwn(ORDERS, type)) return { atoms, order: ORDERS[type] };
  throw new InputError(`a bond's type must be 1, 2, 3 or 4, got "${type}"`, line.place);
}

function atomNumbered(word: string, numbers: readonly string[], { place }: Line): number {
  const index = numbers.indexOf(String(Number(word)));
  if (index < 0) throw new InputError(`there is no atom "${word}"`, place);
  return index;
}
