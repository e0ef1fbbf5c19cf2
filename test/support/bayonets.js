// Bayonet couplings of two meshes, as the content of problem files. The lugs fill their slots exactly.
const [RADIUS, WALL, LUG] = [0.02, 0.028, 0.026];

/**
 * The surface of a set of cells, each between two radii, two of `sectors` angles and two heights.
 * `isFull(ring, sector, layer)` tells which belong to it.
 */
function turned(radii, sectors, heights, isFull) {
  const has = (ring, sector, layer) =>
    ring >= 0 &&
    ring < radii.length - 1 &&
    layer >= 0 &&
    layer < heights.length - 1 &&
    isFull(ring, (sector + sectors) % sectors, layer);
  const pointAt = ([ring, sector, layer]) => {
    const angle = (2 * Math.PI * (sector % sectors)) / sectors;
    return [radii[ring] * Math.cos(angle), radii[ring] * Math.sin(angle), heights[layer]];
  };
  const vertices = [];
  for (const ring of radii.keys())
    for (let sector = 0; sector < sectors; sector++)
      for (const layer of heights.keys())
        for (const [axis, side] of [0, 1, 2].flatMap((axis) => [
          [axis, 0],
          [axis, 1],
        ])) {
          const cell = [ring, sector, layer];
          if (!has(...cell) || has(...cell.with(axis, cell[axis] + 2 * side - 1))) continue;
          const [a, b, c, d] = [
            [0, 0],
            [1, 0],
            [1, 1],
            [0, 1],
          ].map((steps) => pointAt(cell.map((index, k) => index + [side, ...steps][(k - axis + 3) % 3])));
          for (const corners of [
            [a, b, c],
            [a, c, d],
          ])
            if (new Set(corners.map(String)).size === 3) vertices.push(...(side ? corners : corners.reverse()));
        }
  return { vertices, triangles: Array.from({ length: vertices.length / 3 }, (_, i) => [3 * i, 3 * i + 1, 3 * i + 2]) };
}

/**
 * A lug is a twenty-fourth of a turn wide, and its slot lets it go after `travel` more of these.
 * `play` lies between the plug and the bore, and `pose` is that of the whole.
 */
export function bayonet({ lugs = 3, sectors = 24, travel = 3, play = 0.0004, pose = {} } = {}) {
  const along = (sector) => Math.floor((24 * (sector % (sectors / lugs))) / sectors);
  const plug = turned(
    [0, RADIUS, LUG],
    sectors,
    [0, 0.01, 0.018, 0.05],
    (ring, sector, layer) => ring === 0 || (layer === 1 && along(sector) === 0),
  );
  const isSlot = (sector, layer) =>
    (layer === 2 && along(sector) <= travel) || (layer === 3 && along(sector) === travel);
  const socket = turned(
    [0, RADIUS + play, WALL],
    sectors,
    [-0.005, 0, 0.01, 0.018, 0.03],
    (ring, sector, layer) => layer === 0 || (ring === 1 && !isSlot(sector, layer)),
  );
  return {
    task: "assembly",
    parts: [
      { name: "socket", mesh: socket, ...pose },
      { name: "plug", mesh: plug, ...pose },
    ],
    fixed: "socket",
  };
}
