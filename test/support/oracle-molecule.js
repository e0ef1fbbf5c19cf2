// A molecule's motion and energy, worked out from the manual. It shares no code with the library.

/** Radius and depth. */
const WELLS = { H: [1, 0.02], polar: [0.6, 0.0157], C: [2, 0.15], N: [1.75, 0.16], O: [1.6, 0.2], S: [2, 0.2] };
const CUTOFF = 8;

const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const inner = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const outer = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const apart = (a, b) => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);

/** Rodrigues's formula. */
function turned(point, origin, direction, angle) {
  const axis = direction.map((value) => value / (Math.hypot(...direction) || 1));
  const arm = minus(point, origin);
  const [across, along] = [outer(axis, arm), inner(axis, arm) * (1 - Math.cos(angle))];
  return origin.map((value, k) => value + arm[k] * Math.cos(angle) + across[k] * Math.sin(angle) + axis[k] * along);
}

function bondedTo({ atoms, bonds }) {
  const lists = atoms.map(() => []);
  for (const { atoms: ends } of bonds) for (const k of [0, 1]) lists[ends[k]].push(ends[1 - k]);
  return lists;
}

function wellsOf(molecule) {
  const bonded = bondedTo(molecule);
  return molecule.atoms.map(({ element, charge }, i) => {
    const polar = element === "H" && bonded[i].some((other) => "NO".includes(molecule.atoms[other].element));
    return [...WELLS[polar ? "polar" : element], charge];
  });
}

function pairEnergy(r, [radiusA, depthA, chargeA], [radiusB, depthB, chargeB]) {
  if (r >= CUTOFF) return 0;
  const faded = (power) => r ** -power - CUTOFF ** -power * (1 + (power / 2) * (1 - (r / CUTOFF) ** 2));
  const reach = radiusA + radiusB;
  const well = Math.sqrt(depthA * depthB) * (reach ** 12 * faded(12) - 2 * reach ** 6 * faded(6));
  return well + (332.0637 * chargeA * chargeB * faded(2)) / 4;
}

/** `rest` is the waypoint of the molecule as given. */
export class MoleculeOracle {
  constructor({ molecule, receptor }, names, rest) {
    Object.assign(this, { molecule, receptor, rest, bonded: bondedTo(molecule), wells: wellsOf(molecule) });
    const { atoms } = molecule;
    this.outerWells = receptor && wellsOf(receptor);
    const first = receptor ? 7 : 0;
    const hinges = names
      .slice(first)
      .map((name) => name.split("-").map((end) => atoms.findIndex((atom) => atom.name === end)));
    const isHinge = (a, b) => hinges.some((ends) => ends.includes(a) && ends.includes(b));
    const spread = (from, isOpen) => {
      const seen = new Set([from]);
      for (const atom of seen) for (const next of this.bonded[atom]) if (isOpen(atom, next)) seen.add(next);
      return [...seen];
    };
    // The anchor is the rigid group whose middle a pose places.
    const groups = atoms.map((_, atom) => spread(atom, (a, b) => !isHinge(a, b)));
    const middleOf = (group) =>
      [0, 1, 2].map((k) => group.reduce((sum, i) => sum + atoms[i].position[k], 0) / group.length);
    const anchor = receptor ? groups.findIndex((group) => apart(middleOf(group), rest) < 1e-9) : 0;
    this.torsions = hinges.map((ends, i) => {
      const sides = ends.map((end) => spread(end, (a, b) => !(ends.includes(a) && ends.includes(b))));
      const far = sides[0].includes(anchor) ? 1 : 0;
      return { column: first + i, near: ends[1 - far], far: ends[far], moved: sides[far] };
    });
    this.pairs = atoms.flatMap((_, i) => {
      const third = this.bonded[i].flatMap((j) => this.bonded[j]).flatMap((j) => this.bonded[j]);
      const changes = (j) =>
        this.torsions.some(
          ({ near, far, moved }) =>
            moved.includes(i) !== moved.includes(j) && ![i, j].some((atom) => atom === near || atom === far),
        );
      return [...Array(i).keys()].filter(changes).map((j) => [i, j, third.includes(j) ? 0.5 : 1]);
    });
  }

  positionsAt(row) {
    const places = this.molecule.atoms.map(({ position }) => position);
    for (const { column, near, far, moved } of this.torsions) {
      const [origin, axis] = [places[far], minus(places[far], places[near])];
      for (const atom of moved) places[atom] = turned(places[atom], origin, axis, row[column] - this.rest[column]);
    }
    if (!this.receptor) return places;
    const [axis, centre] = [row.slice(3, 6), this.rest.slice(0, 3)];
    const angle = 2 * Math.atan2(Math.hypot(...axis), row[6]);
    return places.map((place) => turned(place, centre, axis, angle).map((value, k) => value + row[k] - centre[k]));
  }

  energyAt(row) {
    const places = this.positionsAt(row);
    let energy = 0;
    for (const [i, j, scale] of this.pairs)
      energy += scale * pairEnergy(apart(places[i], places[j]), this.wells[i], this.wells[j]);
    for (const [j, { position }] of this.receptor?.atoms.entries() ?? [])
      for (let i = 0; i < places.length; i++) {
        const r = apart(places[i], position);
        if (r < CUTOFF) energy += pairEnergy(r, this.wells[i], this.outerWells[j]);
      }
    return energy;
  }

  clearanceAt(row) {
    return Math.min(
      ...this.positionsAt(row).map((place) =>
        Math.min(...this.receptor.atoms.map(({ position }) => apart(place, position))),
      ),
    );
  }

  /** Straight, and with a turn at an even rate. */
  between(from, to, share) {
    const row = from.map((value, i) => value + share * (to[i] - value));
    if (!this.receptor) return row;
    const cosine = [3, 4, 5, 6].reduce((sum, i) => sum + from[i] * to[i], 0);
    const angle = Math.acos(Math.min(1, Math.abs(cosine))) || 1e-9;
    const [early, late] = [1 - share, share].map((part) => Math.sin(part * angle) / Math.sin(angle));
    for (const i of [3, 4, 5, 6]) row[i] = early * from[i] + Math.sign(cosine) * late * to[i];
    return row;
  }

  peakAlong(waypoints, steps) {
    const shares = Array.from({ length: steps + 1 }, (_, step) => step / steps);
    return Math.max(
      ...waypoints
        .slice(1)
        .flatMap((to, i) => shares.map((share) => this.energyAt(this.between(waypoints[i], to, share)))),
    );
  }

  /** The most that any bond's length, in ångströms, and any bond angle, in radians, differ from the molecule's own. */
  strainOf(places) {
    const given = this.molecule.atoms.map(({ position }) => position);
    const angleAt = (some, a, b, c) => {
      const [one, other] = [minus(some[a], some[b]), minus(some[c], some[b])];
      return Math.atan2(Math.hypot(...outer(one, other)), inner(one, other));
    };
    const lengths = this.molecule.bonds.map(
      ({ atoms: [a, b] }) => apart(places[a], places[b]) - apart(given[a], given[b]),
    );
    const angles = this.bonded.flatMap((near, b) =>
      near.flatMap((a) => near.map((c) => angleAt(places, a, b, c) - angleAt(given, a, b, c))),
    );
    return [lengths, angles].map((changes) => Math.max(...changes.map(Math.abs)));
  }
}
