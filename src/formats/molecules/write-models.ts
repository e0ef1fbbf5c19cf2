import type { Molecule } from "../../robots/molecules/molecule.ts";

export const FILM_TITLE = "TITLE     A PATH PLANNED BY CFREE";

/** What `uniqueNames` makes of a chain, a residue and an atom, as in `A.ALA2.CA`. */
const IN_RESIDUE = /^(?:(\w)\.)?(\w{3})(\d{1,4})\.(.*)$/;

/** A PDB file with one model for each conformation, which a viewer plays as a film. Each lists x, y, z of every atom. */
export function writeModels(
  { atoms, bonds }: Molecule,
  conformations: readonly (readonly (readonly number[])[])[],
): string {
  const serial = (index: number): string => String(index + 1).padStart(5);
  const heads = atoms.map(({ name, element }, i) => {
    const [, chain = " ", residue = "UNL", number = "1", own = name] = IN_RESIDUE.exec(name) ?? [];
    const short = /^[!-~]{1,4}$/.test(own) ? own : element;
    const padded = (short.length < 4 && element.length === 1 ? ` ${short}` : short).padEnd(4);
    return `${residue === "UNL" ? "HETATM" : "ATOM  "}${serial(i)} ${padded} ${residue} ${chain}${number.padStart(4)}    `;
  });
  const models = conformations.flatMap((positions, model) => [
    `MODEL    ${serial(model)}`,
    ...positions.map((position, i) => {
      const place = position.map((value) => value.toFixed(3).slice(0, 8).padStart(8)).join("");
      return `${heads[i]}${place}  1.00  0.00${atoms[i].element.toUpperCase().padStart(12)}`;
    }),
    "ENDMDL",
  ]);
  return [FILM_TITLE, ...models, ...bonds.map((bond) => `CONECT${bond.atoms.map(serial).join("")}`), "END", ""].join(
    "\n",
  );
}
