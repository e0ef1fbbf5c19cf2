import { BLOCKED, Grid } from "../../../../src/geometry/grid/grid.ts";
import { Random } from "../../../../src/math/random.ts";
import { Bitmap } from "../../../../src/planners/potential/numerical/bitmap.ts";
import { cellsOf } from "../../../support/oracle-grid.ts";

export const stepsBetween = (a, b) => a.reduce((sum, at, axis) => sum + Math.abs(at - b[axis]), 0);

export const neighboursOf = (cell) => cell.flatMap((at, axis) => [cell.with(axis, at - 1), cell.with(axis, at + 1)]);

/** Cells with a side of 1. All outside them is blocked. */
export function drawn(size, blocks) {
  const isBlocked = (cell) => cell.some((at, axis) => at < 0 || at >= size[axis]) || blocks(cell);
  const cells = cellsOf(size);
  const bits = Uint8Array.from(cells, (cell) => (blocks(cell) ? BLOCKED : 0));
  const grid = new Grid(size, bits, undefined, { resolution: 1, origin: size.map(() => 0), yaw: 0 });
  return { size, grid, bitmap: Bitmap.of(grid), isBlocked, cells, free: cells.filter((cell) => !blocks(cell)) };
}

/** Boxes and specks. Every third one is in space. */
export function randomBitmap(seed) {
  const random = new Random(seed);
  const size = seed % 3 === 0 ? [0, 1, 2].map(() => 5 + random.below(7)) : [0, 1].map(() => 6 + random.below(26));
  const boxes = Array.from({ length: random.below(10) }, () =>
    size.map((count) => [random.below(count), 1 + random.below(Math.ceil(count * random.next() ** 2))]),
  );
  const dust = random.below(2) * random.between(0, 0.25);
  const specks = new Set(cellsOf(size).flatMap((cell) => (random.next() < dust ? [String(cell)] : [])));
  const inBox = (cell) => boxes.some((box) => box.every(([at, span], i) => cell[i] >= at && cell[i] < at + span));
  return { random, ...drawn(size, (cell) => specks.has(String(cell)) || inBox(cell)) };
}

export const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1);
