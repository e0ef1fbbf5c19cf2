import {
  expectAwaited,
  expectCount,
  expectFlag,
  expectKeys,
  expectNumber,
  expectNumbers,
  show,
} from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { expectVec3 } from "../../math/pose.ts";
import { distance } from "../../math/vec3.ts";
import { bondsByDistance, orderByLength, ringBonds, turnsFreely } from "./bonds.ts";
import { gasteigerCharges } from "./charges.ts";
import { ELEMENTS, symbolOf } from "./elements.ts";
import type { Atom, Bond, Molecule, MoleculeDescription } from "./molecule.ts";

type Placed = Pick<Atom, "element" | "position">;

/** In ångströms. No bond is nearly this short. */
const SHORTEST_BOND = 0.4;

const made = new WeakSet<MoleculeDescription>();

/** Checks a description, and works out the bonds, charges and names that it leaves out. */
export function createMolecule(description: MoleculeDescription): Molecule {
  if (made.has(description)) return description as Molecule;
  expectAwaited(description, "the molecule");
  expectKeys(description, ["atoms", "bonds", "warnings"], "the molecule");
  const given = description.atoms;
  if (!Array.isArray(given) || given.length === 0)
    throw new InputError(`a molecule needs a list of atoms, got ${show(given)}`);
  const placed = given.map(readAtom);
  const warnings = [...(description.warnings ?? [])];
  const bonds = readBonds(placed, description.bonds ?? bondsByDistance(placed).map((atoms) => ({ atoms })), warnings);
  const charges = chargesOf(description, placed, bonds, warnings);
  const names = uniqueNames(description, placed);
  const molecule = {
    atoms: placed.map((atom, i) => ({ ...atom, charge: charges[i], name: names[i] })),
    bonds,
    warnings,
  };
  made.add(molecule);
  return molecule;
}

export function expectElement(written: unknown): string {
  const symbol = symbolOf(String(written));
  if (ELEMENTS.has(symbol)) return symbol;
  throw new InputError(`the element ${show(written)} is not one of ${[...ELEMENTS.keys()].join(", ")}`);
}

function readAtom(atom: MoleculeDescription["atoms"][number], index: number): Placed {
  const what = `atom ${index + 1}`;
  expectKeys(atom, ["element", "position", "charge", "formalCharge", "name", "residue"], what);
  return { element: expectElement(atom.element), position: expectVec3(atom.position, `the position of ${what}`) };
}

function readBonds(
  placed: readonly Placed[],
  given: Required<MoleculeDescription>["bonds"],
  warnings: string[],
): Bond[] {
  if (!Array.isArray(given)) throw new InputError(`bonds must be a list, got ${show(given)}`);
  const seen = new Set<number>();
  const bonds = given.map((bond, index): Omit<Bond, "rotatable"> => {
    const what = `bond ${index + 1}`;
    expectKeys(bond, ["atoms", "order", "rotatable"], what);
    const [a, b] = expectNumbers(bond.atoms, 2, `the atoms of ${what}`).map((end) =>
      expectCount(end, `an atom of ${what}`),
    );
    if (Math.max(a, b) >= placed.length) throw new InputError(`${what} joins an atom that the molecule does not have`);
    if (distance(placed[a].position, placed[b].position) < SHORTEST_BOND)
      throw new InputError(`${what} joins two atoms at one place; a molecule needs coordinates in space, in ångströms`);
    const key = Math.min(a, b) * placed.length + Math.max(a, b);
    if (seen.has(key)) throw new InputError(`${what} joins two atoms that an earlier bond joins`);
    seen.add(key);
    const { order = orderByLength(placed[a], placed[b]), rotatable = false } = bond;
    if (![1, 1.5, 2, 3].includes(order))
      throw new InputError(`the order of ${what} must be 1, 1.5, 2 or 3, got ${show(order)}`);
    expectFlag(rotatable, `${what}: rotatable`);
    return { atoms: [a, b], order };
  });
  const [inRing, free] = [ringBonds(placed.length, bonds), turnsFreely(placed, bonds)];
  const held = given.filter(({ rotatable }, i) => rotatable && inRing[i]).length;
  if (held > 0) warnings.push(`rings are rigid, so ${held} of the bonds that are marked as rotatable will not turn`);
  return bonds.map((bond, i) => ({ ...bond, rotatable: !inRing[i] && (given[i].rotatable ?? free[i]) }));
}

function chargesOf(
  { atoms }: MoleculeDescription,
  placed: readonly Placed[],
  bonds: readonly Bond[],
  warnings: string[],
): number[] {
  if (atoms.some(({ charge }) => charge !== undefined))
    return atoms.map(({ charge }, i) => expectNumber(charge, `the charge of atom ${i + 1}`));
  const elements = placed.map(({ element }) => element);
  if (!elements.includes("H") && elements.includes("C"))
    warnings.push("there are no hydrogens and no partial charges, so the Coulomb energy is only a rough guess");
  const formal = atoms.map(({ formalCharge = 0 }, i) =>
    expectNumber(formalCharge, `the formal charge of atom ${i + 1}`),
  );
  return gasteigerCharges(elements, bonds, formal);
}

/** The first scheme that tells all atoms apart. */
function uniqueNames({ atoms }: MoleculeDescription, placed: readonly Placed[]): string[] {
  const schemes = [
    atoms.map(({ name }) => name),
    atoms.map(({ name, residue }) => name && residue && `${residue}.${name}`),
  ];
  const unique = schemes.find((names) => names.every(Boolean) && new Set(names).size === atoms.length);
  return unique?.map(String) ?? placed.map(({ element }, i) => `${element}${i + 1}`);
}
