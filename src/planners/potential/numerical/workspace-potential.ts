import { clamp } from "../../../math/scalar.ts";
import type { Vec3 } from "../../../math/vec3.ts";
import type { Bitmap } from "./bitmap.ts";
import { openCellNear } from "./open-cell.ts";
import type { Wavefront } from "./wavefronts.ts";

/** The potential of one control point, as a continuous function of its place. Values count cells. */
export class WorkspacePotential {
  /** Infinity in a cell from which no goal can be reached. */
  readonly values: Float32Array;
  private readonly least: number;
  private filled: Float32Array | undefined = undefined;
  /** By how far each coordinate of the first goal lies beyond the bitmap, in cells. */
  private readonly beyond: readonly number[];

  /** The point cannot come nearer to an obstacle than `thickness`, so narrower ways are shut. */
  constructor(
    private readonly bitmap: Bitmap,
    wavefront: Wavefront,
    goals: readonly Vec3[],
    thickness: number,
  ) {
    const { side, size } = bitmap;
    this.least = Math.round(thickness / side);
    const cells = goals.map((goal) => openCellNear(bitmap, goal, this.least) ?? bitmap.cellAt(goal));
    this.values = wavefront(bitmap, cells, this.least);
    this.beyond = size.map((count, axis) => goals[0][axis] / side - clamp(goals[0][axis] / side, 0.5, count - 0.5));
  }

  /** Whether a goal can be reached from a place. Nothing if the place is too near to obstacles to tell. */
  leadsFrom(place: Vec3): boolean | undefined {
    const cell = openCellNear(this.bitmap, place, this.least);
    return cell === undefined ? undefined : this.values[cell] < Infinity;
  }

  /** Interpolated between the centres of cells. Outside the bitmap it goes on rising. */
  at(x: number, y: number, z: number): number {
    this.filled ??= this.fill();
    const { filled, beyond } = this;
    const { side, size, strides } = this.bitmap;
    // Counted from the centre of the rim's first cell.
    const u = x / side + 0.5;
    const v = y / side + 0.5;
    const i = clamp(u, 1, size[0]);
    const j = clamp(v, 1, size[1]);
    const row = strides[1];
    const cell = (i | 0) + (j | 0) * row;
    const outside = Math.abs(u - i - beyond[0]) + Math.abs(v - j - beyond[1]);
    if (size.length === 2) return outside + inSquare(filled, cell, row, i - (i | 0), j - (j | 0));
    const w = z / side + 0.5;
    const k = clamp(w, 1, size[2]);
    const below = inSquare(filled, cell + (k | 0) * strides[2], row, i - (i | 0), j - (j | 0));
    const above = inSquare(filled, cell + ((k | 0) + 1) * strides[2], row, i - (i | 0), j - (j | 0));
    return outside + Math.abs(w - k - beyond[2]) + below + (k - (k | 0)) * (above - below);
  }

  /**
   * The bitmap is conservative, so a point may be in a cell that has no value. Such cells get one, layer by layer, that
   * is above those of all the earlier neighbours. Nothing is then drawn into an obstacle or through it.
   */
  private fill(): Float32Array {
    const { values } = this;
    const { around } = this.bitmap;
    const filled = values.slice();
    const queue = new Int32Array(values.length);
    let count = 0;
    // The rim takes no part, so no neighbour lies beyond the ends of the array.
    const waiting = new Uint8Array(values.length);
    this.bitmap.eachRow((first) => {
      for (let cell = first, end = first + this.bitmap.size[0]; cell < end; cell++) {
        if (values[cell] < Infinity) continue;
        if (highestAround(values, cell, around) < 0) waiting[cell] = 1;
        else queue[count++] = cell;
      }
    });
    const layer = new Float32Array(values.length);
    for (let first = 0, end = count; first < end; first = end, end = count) {
      for (let at = first; at < end; at++) layer[at] = highestAround(filled, queue[at], around) + 1;
      for (let at = first; at < end; at++) {
        filled[queue[at]] = layer[at];
        for (let k = 0; k < around.length; k++) {
          const next = queue[at] + around[k];
          if (waiting[next]) queue[count++] = next;
          waiting[next] = 0;
        }
      }
    }
    // The rim only ever gets a weight of 0, which would not cancel Infinity.
    for (let cell = 0; cell < filled.length; cell++) if (filled[cell] === Infinity) filled[cell] = 0;
    return filled;
  }
}

/** -1 if no neighbour has a value. */
function highestAround(values: Float32Array, cell: number, around: Int32Array): number {
  let highest = -1;
  for (let k = 0; k < around.length; k++) {
    const value = values[cell + around[k]];
    if (value > highest && value < Infinity) highest = value;
  }
  return highest;
}

function inSquare(values: Float32Array, cell: number, row: number, right: number, up: number): number {
  const lower = values[cell] + right * (values[cell + 1] - values[cell]);
  const upper = values[cell + row] + right * (values[cell + row + 1] - values[cell + row]);
  return lower + up * (upper - lower);
}
