import { BLOCKED, type Grid } from "./grid.ts";

/** Least x, y, z, then greatest, in lattice coordinates. */
export type Block = readonly number[];

/** The blocked cells of a grid of voxels, as blocks in a row. The grid is halved until each part is of one kind. */
export function blockedBlocks({ width, height, depth, cells }: Grid): number[] {
  const blocks: number[] = [];
  const visit = (block: Block): void => {
    const [left, front, bottom, right, back, top] = block;
    const kind = cells[(bottom * height + front) * width + left] & BLOCKED;
    for (let z = bottom; z < top; z++) {
      for (let y = front; y < back; y++) {
        const row = (z * height + y) * width;
        for (let x = left; x < right; x++) {
          if ((cells[row + x] & BLOCKED) === kind) continue;
          for (const half of halvesOf(block)) visit(half);
          return;
        }
      }
    }
    if (kind) blocks.push(...block);
  };
  visit([0, 0, 0, width, height, depth]);
  return blocks;
}

/** A block cut across its longest side, between two cells. Nothing for a single cell. */
export function halvesOf(block: Block): Block[] {
  const side = (axis: number): number => block[3 + axis] - block[axis];
  let axis = side(1) > side(0) ? 1 : 0;
  if (side(2) > side(axis)) axis = 2;
  if (side(axis) < 2) return [];
  const middle = block[axis] + Math.floor(side(axis) / 2);
  return [block.with(3 + axis, middle), block.with(axis, middle)];
}
