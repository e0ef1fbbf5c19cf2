import { BLOCKED, type Grid } from "./grid.ts";

/** Left, bottom, right and top, in lattice coordinates. */
export type Rectangle = readonly [number, number, number, number];

/** The blocked cells of a flat grid. Each run of them in a row is merged with the like runs above it. */
export function blockedRectangles({ width, height, cells }: Grid): Rectangle[] {
  const rectangles: Rectangle[] = [];
  /** The right end and the first row of each growing rectangle, by its left end. */
  let growing = new Map<number, readonly [number, number]>();
  for (let y = 0; y <= height; y++) {
    const kept = new Map<number, readonly [number, number]>();
    for (let x = 0; x < width && y < height; x++) {
      const left = x;
      while (x < width && cells[y * width + x] & BLOCKED) x++;
      if (x === left) continue;
      const below = growing.get(left);
      kept.set(left, below?.[0] === x ? below : [x, y]);
    }
    for (const [left, run] of growing) if (kept.get(left) !== run) rectangles.push([left, run[1], run[0], y]);
    growing = kept;
  }
  return rectangles;
}
