// Between a molecule's states and the places of its atoms.
import {
  compose,
  frameAlong,
  fromAxes,
  invert,
  orientationOf,
  type Transform,
  transformPoint,
  translation,
} from "../../math/transform.ts";
import { cross, distance, normalize, subtract, type Vec3 } from "../../math/vec3.ts";
import { type Molecule, neighboursOf } from "../../robots/molecules/molecule.ts";
import { dihedralAngle, type TorsionTree } from "../../robots/molecules/torsion-tree.ts";
import type { State } from "../../spaces/space.ts";

export function positionsAt(tree: TorsionTree, state: State): Vec3[] {
  const flat = tree.place(state);
  return tree.chains.map((_, i) => [flat[3 * i], flat[3 * i + 1], flat[3 * i + 2]]);
}

/**
 * The state with the dihedral angles of another conformation, and with the anchor where that has it. `miss` is how far
 * its heavy atoms then are from the other's (RMS). Precondition: both have the same atoms in the same order.
 */
export function fitConformation(tree: TorsionTree, { atoms }: Molecule): { state: State; miss: number } {
  const own = tree.molecule.atoms;
  const places = atoms.map(({ position }) => position);
  const corners = anchorCorners(tree);
  const carry = compose(
    frameOf(corners.map((atom) => places[atom])),
    invert(frameOf(corners.map((atom) => own[atom].position))),
  );
  const angles = tree.torsions.map(({ dihedral }) => dihedralAngle(dihedral.map((atom) => places[atom])));
  const state = Float64Array.from([
    ...(tree.floats ? [...transformPoint(carry, tree.centre), ...orientationOf(carry)] : []),
    ...angles,
  ]);
  const squares = positionsAt(tree, state).flatMap((place, i) =>
    own[i].element === "H" ? [] : [distance(tree.floats ? place : transformPoint(carry, place), places[i]) ** 2],
  );
  return { state, miss: Math.sqrt(squares.reduce((sum, square) => sum + square, 0) / squares.length) };
}

/** Three atoms that are rigid with the anchor, and span as large a triangle as is easy to find. */
function anchorCorners({ molecule, chains, centre }: TorsionTree): number[] {
  const neighbours = neighboursOf(chains.length, molecule.bonds);
  const rigid = [...chains.keys()].filter((atom) =>
    [atom, ...neighbours[atom]].some((one) => chains[one].length === 0),
  );
  const heavy = rigid.filter((atom) => molecule.atoms[atom].element !== "H");
  const pool = heavy.length >= 3 ? heavy : rigid;
  const placeOf = (atom: number): Vec3 => molecule.atoms[atom].position;
  const best = (score: (place: Vec3) => number): number =>
    pool.reduce((one, other) => (score(placeOf(other)) > score(placeOf(one)) ? other : one));
  const first = best((place) => distance(place, centre));
  const second = best((place) => distance(place, placeOf(first)));
  const side = subtract(placeOf(second), placeOf(first));
  return [first, second, best((place) => Math.hypot(...cross(side, subtract(place, placeOf(first)))))];
}

function frameOf([origin, ahead, aside]: readonly Vec3[]): Transform {
  if (distance(origin, ahead) === 0) return translation(origin);
  const z = normalize(subtract(ahead, origin));
  const normal = cross(z, subtract(aside, origin));
  if (Math.hypot(...normal) < 1e-6) return frameAlong(z, origin);
  return fromAxes(cross(normalize(normal), z), normalize(normal), z, origin);
}
