import type { Bitmap } from "./bitmap.ts";
import { skeletonOf } from "./skeleton.ts";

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
