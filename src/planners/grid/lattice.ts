import { squaredClearances } from "../../geometry/grid/distance-transform.ts";
import { BLOCKED, type Grid } from "../../geometry/grid/grid.ts";
import { oncePer } from "../../structures/once-per.ts";
import { Recent } from "../../structures/recent.ts";

const recentOn = oncePer((_: Grid) => new Recent<number, Lattice>());

/** A cell's centre is half a cell from its neighbours, so a smaller robot fits in every free cell. */
const FITS_ANYWHERE = 0.5;

/**
 * The cells at whose centres a round robot is clear of a grid, as nodes. A closed rim lies around them, so that no
 * search tests for the edge.
 *
 * A move within a block of open nodes needs no test of its own. The distance to a cell adds up axis by axis, and between
 * two neighbouring centres each part is least at one of them. So the block is nearest to any cell at one of its nodes.
 */
export class Lattice {
  /** 1 where the robot may stand. */
  readonly open: Uint8Array;
  /** From a node to the next in y, and in z. */
  readonly row: number;
  readonly layer: number;
  private readonly first: number;

  /** The same value for the same grid and robot. `reach` is the robot's radius in cells. */
  static of(grid: Grid, reach: number): Lattice {
    return recentOn(grid).get(reach, () => new Lattice(grid, reach));
  }

  constructor(
    readonly grid: Grid,
    readonly reach: number,
  ) {
    const { width, height, depth, dimension, cells } = grid;
    this.row = width + 2;
    this.layer = this.row * (height + 2);
    this.first = this.row + 1 + (dimension === 3 ? this.layer : 0);
    const open = new Uint8Array(this.layer * (dimension === 3 ? depth + 2 : 1));
    const squares = reach < FITS_ANYWHERE ? undefined : squaredClearances(grid);
    const least = 4 * reach * reach;
    this.eachRow((cell, node) => {
      if (squares) for (let x = 0; x < width; x++) open[node + x] = Number(squares[cell + x] > least);
      else for (let x = 0; x < width; x++) open[node + x] = (cells[cell + x] & BLOCKED) ^ BLOCKED;
    });
    this.open = open;
  }

  /** Visits each row, with the index of its first cell and its first node. */
  eachRow(visit: (cell: number, node: number) => void): void {
    const { width, height, depth } = this.grid;
    for (let z = 0; z < depth; z++)
      for (let y = 0; y < height; y++) visit((z * height + y) * width, this.nodeOf(0, y, z));
  }

  nodeOf(x: number, y: number, z = 0): number {
    return this.first + x + y * this.row + z * this.layer;
  }

  /** The open node whose cell holds a place in lattice coordinates, or -1. */
  nodeAt(place: readonly number[]): number {
    if (this.grid.indexOf(place) < 0) return -1;
    const node = this.nodeOf(Math.floor(place[0]), Math.floor(place[1]), Math.floor(place[2] ?? 0));
    return this.open[node] ? node : -1;
  }

  /** A node's centre, in the grid's units. */
  pointOf(node: number): number[] {
    const { grid, row } = this;
    if (grid.inMetres || grid.dimension === 3) return grid.fromLattice(this.placeOf(node));
    const y = (node / row) | 0;
    return [node - y * row - 1, y - 1];
  }

  /** A node's centre, in lattice coordinates. */
  placeOf(node: number): number[] {
    const { row, layer } = this;
    const z = (node / layer) | 0;
    const y = ((node - z * layer) / row) | 0;
    const x = node - z * layer - y * row;
    return this.grid.dimension === 2 ? [x - 0.5, y - 0.5] : [x - 0.5, y - 0.5, z - 0.5];
  }
}

/** In cells, between two nodes of a flat lattice. */
export function squaredDistance(a: number, b: number, row: number): number {
  const dy = ((a / row) | 0) - ((b / row) | 0);
  const dx = a - b - dy * row;
  return dx * dx + dy * dy;
}
