// Segments among cells, in lattice coordinates: two or three numbers to a point, and a cell's side is 1.
import { BLOCKED, type Grid } from "./grid.ts";

type Point = ArrayLike<number>;

/**
 * Visits each row of cells that may come within `reach` of the segment, with the first and the last such cell in it.
 * Only cells of the grid are visited. It stops once `visit` returns true.
 */
export function eachRowNear(
  { width, height, depth, dimension }: Grid,
  a: Point,
  b: Point,
  reach: number,
  visit: (first: number, last: number, y: number, z: number) => boolean,
): void {
  const az = dimension === 3 ? a[2] : 0.5;
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const dz = dimension === 3 ? b[2] - az : 0;
  const lastZ = upTo(az, dz, 0, 1, reach, depth);
  for (let z = downTo(az, dz, 0, 1, reach); z <= lastZ; z++) {
    const enters = Math.max(0, passes(az, dz, z, -1, reach));
    const leaves = Math.min(1, passes(az, dz, z, 1, reach));
    const lastY = upTo(a[1], dy, enters, leaves, reach, height);
    for (let y = downTo(a[1], dy, enters, leaves, reach); y <= lastY; y++) {
      const from = Math.max(enters, passes(a[1], dy, y, -1, reach));
      const to = Math.min(leaves, passes(a[1], dy, y, 1, reach));
      if (visit(downTo(a[0], dx, from, to, reach), upTo(a[0], dx, from, to, reach, width), y, z)) return;
    }
  }
}

/** When a coordinate comes within reach of a cell's span (`side` is -1), or goes out of it (1). */
function passes(start: number, change: number, cell: number, side: number, reach: number): number {
  return change === 0 ? side : (cell + 0.5 - start) / change + (side * (0.5 + reach)) / Math.abs(change);
}

function downTo(start: number, change: number, from: number, to: number, reach: number): number {
  return Math.max(0, Math.ceil(start + change * (change < 0 ? to : from) - reach) - 1);
}

function upTo(start: number, change: number, from: number, to: number, reach: number, size: number): number {
  return Math.min(size - 1, Math.floor(start + change * (change < 0 ? from : to) + reach));
}

/** From the segment to the cell whose least corner is given. */
export function gapToCell(a: Point, b: Point, cell: Point): number {
  // The square of the gap is convex along the segment, and its slope is linear between the planes of the cell's faces.
  let low = 0;
  let high = 1;
  for (let face = 0; face < 2 * a.length; face++) {
    const axis = face >> 1;
    const t = (cell[axis] + (face & 1) - a[axis]) / (b[axis] - a[axis]);
    if (!(t > low && t < high)) continue;
    if (slopeAt(a, b, cell, t) < 0) low = t;
    else high = t;
  }
  const falling = slopeAt(a, b, cell, low);
  const rising = slopeAt(a, b, cell, high);
  const t = falling >= 0 ? low : rising <= 0 ? high : low + ((high - low) * falling) / (falling - rising);
  let square = 0;
  for (let axis = 0; axis < a.length; axis++) square += beyond(a[axis] + t * (b[axis] - a[axis]), cell[axis]) ** 2;
  return Math.sqrt(square);
}

function slopeAt(a: Point, b: Point, cell: Point, t: number): number {
  let slope = 0;
  for (let axis = 0; axis < a.length; axis++) {
    const change = b[axis] - a[axis];
    slope += change * beyond(a[axis] + t * change, cell[axis]);
  }
  return slope;
}

function beyond(value: number, cell: number): number {
  return value < cell ? value - cell : Math.max(0, value - cell - 1);
}

/** How far within the grid a point lies. Negative outside. */
export function depthWithin(grid: Grid, point: Point): number {
  const flat = Math.min(point[0], point[1], grid.width - point[0], grid.height - point[1]);
  return grid.dimension === 2 ? flat : Math.min(flat, point[2], grid.depth - point[2]);
}

/**
 * From the segment to the blocked cells and the grid's edge, or Infinity if that is more than `reach`.
 * It gives the first gap that it finds of `enough` or less.
 */
export function gapWithin(grid: Grid, a: Point, b: Point, reach: number, enough = 0): number {
  const { cells, width, height } = grid;
  let least = Math.max(0, Math.min(depthWithin(grid, a), depthWithin(grid, b)));
  if (least <= enough) return least;
  eachRowNear(grid, a, b, reach, (first, last, y, z) => {
    const row = (z * height + y) * width;
    for (let x = first; x <= last && least > enough; x++)
      if (cells[row + x] & BLOCKED) least = Math.min(least, gapToCell(a, b, [x, y, z]));
    return least <= enough;
  });
  return least <= reach ? least : Infinity;
}

/** Whether a ball stays off the blocked cells and the grid's edge all along the segment. To touch is to collide. */
export function isClear(grid: Grid, a: Point, b: Point, radius: number): boolean {
  return gapWithin(grid, a, b, radius, radius) > radius;
}

/** A radius in metres as one in cells, with a margin for rounding that is wider than that of the collision engine. */
export function reachOf({ resolution, width, height, depth }: Grid, radius: number): number {
  return (radius / resolution) * (1 + 4e-6) + 4e-9 * (width + height + depth);
}
