import { distance } from "../../math/vec3.ts";
import { KdTree } from "../../structures/kd-tree.ts";
import { ELEMENTS } from "./elements.ts";
import { type Atom, type Bond, highestOrders, neighboursOf } from "./molecule.ts";

type Placed = Pick<Atom, "element" | "position">;
type PlainBond = Omit<Bond, "rotatable">;

/** In ångströms: how much longer than the sum of the covalent radii a bond may be. */
const STRETCH = 0.4;
const LARGEST_RADIUS = 1.4;

/** The lengths below which a bond is triple, double and delocalised. */
const SHORT_BONDS: Readonly<Record<string, readonly number[]>> = {
  CC: [1.25, 1.37, 1.43],
  CN: [1.2, 1.3, 1.36],
  CO: [0, 1.29, 0],
  NN: [1.15, 1.29, 0],
  NO: [0, 1.29, 0],
};

/** The pairs of atoms that are near enough to be bonded. A hydrogen bonds only to the nearest. */
export function bondsByDistance(atoms: readonly Placed[]): [number, number][] {
  const points = atoms.map(({ position }) => Float64Array.from(position));
  const radii = atoms.map(({ element }) => ELEMENTS.get(element)?.covalentRadius ?? 0);
  const index = new KdTree(Array(3).fill({ weight: 1, wraps: false }));
  for (const point of points) index.add(point);
  const reaches = (i: number, j: number): boolean =>
    i !== j &&
    radii[i] * radii[j] > 0 &&
    distance(atoms[i].position, atoms[j].position) < radii[i] + radii[j] + STRETCH;
  return atoms.flatMap(({ element }, i) => {
    const near = index
      .near(points[i], Infinity, radii[i] + LARGEST_RADIUS + STRETCH)
      .filter((j) => atoms[j].element !== "H" && reaches(i, j));
    const partners = element === "H" ? near.slice(0, 1) : near.filter((j) => j < i).sort((a, b) => a - b);
    return partners.map((j): [number, number] => [j, i]);
  });
}

export function orderByLength(a: Placed, b: Placed): number {
  const length = distance(a.position, b.position);
  const rank = SHORT_BONDS[[a.element, b.element].sort().join("")]?.findIndex((limit) => length < limit) ?? -1;
  return [3, 2, 1.5][rank] ?? 1;
}

/** For each bond, whether a chemist would let it turn if it were in no ring. */
export function turnsFreely(atoms: readonly Placed[], bonds: readonly PlainBond[]): boolean[] {
  const neighbours = neighboursOf(atoms.length, bonds);
  const highest = highestOrders(atoms.length, bonds);
  const swings = (atom: number, other: number): boolean =>
    highest[atom] < 3 && neighbours[atom].some((next) => next !== other && atoms[next].element !== "H");
  const isAmide = (carbon: number, nitrogen: number): boolean =>
    atoms[carbon].element === "C" &&
    atoms[nitrogen].element === "N" &&
    neighbours[carbon].some((next) => "OS".includes(atoms[next].element) && highest[next] === 2);
  return bonds.map(
    ({ atoms: [a, b], order }) => order === 1 && swings(a, b) && swings(b, a) && !isAmide(a, b) && !isAmide(b, a),
  );
}

/** For each bond, whether it lies in a ring: whether it is on the cycle that some bond outside a spanning forest closes. */
export function ringBonds(count: number, bonds: readonly PlainBond[]): boolean[] {
  const neighbours = neighboursOf(count, bonds);
  const parents = new Int32Array(count).fill(-1);
  const depths = new Int32Array(count).fill(-1);
  for (let root = 0; root < count; root++) {
    if (depths[root] >= 0) continue;
    depths[root] = 0;
    const queue = [root];
    for (const atom of queue) {
      for (const next of neighbours[atom].filter((other) => depths[other] < 0)) {
        [parents[next], depths[next]] = [atom, depths[atom] + 1];
        queue.push(next);
      }
    }
  }
  const childOf = ([a, b]: readonly number[]): number => (parents[a] === b ? a : parents[b] === a ? b : -1);
  const ringAbove = new Uint8Array(count);
  for (const { atoms } of bonds.filter((bond) => childOf(bond.atoms) < 0)) {
    for (let [a, b] = atoms; a !== b; a = parents[a]) {
      if (depths[a] < depths[b]) [a, b] = [b, a];
      ringAbove[a] = 1;
    }
  }
  return bonds.map(({ atoms }) => childOf(atoms) < 0 || ringAbove[childOf(atoms)] === 1);
}
