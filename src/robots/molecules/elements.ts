/** In ångströms and kcal/mol. */
export interface Element {
  /** Two atoms are bonded at about the sum of these. 0 for an ion, which bonds to nothing. */
  readonly covalentRadius: number;
  /** Two atoms attract each other most at the sum of these. */
  readonly radius: number;
  /** Of that well, between two atoms of the element. */
  readonly depth: number;
}

const element = (covalentRadius: number, radius: number, depth: number): Element => ({ covalentRadius, radius, depth });
const SMALL_ION = element(0, 0.7, 0.55);

/** The wells follow AutoDock 4 (Huey et al., 2007), and a like element's where it has none. */
export const ELEMENTS: ReadonlyMap<string, Element> = new Map(
  Object.entries({
    H: element(0.31, 1, 0.02),
    B: element(0.84, 2, 0.15),
    C: element(0.76, 2, 0.15),
    N: element(0.71, 1.75, 0.16),
    O: element(0.66, 1.6, 0.2),
    F: element(0.57, 1.545, 0.08),
    Si: element(1.11, 2.1, 0.2),
    P: element(1.07, 2.1, 0.2),
    S: element(1.05, 2, 0.2),
    Cl: element(1.02, 2.045, 0.276),
    Se: element(1.2, 2.1, 0.2),
    Br: element(1.2, 2.165, 0.389),
    I: element(1.39, 2.36, 0.55),
    Na: element(0, 1, 0.55),
    K: element(0, 1.4, 0.55),
    Ca: element(0, 1, 0.55),
    ...Object.fromEntries(["Li", "Mg", "Mn", "Fe", "Co", "Ni", "Cu", "Zn", "Cd", "Hg"].map((ion) => [ion, SMALL_ION])),
  }),
);

/** A hydrogen on nitrogen or oxygen is small enough to make a hydrogen bond. */
export const POLAR_HYDROGEN = element(0.31, 0.6, 0.0157);

/** `CL` and `cl` are `Cl`, and deuterium is hydrogen. */
export function symbolOf(written: string): string {
  const symbol = written.slice(0, 1).toUpperCase() + written.slice(1).toLowerCase();
  return symbol === "D" ? "H" : symbol;
}
