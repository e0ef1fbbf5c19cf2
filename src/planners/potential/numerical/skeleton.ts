import { getOrMake } from "../../../structures/get-or-make.ts";
import type { Bitmap } from "./bitmap.ts";

/** Waves meet where their origins lie more than this many steps apart, and farther apart than from where they meet. */
const APART = 2;

const known = new WeakMap<Bitmap, Uint8Array>();

/**
 * The workspace skeleton: the free cells on both sides of where the waves of the distance map meet. A cell has bit `a`
 * set if they meet between it and its next neighbour along axis `a`, and bit 3 if between it and an earlier one.
 */
export function skeletonOf(bitmap: Bitmap): Uint8Array {
  return getOrMake(known, bitmap, () => {
    const skeleton = new Uint8Array(bitmap.blocked.length);
    for (let axis = 0; axis < bitmap.strides.length; axis++) markMeetings(bitmap, axis, skeleton);
    return skeleton;
  });
}

function markMeetings({ distanceMap, strides }: Bitmap, axis: number, skeleton: Uint8Array): void {
  const { distances, origins } = distanceMap;
  const [, row, layer = distances.length] = strides;
  const stride = strides[axis];
  for (let cell = 0; cell < distances.length - stride; cell++) {
    const next = cell + stride;
    const one = origins[cell];
    const other = origins[next];
    if (one === other || one + stride === other || distances[cell] + distances[next] === 0) continue;
    const apart =
      Math.abs((one % row) - (other % row)) +
      Math.abs((((one % layer) / row) | 0) - (((other % layer) / row) | 0)) +
      Math.abs(((one / layer) | 0) - ((other / layer) | 0));
    if (apart <= APART || apart <= distances[cell]) continue;
    skeleton[cell] |= 1 << axis;
    skeleton[next] |= 8;
  }
}
