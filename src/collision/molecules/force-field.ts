// With s the square of a distance, a pair of atoms has the energy A / s⁶ − B / s³ + C / s: Lennard-Jones's, and Coulomb's
// with a dielectric constant of 4 r. Each term is less its tangent at the cutoff, so energy and force both fade to 0 there.
import { ELEMENTS, type Element, POLAR_HYDROGEN } from "../../robots/molecules/elements.ts";
import { type Molecule, neighboursOf } from "../../robots/molecules/molecule.ts";

/** In ångströms. */
export const CUTOFF = 8;
/** In kcal Å² / mol, for two unit charges. */
export const COULOMB = 332.0637 / 4;
/** In kcal / (mol K). */
export const BOLTZMANN = 0.0019872043;

const LAST = CUTOFF * CUTOFF;
const [LEVEL_6, LEVEL_3, LEVEL_1] = [6, 3, 1].map((n) => (n + 1) / LAST ** n);
const [SLOPE_6, SLOPE_3, SLOPE_1] = [6, 3, 1].map((n) => n / LAST ** (n + 1));

export function wellsOf({ atoms, bonds }: Molecule): Element[] {
  const neighbours = neighboursOf(atoms.length, bonds);
  return atoms.map(({ element }, i) =>
    element === "H" && neighbours[i].some((other) => ["N", "O"].includes(atoms[other].element))
      ? POLAR_HYDROGEN
      : (ELEMENTS.get(element) as Element),
  );
}

export function pairEnergy(s: number, a: number, b: number, c: number): number {
  if (s >= LAST) return 0;
  const x = 1 / s;
  const x3 = x * x * x;
  return a * (x3 * x3 - LEVEL_6 + SLOPE_6 * s) - b * (x3 - LEVEL_3 + SLOPE_3 * s) + c * (x - LEVEL_1 + SLOPE_1 * s);
}

/** The derivative by s. */
export function pairSlope(s: number, a: number, b: number, c: number): number {
  if (s >= LAST) return 0;
  const x = 1 / s;
  const x3 = x * x * x;
  return a * (SLOPE_6 - 6 * x3 * x3 * x) - b * (SLOPE_3 - 3 * x3 * x) + c * (SLOPE_1 - x * x);
}

/** The second derivative by distance, of the van der Waals terms. */
export function pairStiffness(s: number, a: number, b: number): number {
  const x3 = 1 / (s * s * s);
  return ((156 * a * x3 - 42 * b) * x3) / s;
}

/**
 * A bound on −d²E/dt² for a pair that is never nearer than r, and whose relative speed and acceleration are at most
 * those given. It follows from E″ = e″ ṡ² + e′ s̈, with ṡ² ≤ 4 s v² and |s̈| ≤ 2 v² + 2 r a. Repulsion has e″ > 0, and so
 * drops out of the first part. Each term that is left falls with distance, so the nearest is the worst.
 */
export function pairBend(r: number, speed: number, acceleration: number, a: number, b: number, c: number): number {
  if (r >= CUTOFF) return 0;
  const x = 1 / (r * r);
  const x2 = x * x;
  const x4 = x2 * x2;
  const slope = 6 * a * x4 * x2 * x + 3 * b * x4 + Math.abs(c) * x2;
  return (48 * b * x4 + 8 * Math.abs(c) * x2 + 2 * slope) * speed * speed + 2 * slope * r * acceleration;
}
