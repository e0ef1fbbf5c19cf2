/** Cells with a blocked rim around them. */
export interface Cells {
  /** Without the rim. */
  readonly size: readonly number[];
  readonly strides: readonly number[];
  readonly blocked: Uint8Array;
}

export interface DistanceMap {
  /** In steps between cells that share a side, to the nearest blocked cell. 0 for a blocked one. */
  readonly distances: Uint16Array;
  /** For each free cell, the stored index of that nearest cell. */
  readonly origins: Int32Array;
}

/** The L1 distance map. Two sweeps, one each way, give the same as a wavefront from the obstacles, and are quicker. */
export function distanceMapOf({ strides, blocked }: Cells): DistanceMap {
  const distances = new Uint16Array(blocked.length);
  const origins = new Int32Array(blocked.length);
  for (let cell = 0; cell < blocked.length; cell++) {
    if (blocked[cell]) origins[cell] = cell;
    else distances[cell] = 0xffff;
  }
  const [, row, layer = row] = strides;
  sweep(distances, origins, 0, 1, row, layer);
  sweep(distances, origins, blocked.length - 1, -1, -row, -layer);
  return { distances, origins };
}

function sweep(
  distances: Uint16Array,
  origins: Int32Array,
  first: number,
  step: number,
  row: number,
  layer: number,
): void {
  for (let left = distances.length, cell = first; left > 0; left--, cell += step) {
    if (distances[cell] === 0) continue;
    let nearest = cell - step;
    if (distances[cell - row] < distances[nearest]) nearest = cell - row;
    if (distances[cell - layer] < distances[nearest]) nearest = cell - layer;
    if (distances[nearest] + 1 >= distances[cell]) continue;
    distances[cell] = distances[nearest] + 1;
    origins[cell] = origins[nearest];
  }
}
