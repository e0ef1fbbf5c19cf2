import { InputError } from "../../errors/input-error.ts";
import { compose, fromPose, identity, rotation, type Transform } from "../../math/transform.ts";
import { add, cross, distance, dot, norm, normalize, ORIGIN, scale, subtract, type Vec3 } from "../../math/vec3.ts";
import type { State } from "../../spaces/space.ts";
import { UnionFind } from "../../structures/union-find.ts";
import { type Molecule, neighboursOf } from "./molecule.ts";

/** The numbers of a pose, which come first in the state of a molecule that floats. */
const POSE_SIZE = 7;

export interface Torsion {
  readonly name: string;
  /** The ends of its bond. `far` turns, with all beyond it. */
  readonly near: number;
  readonly far: number;
  /** The four atoms of its dihedral angle. */
  readonly dihedral: readonly number[];
  /** That angle in the molecule as given. */
  readonly rest: number;
  readonly axis: Vec3;
}

/**
 * A molecule as rigid groups that are joined by torsions (Zhang and Kavraki, 2002). Group 0, the anchor, is the most
 * central one. A state is the anchor's pose, if the molecule floats, and then the dihedral angles.
 */
export class TorsionTree {
  readonly names: readonly string[];
  /** In the order of their bonds. */
  readonly torsions: readonly Torsion[];
  /** For each atom, the torsions that move it, from the anchor outward. Atoms of one group share a list. */
  readonly chains: readonly (readonly number[])[];
  /** Where the torsions begin in a state. */
  readonly first: number;
  /** The middle of the anchor's atoms, as given. A pose turns the molecule about it, and then puts it at a place. */
  readonly centre: Vec3;
  /** Torsions, each after those that move it. */
  private readonly outward: number[] = [];
  /** Of the anchor, and then of what each torsion turns. They act on the atoms as given. */
  private readonly frames: Transform[];

  constructor(
    readonly molecule: Molecule,
    readonly floats: boolean,
  ) {
    const { atoms, bonds } = molecule;
    const neighbours = neighboursOf(atoms.length, bonds);
    const ends = bonds.flatMap((bond) =>
      bond.rotatable && bond.atoms.every((end) => neighbours[end].length > 1) ? [bond.atoms] : [],
    );
    const chains: number[][] = Array(atoms.length);
    const torsions: Torsion[] = Array(ends.length);
    const queue = [centralAtom(molecule, neighbours)];
    chains[queue[0]] = [];
    for (const near of queue) {
      for (const far of neighbours[near].filter((atom) => !chains[atom])) {
        const index = ends.findIndex((pair) => pair.includes(near) && pair.includes(far));
        chains[far] = index < 0 ? chains[near] : [...chains[near], index];
        queue.push(far);
        if (index < 0) continue;
        torsions[index] = torsionAbout(molecule, neighbours, near, far);
        this.outward.push(index);
      }
    }
    this.torsions = torsions;
    this.chains = chains;
    this.first = floats ? POSE_SIZE : 0;
    this.names = [...(floats ? ["x", "y", "z", "qx", "qy", "qz", "qw"] : []), ...torsions.map(({ name }) => name)];
    this.centre = middleOf(atoms.flatMap(({ position }, i) => (chains[i].length === 0 ? [position] : [])));
    this.frames = Array.from({ length: torsions.length + 1 }, identity);
  }

  /** The state of the molecule as given. */
  get rest(): State {
    return Float64Array.from([
      ...(this.floats ? [...this.centre, 0, 0, 0, 1] : []),
      ...this.torsions.map(({ rest }) => rest),
    ]);
  }

  /** Writes x, y, z of each atom. */
  place(state: State, out: Float64Array = new Float64Array(3 * this.chains.length)): Float64Array {
    const { frames, chains, torsions } = this;
    const { atoms } = this.molecule;
    if (this.floats) {
      const pose = fromPose(ORIGIN, [state[3], state[4], state[5], state[6]]);
      frames[0] = carrying(pose, this.centre, [state[0], state[1], state[2]]);
    }
    for (const index of this.outward) {
      const { near, far, axis, rest } = torsions[index];
      const turn = carrying(rotation(axis, state[this.first + index] - rest), atoms[far].position, atoms[far].position);
      compose(frames[groupOf(chains[near])], turn, frames[index + 1]);
    }
    for (let i = 0; i < atoms.length; i++) {
      const frame = frames[groupOf(chains[i])];
      const p = atoms[i].position;
      for (let k = 0; k < 3; k++)
        out[3 * i + k] = frame[3 * k] * p[0] + frame[3 * k + 1] * p[1] + frame[3 * k + 2] * p[2] + frame[9 + k];
    }
    return out;
  }

  /**
   * For each torsion of an atom's chain, a bound on the atom's distance from its axis in every conformation. One more
   * number comes first: the same for the anchor's centre.
   */
  leversOf(atom: number): number[] {
    const { atoms } = this.molecule;
    const levers: number[] = [];
    let [point, beyond] = [atoms[atom].position, 0];
    for (const index of this.chains[atom].toReversed()) {
      const { far, axis } = this.torsions[index];
      const arm = subtract(point, atoms[far].position);
      levers.unshift(norm(cross(axis, arm)) + beyond);
      [point, beyond] = [atoms[far].position, beyond + norm(arm)];
    }
    return [distance(point, this.centre) + beyond, ...levers];
  }
}

function groupOf(chain: readonly number[]): number {
  return chain.length === 0 ? 0 : chain[chain.length - 1] + 1;
}

/** Gives a rotation the shift with which it takes `from` to `to`. */
function carrying(turn: Transform, from: Vec3, to: Vec3): Transform {
  for (let k = 0; k < 3; k++)
    turn[9 + k] = to[k] - turn[3 * k] * from[0] - turn[3 * k + 1] * from[1] - turn[3 * k + 2] * from[2];
  return turn;
}

function middleOf(points: readonly Vec3[]): Vec3 {
  return scale(points.reduce(add), 1 / points.length);
}

/** By the IUPAC's convention: 0 is cis, and it grows clockwise when seen along the middle bond. */
export function dihedralAngle([a, b, c, d]: readonly Vec3[]): number {
  const axis = normalize(subtract(c, b));
  const [before, after] = [cross(subtract(b, a), axis), cross(axis, subtract(d, c))];
  return Math.atan2(dot(cross(before, after), axis), dot(before, after));
}

/** The middle of a longest chain of bonds. */
function centralAtom({ atoms, bonds }: Molecule, neighbours: readonly number[][]): number {
  const pieces = new UnionFind(atoms.length);
  for (const bond of bonds) pieces.union(...bond.atoms);
  const apart = atoms.findIndex((_, i) => pieces.find(i) !== pieces.find(0));
  if (apart >= 0)
    throw new InputError(
      `molecule: it must be one piece, but no bonds lead from ${atoms[0].name} to ${atoms[apart].name}`,
    );
  const longestFrom = (start: number): number[] => {
    const parents = new Map([[start, start]]);
    for (const atom of parents.keys())
      for (const next of neighbours[atom]) if (!parents.has(next)) parents.set(next, atom);
    const chain = [...parents.keys()].slice(-1);
    while (chain[chain.length - 1] !== start) chain.push(parents.get(chain[chain.length - 1]) as number);
    return chain;
  };
  const longest = longestFrom(longestFrom(0)[0]);
  return longest[longest.length >> 1];
}

function torsionAbout({ atoms }: Molecule, neighbours: readonly number[][], near: number, far: number): Torsion {
  // A peptide's backbone comes first, so that its torsions are φ and ψ.
  const rank = (atom: number): number =>
    (/(^|\.)(N|CA|C)$/.test(atoms[atom].name) ? 0 : atoms[atom].element === "H" ? 2 : 1) * atoms.length + atom;
  const beyond = (end: number, other: number): number =>
    neighbours[end].filter((atom) => atom !== other).sort((a, b) => rank(a) - rank(b))[0];
  const dihedral = [beyond(near, far), near, far, beyond(far, near)];
  return {
    name: `${atoms[Math.min(near, far)].name}-${atoms[Math.max(near, far)].name}`,
    near,
    far,
    dihedral,
    rest: dihedralAngle(dihedral.map((atom) => atoms[atom].position)),
    axis: normalize(subtract(atoms[far].position, atoms[near].position)),
  };
}
