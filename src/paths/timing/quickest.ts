import { type Cell, CurvedCell, type Phase, type RateLimits, StraightCell } from "./cell.ts";
import type { Piece } from "./piece.ts";

/** A blend is cut into cells that are shorter than this share of the whole path, */
const LONGEST_CELL = 1 / 256;
/** and that turn by less than about this many radians. */
const SHARPEST_CELL = 1 / 24;
const LEAST_CELLS = 2;

/**
 * The quickest motion along some pieces from rest to rest, by reachability (Pham and Pham, 2018): a backward pass finds
 * the speeds from which it can still stop, and a forward pass goes as fast as those allow.
 */
export function quickestPhases(pieces: readonly Piece[], limits: RateLimits): Phase[] {
  const whole = pieces.reduce((sum, { length }) => sum + length, 0);
  const cells: Cell[] = [];
  // The greatest square of the rate of s at the start of each cell, and at the end of the last.
  const tops = [0];
  for (const piece of pieces) {
    for (const cell of cellsOf(piece, whole, limits)) {
      cells.push(cell);
      tops.push(Infinity);
    }
    if (piece.stops) tops[cells.length] = 0;
  }
  for (let k = cells.length - 1; k >= 0; k--) tops[k] = Math.min(tops[k], cells[k].greatestEntry(tops[k + 1]));
  for (const [k, cell] of cells.entries()) tops[k + 1] = Math.min(tops[k + 1], cell.greatestExit(tops[k]));
  return cells.flatMap((cell, k) => cell.phases(tops[k], tops[k + 1])).filter(({ duration }) => duration > 0);
}

function cellsOf(piece: Piece, whole: number, limits: RateLimits): Cell[] {
  const { curvature, length } = piece;
  if (!curvature) return [new StraightCell(piece, limits)];
  const density = Math.max(1 / (LONGEST_CELL * whole), Math.hypot(...curvature) / SHARPEST_CELL);
  const count = Math.max(LEAST_CELLS, Math.ceil(length * density));
  return Array.from({ length: count }, (_, k) => new CurvedCell(piece, (length * k) / count, length / count, limits));
}
