import {
  type Conformation,
  conformationOf,
  type LinkShape,
  type Molecule,
  type MoleculeProblem,
  type Pose,
  pointCloud,
} from "cfree";
import { Vector3 } from "three";
import type { Play } from "./play.ts";
import { poseAlong, rowAt, UNMOVED } from "./rigid.ts";

/** The chemists' usual colours: red, green and blue. */
const COLORS = new Map([
  ["H", [0.95, 0.95, 0.95]],
  ["C", [0.42, 0.45, 0.5]],
  ["N", [0.2, 0.4, 1]],
  ["O", [1, 0.22, 0.2]],
  ["S", [1, 0.85, 0.15]],
  ["P", [1, 0.55, 0.1]],
]);
const OTHER = [0.25, 0.8, 0.35];
/** Radii in ångströms. */
const [ATOM, HYDROGEN, BOND] = [0.42, 0.26, 0.14];

/** Balls and sticks. The links are the atoms, and then the bonds, of which those that turn stand out. */
export function moleculePlay(problem: MoleculeProblem): Play {
  // A molecule from a file is complete.
  const { molecule, receptor } = problem as unknown as { molecule: Molecule; receptor?: Molecule };
  const { atoms, bonds } = molecule;
  const placeOf = ({ atoms: all }: Molecule, atom: number): Vector3 => new Vector3(...all[atom].position);
  const piece = (shape: LinkShape["shape"], color?: number[]): LinkShape[] => [{ shape, color, ...UNMOVED }];
  const balls = atoms.map(({ element }) => ({
    shapes: piece({ type: "sphere", radius: element === "H" ? HYDROGEN : ATOM }, COLORS.get(element) ?? OTHER),
  }));
  const sticks = bonds.map(({ atoms: [a, b], rotatable }) => ({
    shapes: piece({ type: "cylinder", radius: BOND, length: placeOf(molecule, a).distanceTo(placeOf(molecule, b)) }),
    paint: rotatable ? "robot" : "obstacle",
  }));
  const stanceOf = (conformation: Conformation | undefined): Pose[] => {
    const { positions } = conformationOf(problem, conformation);
    return [
      ...positions.map(([x, y, z]): Pose => ({ ...UNMOVED, position: [x, y, z] })),
      ...bonds.map(({ atoms: [a, b] }) => poseAlong(positions[a], positions[b])),
    ];
  };
  const points = receptor?.atoms.flatMap(({ element, position }) => (element === "H" ? [] : position));
  return {
    links: [...balls, ...sticks].map((link, index) => ({ ...link, name: String(index), visuals: [] })),
    setting: { obstacles: points ? [pointCloud({ points, radius: receptor?.bonds.length ? BOND : HYDROGEN })] : [] },
    threads: receptor?.bonds.map(({ atoms: ends }) => ends.map((atom) => placeOf(receptor, atom))),
    afloat: true,
    opening: stanceOf(problem.start),
    aim: "clearance" in problem.goal ? undefined : stanceOf(problem.goal),
    energy: { most: problem.maxEnergy, unit: "kcal/mol" },
    stanceAt: (result, instant) => stanceOf(rowAt(result, instant)),
    pensOf: () => (receptor ? [{ link: atoms.length >> 1, point: new Vector3() }] : []),
  };
}
