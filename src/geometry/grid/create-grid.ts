import { expectCount, expectKeys, expectNumber, expectNumbers, isList, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { BLOCKED, Grid, type GridFrame, UNKNOWN } from "./grid.ts";

type Value = number | boolean;

/** One flat list, a list of rows, or for voxels a list of layers of rows. So `cells[y][x]`, or `cells[z][y][x]`. */
export type Cells = ArrayLike<Value> | readonly ArrayLike<Value>[] | readonly (readonly ArrayLike<Value>[])[];

export interface FrameOptions {
  /** The side of a cell in metres. Without it points count cells, and whole numbers are the cells' centres. */
  readonly resolution?: number;
  /** The outer corner of the first cell, in metres. */
  readonly origin?: ArrayLike<number>;
  /** Turns the grid about its origin. */
  readonly yaw?: number;
}

export interface GridOptions extends FrameOptions {
  /** The size of a flat list. `depth` makes it voxels. */
  readonly width?: number;
  readonly height?: number;
  readonly depth?: number;
  /** The least value of a blocked cell. By default, any above 0. */
  readonly threshold?: number;
  /** What a cell with a negative value is. Blocked by default. */
  readonly unknown?: "blocked" | "free";
  /** What a unit of length costs in each cell, laid out like the cells. Infinity blocks a cell. */
  readonly costs?: Cells;
}

/** Nodes are counted in 32-bit integers, with a rim around the grid. */
const MOST_CELLS = 2 ** 29;

/** A grid from numbers or booleans: 0 and false are free. It keeps its own copy. */
export function createGrid(values: Cells, options: GridOptions = {}): Grid {
  const keys = ["width", "height", "depth", "threshold", "unknown", "costs", "resolution", "origin", "yaw"];
  expectKeys(options, keys, "the grid's options");
  const size = sizeOf(values, options);
  const threshold = expectNumber(options.threshold ?? Number.MIN_VALUE, "threshold");
  const unknown = unknownCell(options.unknown);
  const cells = new Uint8Array(cellCount(size));
  eachRow(values, size, "cells", (row, from, at) => {
    for (let x = 0; x < size[0]; x++) {
      const given = row[from + x];
      const value = typeof given === "boolean" ? (given ? Infinity : 0) : given;
      if (typeof value !== "number" || Number.isNaN(value))
        throw new InputError(`cell ${nameOf(at + x, size)} must be a number or a boolean, got ${show(given)}`);
      cells[at + x] = value < 0 ? unknown : Number(value >= threshold);
    }
  });
  const costs = options.costs === undefined ? undefined : readCosts(options.costs, size, cells);
  return new Grid(size, cells, costs, readFrame(options, size.length));
}

export function cellCount(size: readonly number[]): number {
  const count = size.reduce((product, side) => product * side);
  if (count === 0) throw new InputError("a grid needs at least one cell");
  if (count > MOST_CELLS) throw new InputError(`${size.join(" x ")} is too many cells; the most is ${MOST_CELLS}`);
  return count;
}

/** The bits of a cell of which the map says nothing. */
export function unknownCell(choice: unknown = "blocked"): number {
  if (choice === "blocked" || choice === "free") return choice === "free" ? UNKNOWN : UNKNOWN | BLOCKED;
  throw new InputError(`unknown must be "blocked" or "free", got ${show(choice)}`);
}

export function expectResolution(value: unknown): number {
  if (expectNumber(value, "resolution") > 0) return value as number;
  throw new InputError(`resolution must be above 0, got ${value}`);
}

export function readFrame({ resolution, origin, yaw }: FrameOptions, dimension: number): GridFrame | undefined {
  if (resolution === undefined) {
    if ((origin ?? yaw) !== undefined) throw new InputError("origin and yaw need a resolution, in metres to a cell");
    return undefined;
  }
  return {
    resolution: expectResolution(resolution),
    origin: expectNumbers(origin ?? Array(dimension).fill(0), dimension, "origin"),
    yaw: expectNumber(yaw ?? 0, "yaw"),
  };
}

function sizeOf(values: Cells, { width, height, depth }: GridOptions): number[] {
  if (!isList(values)) throw new InputError(`the cells must be a list, got ${show(values)}`);
  const nested: number[] = [];
  for (let part: unknown = values; isList(part) && nested.length < 3; part = part[0]) nested.unshift(part.length);
  if (nested.length > 1) {
    if ([width, height, depth].every((side, axis) => side === undefined || side === nested[axis])) return nested;
    throw new InputError(`the rows make a grid of ${nested.join(" x ")}, which is not the size given`);
  }
  if (width === undefined) throw new InputError("a flat list of cells needs a width; or give a list of rows");
  const size = [
    expectCount(width, "width", 1),
    expectCount(height ?? Math.ceil(values.length / width / (depth ?? 1)), "height"),
  ];
  return depth === undefined ? size : [...size, expectCount(depth, "depth", 1)];
}

/** Each row is `row[from]` onwards, and its first cell has the index `at`. */
function eachRow(
  values: unknown,
  size: readonly number[],
  what: string,
  visit: (row: ArrayLike<unknown>, from: number, at: number) => void,
): void {
  const count = cellCount(size);
  const expect = (part: unknown, length: number, name: string): ArrayLike<unknown> => {
    if (isList(part) && part.length === length) return part;
    throw new InputError(`${name} must be a list of ${length} for a grid of ${size.join(" x ")}, got ${show(part)}`);
  };
  const flat = !isList(values) || !isList(values[0]);
  const all = expect(values, flat ? count : size[size.length - 1], what);
  for (let at = 0; at < count; at += size[0]) {
    if (flat) {
      visit(all, at, at);
      continue;
    }
    const [y, z] = [(at / size[0]) % size[1], Math.floor(at / size[0] / size[1])];
    const name = size.length === 3 ? `${what}[${z}]` : what;
    const layer = size.length === 3 ? expect(all[z], size[1], name) : all;
    visit(expect(layer[y], size[0], `${name}[${y}]`), 0, at);
  }
}

/** Blocks the cells that cost Infinity. The cost of a blocked cell is not read. */
function readCosts(values: Cells, size: readonly number[], cells: Uint8Array): Float32Array | undefined {
  const costs = new Float32Array(cells.length).fill(1);
  eachRow(values, size, "costs", (row, from, at) => {
    for (let x = 0; x < size[0]; x++) {
      const cost = row[from + x];
      if (cost === Infinity) cells[at + x] |= BLOCKED;
      if (cells[at + x] & BLOCKED) continue;
      if (!isCost(cost))
        throw new InputError(`the cost of cell ${nameOf(at + x, size)} must be a number above 0, got ${show(cost)}`);
      costs[at + x] = cost;
    }
  });
  return costs.some((cost) => cost !== 1) ? costs : undefined;
}

/** Costs are kept in 32 bits. */
export function isCost(value: unknown): value is number {
  return typeof value === "number" && Math.fround(value) > 0 && Math.fround(value) < Infinity;
}

function nameOf(index: number, [width, height, depth]: readonly number[]): string {
  const layer = depth === undefined ? "" : `, ${Math.floor(index / width / height)}`;
  return `(${index % width}, ${Math.floor(index / width) % height}${layer})`;
}
