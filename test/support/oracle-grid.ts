// Grids by brute force. A map is `{size, blocked, rate}`, and whole numbers are the cells' centres.

export function cellsOf(size) {
  return size.reduce(
    (cells, side) => Array.from({ length: side }, (_, i) => cells.map((cell) => [...cell, i])).flat(),
    [[]],
  );
}

/** Blocks and specks. `values` and `costs` run along x first. */
export function randomMap(dice, size, { weighted = false, clutter = dice.between(0, 0.3) } = {}) {
  const cells = cellsOf(size);
  const blocks = Array.from({ length: dice.whole(0, 4) }, () =>
    size.map((side) => [dice.whole(0, side - 1), dice.whole(0, side / 3)]),
  );
  const inBlock = (cell) =>
    blocks.some((block) => block.every(([from, more], i) => cell[i] >= from && cell[i] <= from + more));
  const values = cells.map((cell) => Number(inBlock(cell) || dice.chance(clutter)));
  return mapOf(size, values, weighted ? cells.map(() => dice.pick([0.5, 1, 1, 2.25, 7])) : undefined);
}

export function mapOf(size, values, costs) {
  const indexOf = (cell) =>
    cell.every((at, i) => at >= 0 && at < size[i]) ? cell[0] + size[0] * (cell[1] + size[1] * (cell[2] ?? 0)) : -1;
  const [width, height, depth] = size;
  return {
    size,
    values,
    costs,
    indexOf,
    options: { width, height, depth, costs },
    blocked: (cell) => values[indexOf(cell)] !== 0,
    rate: (cell) => costs?.[indexOf(cell)] ?? 1,
  };
}

/** From a point to the blocked cells and the edge. */
export function clearanceOn(map, point) {
  map.cells ??= cellsOf(map.size);
  let least = Math.max(0, Math.min(...point.flatMap((at, i) => [at + 0.5, map.size[i] - 0.5 - at])));
  for (const [index, cell] of map.cells.entries()) {
    if (!map.values[index] || Math.abs(cell[0] - point[0]) > least + 1) continue;
    least = Math.min(least, Math.hypot(...cell.map((at, i) => Math.max(0, Math.abs(at - point[i]) - 0.5))));
  }
  return least;
}

/** The least clearance at points this far apart along a path. */
export function clearanceAlongPath(map, path, spacing = 0.1) {
  let least = clearanceOn(map, path[0]);
  for (const [i, to] of path.slice(1).entries()) {
    const steps = 2 * Math.ceil(Math.hypot(...to.map((at, k) => at - path[i][k])) / spacing / 2);
    for (let step = 1; step <= steps; step++)
      least = Math.min(
        least,
        clearanceOn(
          map,
          path[i].map((at, k) => at + ((to[k] - at) * step) / steps),
        ),
      );
  }
  return least;
}

/** The cost from every cell to the nearest goal, by Bellman and Ford. */
export function costsToGoals(map, goals, { radius = 0, straight = false, cutCorners = false, hops = false } = {}) {
  const cells = cellsOf(map.size);
  const open = cells.map((cell) => (radius === 0 ? !map.blocked(cell) : clearanceOn(map, cell) > radius));
  const steps = cellsOf(map.size.map(() => 3))
    .map((step) => step.map((at) => at - 1))
    .filter((step) => (straight ? Math.hypot(...step) === 1 : step.some(Boolean)));
  const corners = cellsOf(map.size.map(() => 2));
  const links = cells.map((cell, index) =>
    (open[index] ? steps : []).flatMap((step) => {
      const to = cell.map((at, i) => at + step[i]);
      if (!open[map.indexOf(to)]) return [];
      const shut = corners.filter((corner) => !open[map.indexOf(cell.map((at, i) => at + corner[i] * step[i]))]);
      if (shut.length > Number(cutCorners)) return [];
      return [[map.indexOf(to), hops ? 1 : (Math.hypot(...step) * (map.rate(cell) + map.rate(to))) / 2]];
    }),
  );
  const costs = cells.map(() => Infinity);
  const queue = goals.map(map.indexOf).filter((goal) => open[goal]);
  for (const goal of queue) costs[goal] = 0;
  for (const from of queue) {
    for (const [to, cost] of links[from]) {
      if (costs[from] + cost >= costs[to] - 1e-12) continue;
      costs[to] = costs[from] + cost;
      queue.push(to);
    }
  }
  return { at: (cell) => costs[map.indexOf(cell)], open: cells.filter((_, index) => open[index]) };
}
