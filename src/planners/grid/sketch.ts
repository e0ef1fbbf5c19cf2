import type { ScalarField } from "../../planning/trace.ts";
import type { Lattice } from "./lattice.ts";

/** A trace stays small enough for JSON and for a picture. */
const MOST_ACROSS = 1024;

/**
 * A value of each node as a field, with none where it is Infinity. Where a block of cells has to share one value, as
 * on a large map or above one another, it is their least.
 */
export function fieldOf(lattice: Lattice, name: string, valueAt: (node: number) => number): ScalarField {
  const { grid } = lattice;
  const block = Math.ceil(Math.max(grid.width, grid.height) / MOST_ACROSS);
  const [width, height] = [Math.ceil(grid.width / block), Math.ceil(grid.height / block)];
  const values: (number | null)[] = Array(width * height).fill(null);
  lattice.eachRow((cell, node) => {
    const first = Math.floor(((cell / grid.width) % grid.height) / block) * width;
    for (let x = 0; x < grid.width; x++) {
      const value = valueAt(node + x);
      const at = first + Math.floor(x / block);
      if (value < (values[at] ?? Infinity)) values[at] = value;
    }
  });
  return {
    name,
    width,
    height,
    values,
    resolution: grid.resolution * block,
    origin: grid.origin.slice(0, 2),
    yaw: grid.yaw,
  };
}
