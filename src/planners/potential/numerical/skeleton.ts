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

/** The skeleton within one layer of cells, as lines through corners of cells. */
export function skeletonLines(bitmap: Bitmap, z: number): [number, number][][] {
  const skeleton = skeletonOf(bitmap);
  const [width, height] = bitmap.size;
  // A corner is numbered like the cell whose least corner it is.
  const across = width + 1;
  const links = new Map<number, number[]>();
  const link = (a: number, b: number): void => {
    links.set(a, [...(links.get(a) ?? []), b]);
    links.set(b, [...(links.get(b) ?? []), a]);
  };
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [meets, far] = [skeleton[bitmap.indexOf(x, y, z)], (y + 1) * across + x + 1];
      if (meets & 1) link(far - across, far);
      if (meets & 2) link(far - 1, far);
    }
  }
  const forks = new Set([...links.keys()].filter((corner) => links.get(corner)?.length !== 2));
  const lines: number[][] = [];
  // What is left after the lines between forks are closed loops.
  for (const first of [...forks, ...links.keys()]) {
    while (links.get(first)?.length) {
      const line = [first];
      for (let at = first; links.get(at)?.length && (line.length === 1 || !forks.has(at)); line.push(at)) {
        const next = links.get(at)?.pop() as number;
        links.set(next, links.get(next)?.filter((corner) => corner !== at) ?? []);
        at = next;
      }
      lines.push(line);
    }
  }
  return lines.map((line) => line.map((corner) => [corner % across, Math.floor(corner / across)]));
}
