import { BLOCKED, type Grid } from "../../../geometry/grid/grid.ts";
import { clamp } from "../../../math/scalar.ts";
import { type DistanceMap, distanceMapOf } from "./distance-map.ts";

/**
 * One level of a workspace's pyramid. Its first cell begins at the origin. A rim of blocked cells lies around it, so
 * every free cell has all its neighbours, and the cell (x, y, z) is stored at (x + 1, y + 1, z + 1).
 */
export class Bitmap {
  /** From a stored cell to the next along each axis. */
  readonly strides: readonly number[];
  /** To the neighbours that share a side with a cell. */
  readonly around: Int32Array;
  readonly blocked: Uint8Array;
  /** The foot of its pyramid. */
  readonly finest: Bitmap;
  private halved: Bitmap | undefined = undefined;
  private measured: DistanceMap | undefined = undefined;

  static of({ size, resolution, cells, width }: Grid): Bitmap {
    const bitmap = new Bitmap(size, resolution);
    const { blocked } = bitmap;
    bitmap.eachRow((first, y, z) => {
      const from = (z * size[1] + y) * width;
      for (let x = 0; x < width; x++) blocked[first + x] = cells[from + x] & BLOCKED;
    });
    return bitmap;
  }

  /** `size` has two or three numbers, and leaves out the rim. `side` is that of a cell. */
  private constructor(
    readonly size: readonly number[],
    readonly side: number,
    finer?: Bitmap,
  ) {
    this.finest = finer?.finest ?? this;
    const [width, height, depth = -1] = size;
    this.strides = [1, width + 2, (width + 2) * (height + 2)].slice(0, size.length);
    this.around = Int32Array.from(this.strides.flatMap((stride) => [-stride, stride]));
    this.blocked = new Uint8Array((width + 2) * (height + 2) * (depth + 2)).fill(1);
  }

  /** With cells of twice the side. It is conservative: a cell is free only if all that it covers here are. */
  get coarser(): Bitmap {
    this.halved ??= this.halve();
    return this.halved;
  }

  get distanceMap(): DistanceMap {
    this.measured ??= distanceMapOf(this);
    return this.measured;
  }

  /** Precondition: the cell lies in the bitmap or its rim. In the plane, `z` is passed over. */
  indexOf(x: number, y: number, z = 0): number {
    const { strides } = this;
    return x + 1 + (y + 1) * strides[1] + (strides.length === 3 ? (z + 1) * strides[2] : 0);
  }

  /** The cell that holds a place, or the nearest to it. */
  cellAt(place: ArrayLike<number>): number {
    const [x, y, z] = this.size.map((count, axis) => clamp(Math.floor(place[axis] / this.side), 0, count - 1));
    return this.indexOf(x, y, z);
  }

  /** Visits each row along x, with where its first cell is stored. */
  eachRow(visit: (first: number, y: number, z: number) => void): void {
    const [, height, depth = 1] = this.size;
    for (let z = 0; z < depth; z++) for (let y = 0; y < height; y++) visit(this.indexOf(0, y, z), y, z);
  }

  private halve(): Bitmap {
    const coarse = new Bitmap(
      this.size.map((count) => Math.ceil(count / 2)),
      2 * this.side,
      this,
    );
    const [fine, { blocked }, [width]] = [this.blocked, coarse, coarse.size];
    const [, row, layer = 0] = this.strides;
    coarse.eachRow((first, y, z) => {
      for (let x = 0, at = this.indexOf(0, 2 * y, 2 * z); x < width; x++, at += 2) {
        const above = at + layer;
        const lower = fine[at] | fine[at + 1] | fine[at + row] | fine[at + row + 1];
        blocked[first + x] = lower | fine[above] | fine[above + 1] | fine[above + row] | fine[above + row + 1];
      }
    });
    return coarse;
  }
}
