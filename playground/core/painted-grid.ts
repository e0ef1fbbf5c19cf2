import { createGrid, type FleetProblem, type Grid, type Problem } from "cfree";

/** Whether each painted cell is blocked, by its place when the cells are counted row by row. */
export type PaintedCells = Readonly<Record<number, boolean>>;

/** The last painting of each map. While it stays the same, so does its grid, with all that was prepared for it. */
const latest = new WeakMap<Grid, { readonly key: string; readonly grid: Grid }>();
const originals = new WeakMap<Grid, { readonly values: Int8Array; readonly costs?: Float32Array }>();

export function gridOf(problem: Problem | FleetProblem): Grid | undefined {
  return "task" in problem ? problem.grid : problem.world?.grid;
}

export function paintedGrid(grid: Grid, cells: PaintedCells): Grid {
  const key = JSON.stringify(cells);
  const last = latest.get(grid);
  if (last?.key === key) return last.grid;
  const original = originals.get(grid) ?? contentsOf(grid);
  originals.set(grid, original);
  const values = original.values.slice();
  for (const [cell, blocked] of Object.entries(cells)) values[Number(cell)] = Number(blocked);
  const { width, height, inMetres, resolution, origin, yaw } = grid;
  const painted = createGrid(values, {
    width,
    height,
    costs: original.costs,
    ...(inMetres && { resolution, origin, yaw }),
  });
  latest.set(grid, { key, grid: painted });
  return painted;
}

/** As a PGM image, which a problem file can name. In metres y points up, so its last row comes first. */
export function imageOf(grid: Grid): Blob {
  const { width, height, inMetres } = grid;
  const greys = Uint8Array.from(contentsOf(grid).values, (value) => (value < 0 ? 128 : value > 0 ? 0 : 255));
  const rows = Array.from({ length: height }, (_, y) => greys.subarray(y * width, (y + 1) * width));
  return new Blob([`P5\n${width} ${height}\n255\n`, ...(inMetres ? rows.reverse() : rows)]);
}

/** In the form that `createGrid` takes. An unknown cell that may be entered counts as free. */
function contentsOf(grid: Grid): { values: Int8Array; costs?: Float32Array } {
  const count = grid.width * grid.height;
  const [values, costs] = [new Int8Array(count), new Float32Array(count).fill(1)];
  for (let i = 0; i < count; i++) {
    const cell = [i % grid.width, Math.floor(i / grid.width)];
    const cost = grid.costOf(cell);
    if (cost < Infinity) costs[i] = cost;
    else values[i] = grid.stateOf(cell) === "unknown" ? -1 : 1;
  }
  return { values, costs: costs.some((cost) => cost !== 1) ? costs : undefined };
}
