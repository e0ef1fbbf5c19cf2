// The workspace potentials of Barraquand, Langlois and Latombe (1992). Each gives every cell that a goal can be reached
// from a neighbour with a lower value, so it has no minimum but at the goals. Other cells are left at Infinity.
import { Heap } from "../../../structures/heap.ts";
import type { Bitmap } from "./bitmap.ts";
import { skeletonOf } from "./skeleton.ts";

/** `goals` are cells of the bitmap. A cell is open if its distance to the obstacles is more than `least`. */
export type Wavefront = (bitmap: Bitmap, goals: readonly number[], least: number) => Float32Array;

/** A step costs this much more at the left wall of a passage than at its right wall. */
const LEFT_TOLL = 2;

/** A wave that spreads from the goals. Its cells are listed in the order in which they got their values. */
class Wave {
  readonly values: Float32Array;
  readonly cells: Int32Array;
  count = 0;

  constructor(bitmap: Bitmap, goals: readonly number[]) {
    this.values = new Float32Array(bitmap.blocked.length).fill(Infinity);
    this.cells = new Int32Array(bitmap.blocked.length);
    for (const goal of new Set(goals)) this.reach(goal, 0);
  }

  reach(cell: number, value: number): void {
    this.values[cell] = value;
    this.cells[this.count++] = cell;
  }
}

/** The L1 length of the shortest way to a goal. */
export const simplePotential: Wavefront = (bitmap, goals, least) => spread(bitmap, new Wave(bitmap, goals), least);

/** Leads to the skeleton, along its widest way, and from there to a goal. */
export const improvedPotential: Wavefront = (bitmap, goals, least) => {
  const { around, distanceMap } = bitmap;
  const { distances } = distanceMap;
  const skeleton = skeletonOf(bitmap);
  const wave = new Wave(bitmap, goals);
  for (const goal of goals) {
    for (let cell = goal; !skeleton[cell]; ) {
      const next =
        cell + around.reduce((best, step) => (distances[cell + step] > distances[cell + best] ? step : best));
      if (distances[next] <= Math.max(least, distances[cell]) || wave.values[next] < Infinity) break;
      wave.reach(next, wave.values[cell] + 1);
      cell = next;
    }
  }
  followSkeleton(bitmap, wave, 0, least);
  return spread(bitmap, wave, least, skeleton);
};

/** A piece of the skeleton that narrow passages cut off is followed once the wave comes to it. */
function spread(bitmap: Bitmap, wave: Wave, least: number, skeleton?: Uint8Array): Float32Array {
  const { around } = bitmap;
  const { distances } = bitmap.distanceMap;
  const { values, cells } = wave;
  for (let at = 0; at < wave.count; at++) {
    const cell = cells[at];
    for (let k = 0; k < around.length; k++) {
      const next = cell + around[k];
      if (distances[next] <= least || values[next] < Infinity) continue;
      wave.reach(next, values[cell] + 1);
      if (skeleton?.[next]) followSkeleton(bitmap, wave, wave.count - 1, least);
    }
  }
  return values;
}

/** Spreads within the skeleton from the wave's cells from `first` on, always where the clearance is greatest. */
function followSkeleton(bitmap: Bitmap, wave: Wave, first: number, least: number): void {
  const { around } = bitmap;
  const { distances } = bitmap.distanceMap;
  const skeleton = skeletonOf(bitmap);
  const { values, cells } = wave;
  const queue = new Heap<number>();
  for (let queued = first; queued < wave.count || queue.size > 0; ) {
    // Among cells of one clearance the earliest goes first, which keeps the ways short.
    for (; queued < wave.count; queued++) queue.push(cells[queued], queued / cells.length - distances[cells[queued]]);
    const cell = queue.pop();
    for (let k = 0; k < around.length; k++) {
      const next = cell + around[k];
      if (skeleton[next] && distances[next] > least && values[next] === Infinity) wave.reach(next, values[cell] + 1);
    }
  }
}

/** The cost of the cheapest way to a goal, where a step costs more the farther left it is in its passage. */
export const rightHandPotential: Wavefront = (bitmap, goals, least) => {
  const { around, strides } = bitmap;
  const { distances } = bitmap.distanceMap;
  const [alongX, alongY] = [0, 1].map((axis) => sharesAcross(distances, least, strides[axis]));
  const values = new Float32Array(distances.length).fill(Infinity);
  const queue = new Heap<number>();
  for (const goal of goals) {
    values[goal] = 0;
    queue.push(goal, 0);
  }
  while (queue.size > 0) {
    const value = queue.leastKey;
    const cell = queue.pop();
    for (let k = 0; k < around.length && value === values[cell]; k++) {
      const from = cell - around[k];
      if (distances[from] <= least) continue;
      // Going along +x, the right hand is towards -y. Going along +y, it is towards +x.
      const share = k < 2 ? alongY[from] : k < 4 ? 1 - alongX[from] : 0.5;
      const through = Math.fround(value + 1 + LEFT_TOLL * (k & 1 ? share : 1 - share));
      if (through >= values[from]) continue;
      values[from] = through;
      queue.push(from, through);
    }
  }
  return values;
};

/** Where each open cell lies within its run of open cells along a stride, from 0 to 1. */
function sharesAcross(distances: Uint16Array, least: number, stride: number): Float32Array {
  const shares = new Float32Array(distances.length);
  for (let first = stride; first < distances.length; first++) {
    if (distances[first] <= least || distances[first - stride] > least) continue;
    let count = 1;
    while (distances[first + count * stride] > least) count++;
    for (let k = 0; k < count; k++) shares[first + k * stride] = (k + 0.5) / count;
  }
  return shares;
}
