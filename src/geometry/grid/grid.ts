/** The bits of a cell. An unknown cell is blocked too, unless its map was read with such cells free. */
export const BLOCKED = 1;
export const UNKNOWN = 2;

/** Where a grid lies in the world. */
export interface GridFrame {
  /** The side of a cell. */
  readonly resolution: number;
  /** The outer corner of the first cell. */
  readonly origin: readonly number[];
  /** Turns the grid about its origin, around z. */
  readonly yaw: number;
}

/**
 * Square cells or voxels, each free or blocked. It never changes, and all that lies outside it counts as blocked.
 * It comes from `createGrid`, `loadGrid` or `rasterize`.
 */
export class Grid implements GridFrame {
  readonly width: number;
  readonly height: number;
  /** 1 for a grid in the plane. */
  readonly depth: number;
  /** 2, or 3 for voxels. */
  readonly dimension: number;
  /** Whether points are in metres. If not, they count cells, and whole numbers are the cells' centres. */
  readonly inMetres: boolean;
  readonly resolution: number;
  readonly origin: readonly number[];
  readonly yaw: number;
  private readonly cos: number;
  private readonly sin: number;

  /** @internal `size` has two or three numbers. Both arrays run along x first, then y, then z. */
  constructor(
    size: readonly number[],
    /** @internal */
    readonly cells: Uint8Array,
    /** @internal Of a unit of length within each cell. Absent where all are 1. */
    readonly costs: Float32Array | undefined,
    frame: GridFrame | undefined,
  ) {
    [this.width, this.height, this.depth = 1] = size;
    this.dimension = size.length;
    this.inMetres = frame !== undefined;
    this.resolution = frame?.resolution ?? 1;
    this.origin = frame?.origin ?? size.map(() => -0.5);
    this.yaw = frame?.yaw ?? 0;
    this.cos = Math.cos(this.yaw);
    this.sin = Math.sin(this.yaw);
  }

  /** @internal */
  get size(): number[] {
    return this.dimension === 2 ? [this.width, this.height] : [this.width, this.height, this.depth];
  }

  /** @internal With cells and costs of its own, for its maker to change. */
  copy(costs = this.costs?.slice()): Grid {
    return new Grid(this.size, this.cells.slice(), costs, this.inMetres ? this : undefined);
  }

  /** The cell that holds a point. It may lie outside the grid. */
  cellAt(point: ArrayLike<number>): number[] {
    return this.toLattice(point).map(Math.floor);
  }

  centreOf(cell: ArrayLike<number>): number[] {
    return this.fromLattice(this.origin.map((_, axis) => cell[axis] + 0.5));
  }

  stateOf(cell: ArrayLike<number>): "free" | "occupied" | "unknown" | "outside" {
    const index = this.indexOf(cell);
    if (index < 0) return "outside";
    if (this.cells[index] & UNKNOWN) return "unknown";
    return this.cells[index] & BLOCKED ? "occupied" : "free";
  }

  /** What a unit of length costs within a cell. Infinity where it is blocked. */
  costOf(cell: ArrayLike<number>): number {
    const index = this.indexOf(cell);
    return index < 0 || this.cells[index] & BLOCKED ? Infinity : (this.costs?.[index] ?? 1);
  }

  /** @internal Into `cells`, or -1 outside. */
  indexOf(cell: ArrayLike<number>): number {
    const { width, height, depth } = this;
    const [x, y, z] = [Math.floor(cell[0]), Math.floor(cell[1]), this.dimension === 3 ? Math.floor(cell[2]) : 0];
    return x >= 0 && x < width && y >= 0 && y < height && z >= 0 && z < depth ? (z * height + y) * width + x : -1;
  }

  /** @internal In lattice coordinates, cell (i, j) reaches from (i, j) to (i + 1, j + 1). */
  toLattice(point: ArrayLike<number>): number[] {
    const { origin, resolution, cos, sin } = this;
    const x = point[0] - origin[0];
    const y = point[1] - origin[1];
    const place = [(cos * x + sin * y) / resolution, (cos * y - sin * x) / resolution];
    if (this.dimension === 3) place.push((point[2] - origin[2]) / resolution);
    return place;
  }

  /** @internal */
  fromLattice(place: ArrayLike<number>): number[] {
    const { origin, resolution, cos, sin } = this;
    const x = place[0] * resolution;
    const y = place[1] * resolution;
    const point = [origin[0] + (cos * x - sin * y), origin[1] + (sin * x + cos * y)];
    if (this.dimension === 3) point.push(origin[2] + place[2] * resolution);
    return point;
  }
}
