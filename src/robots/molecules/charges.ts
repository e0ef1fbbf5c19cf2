import { type Bond, highestOrders, neighboursOf } from "./molecule.ts";

/** Electronegativity is a + b q + c q², in volts. A row holds a, b, c for sp³, and then for sp² and sp where they differ. */
const ELECTRONEGATIVITY: Readonly<Record<string, readonly number[]>> = {
  H: [7.17, 6.24, -0.56],
  C: [7.98, 9.18, 1.88, 8.79, 9.32, 1.51, 10.39, 9.45, 0.73],
  N: [11.54, 10.82, 1.36, 12.87, 11.15, 0.85, 15.68, 11.7, -0.27],
  O: [14.18, 12.92, 1.39, 17.07, 13.79, 0.47],
  F: [14.66, 13.85, 2.31],
  P: [8.9, 8.24, 0.96],
  S: [10.14, 9.13, 1.38],
  Cl: [11, 9.69, 1.35],
  Br: [10.08, 8.47, 1.16],
  I: [9.9, 7.96, 0.96],
};
const OF_A_PROTON = 20.02;
const ROUNDS = 6;

/**
 * Partial charges by Gasteiger and Marsili (1980): charge flows along each bond towards the more electronegative atom,
 * half as readily in each round. An element with no row keeps its formal charge.
 */
export function gasteigerCharges(
  elements: readonly string[],
  bonds: readonly Omit<Bond, "rotatable">[],
  formal: readonly number[],
): number[] {
  const neighbours = neighboursOf(elements.length, bonds);
  const highest = highestOrders(elements.length, bonds);
  const rows = elements.map((element, atom) => {
    const conjugated = element === "N" && neighbours[atom].length < 4 && neighbours[atom].some((n) => highest[n] > 1);
    const unsaturation = Math.max(Math.ceil(highest[atom]) - 1, conjugated ? 1 : 0);
    return ELECTRONEGATIVITY[element]?.slice(0, 3 * unsaturation + 3).slice(-3);
  });
  const ofCation = (atom: number): number =>
    elements[atom] === "H" ? OF_A_PROTON : rows[atom][0] + rows[atom][1] + rows[atom][2];
  const charges = [...formal];
  const conducting = bonds.filter(({ atoms }) => atoms.every((atom) => rows[atom]));
  for (let round = 1; round <= ROUNDS; round++) {
    const pulls = rows.map((row, atom) => row && row[0] + charges[atom] * (row[1] + charges[atom] * row[2]));
    for (const { atoms } of conducting) {
      const [donor, acceptor] = atoms.toSorted((a, b) => pulls[a] - pulls[b]);
      const flow = (pulls[acceptor] - pulls[donor]) / ofCation(donor) / 2 ** round;
      charges[donor] += flow;
      charges[acceptor] -= flow;
    }
  }
  return charges;
}
