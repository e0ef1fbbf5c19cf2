// Seeded assemblies in the plane whose parts fit with no play, as the content of problem files.
import { rectangle } from "./oracle-outlines.js";

const STEPS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** Cells of a grid, shared out among parts that grow by random walks, and so hook round each other. `owners[y][x]` is a part's number. */
export function tiling(random, side, count) {
  const owners = Array.from({ length: side }, () => Array(side).fill(-1));
  const draw = (most) => Math.floor(most * random());
  for (let left = side * side, seeded = 0; left > 0; ) {
    let [x, y] = [draw(side), draw(side)];
    if (seeded < count) {
      if (owners[y][x] >= 0) continue;
      owners[y][x] = seeded++;
      left--;
    }
    const owner = owners[y][x];
    for (let tries = owner < 0 ? 0 : side; tries > 0; tries--) {
      const [dx, dy] = STEPS[draw(4)];
      if (owners[y + dy]?.[x + dx] !== -1) continue;
      [x, y] = [x + dx, y + dy];
      owners[y][x] = owner;
      left--;
    }
  }
  return owners;
}

/** A part is one polygon if its outline is one ring, and else a square for each cell. All is sheared and turned. */
export function partsOf(owners, random) {
  const [shear, angle] = [random() - 0.5, 7 * random()];
  const cells = owners.flatMap((row, y) => row.map((owner, x) => ({ owner, corners: rectangle(x, y, x + 1, y + 1) })));
  return [...new Set(owners.flat())].flatMap((part) => {
    const squares = cells.filter(({ owner }) => owner === part).map(({ corners }) => corners);
    const sides = squares.flatMap((corners) => corners.map((from, i) => [from, corners[(i + 1) % 4]]));
    const all = new Set(sides.map(String));
    const outer = sides.filter(([from, to]) => !all.has(String([to, from])));
    const next = new Map(outer.map(([from, to]) => [String(from), to]));
    const ring = [outer[0][0]];
    while (ring.length < outer.length) ring.push(next.get(String(ring.at(-1))));
    const rings = new Set(ring.map(String)).size === outer.length ? [ring] : squares;
    return rings.map((corners) => ({ name: `p${part}`, polygon: corners.map(([x, y]) => [x + shear * y, y]), angle }));
  });
}

/** A square, cut again and again along lines at any angle. */
export function shards(random, count) {
  const rings = [rectangle(0, 0, 9, 9)];
  while (rings.length < count) {
    const ring = rings.shift();
    const [i, k] = [0, Math.floor(ring.length / 2)];
    const [a, b] = [i, k].map((side) => {
      const share = 0.3 + 0.4 * random();
      return ring[side].map((value, axis) => value + share * (ring[side + 1][axis] - value));
    });
    rings.push([...ring.slice(i + 1, k + 1), b, a], [...ring.slice(k + 1), ring[0], a, b]);
  }
  return rings.map((polygon, part) => ({ name: `p${part}`, polygon }));
}
