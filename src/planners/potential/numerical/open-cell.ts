import { clamp } from "../../../math/scalar.ts";
import { distance, lerp, type Vec3 } from "../../../math/vec3.ts";
import type { Bitmap } from "./bitmap.ts";

/** A place looks this many cells away for an open one, and as many more as it must keep from obstacles, up to a limit. */
const [LEEWAY, MOST_LEEWAY] = [2, 6];

/**
 * The nearest cell that is more than `least` steps from the obstacles, and not behind one. A start or a goal often lies
 * so near to an obstacle that a coarse cell swallows it.
 */
export function openCellNear(bitmap: Bitmap, place: Vec3, least: number): number | undefined {
  const { side, size, distanceMap } = bitmap;
  const isOpen = (point: Vec3): boolean => distanceMap.distances[bitmap.cellAt(point)] > least;
  if (isOpen(place)) return bitmap.cellAt(place);
  const reach = Math.min(LEEWAY + least, MOST_LEEWAY);
  const [xs, ys, zs = [place[2]]] = size.map((count, axis) => {
    const own = clamp(Math.floor(place[axis] / side), 0, count - 1);
    const cells = Array.from({ length: 2 * reach + 1 }, (_, k) => own + k - reach);
    return cells.filter((cell) => cell >= 0 && cell < count).map((cell) => (cell + 0.5) * side);
  });
  const nearest = xs
    .flatMap((x) => ys.flatMap((y) => zs.map((z): Vec3 => [x, y, z])))
    .filter(isOpen)
    .sort((one, other) => distance(one, place) - distance(other, place))
    .find((centre) => isInSight(bitmap.finest, place, centre));
  return nearest && bitmap.cellAt(nearest);
}

/** Whether the line between two places meets no blocked cell, once it is out of those that it begins in. */
function isInSight(bitmap: Bitmap, from: Vec3, to: Vec3): boolean {
  const count = Math.ceil((2 * distance(from, to)) / bitmap.side) + 1;
  let out = false;
  for (let k = 0; k <= count; k++) {
    const blocked = bitmap.blocked[bitmap.cellAt(lerp(from, to, k / count))];
    if (blocked && out) return false;
    out ||= !blocked;
  }
  return true;
}
