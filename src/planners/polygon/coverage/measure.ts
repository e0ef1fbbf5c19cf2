import { extentOf } from "../../../geometry/plane/extent.ts";
import { distanceBetween, lengthOfLine } from "../../../geometry/plane/predicates.ts";
import type { Rings, Vec2 } from "../../../geometry/polygon.ts";
import { clamp } from "../../../math/scalar.ts";
import type { Coverage } from "../../../planning/result.ts";
import type { Steps } from "../../../planning/search.ts";
import { Frame, merge, type Ruling, type Span, slice, xAt } from "./slices.ts";

/** In radians. Lines at this slant to the lanes cannot slip along a gap between two of them, yet cross few. */
const SLANT = 0.03;
const FEWEST_LINES = 1000;
const MOST_LINES = 20_000;
const LINES_PER_WIDTH = 4;

/**
 * What a round tool sweeps along a path, from the path alone. `part` is where its centre may be. Both areas are summed
 * over the same close lines, on which they are exact.
 */
export function* measure(
  path: readonly Vec2[],
  part: Rings,
  width: number,
  angle: number,
): Steps<Pick<Coverage, "covered" | "overlap" | "reachableArea">> {
  const frame = new Frame(path[0], angle + SLANT);
  const rings = frame.fromWorld(part);
  const { min, max } = extentOf(rings);
  const height = max[1] - min[1] + width;
  const count = clamp(Math.ceil((LINES_PER_WIDTH * height) / width), FEWEST_LINES, MOST_LINES);
  const step = height / count;
  const ruling = { first: min[1] - width / 2 + step / 2, step, count };

  const reach = slice(rings, ruling);
  for (const ring of rings) addSwath([...ring, ring[0]], width / 2, ruling, reach);
  const reachableArea = step * lengthOf(reach);
  yield;
  const swath = reach.map((): Span[] => []);
  addSwath(frame.fromWorld([path])[0], width / 2, ruling, swath);
  const swept = step * lengthOf(swath);
  const passedOver = lengthOfLine(path) * width + (Math.PI * width ** 2) / 4;
  return { covered: Math.min(swept / reachableArea, 1), overlap: Math.max(passedOver / swept - 1, 0), reachableArea };
}

/** Adds to each line the stretches that lie within `radius` of a polyline. */
function addSwath(points: readonly Vec2[], radius: number, { first, step, count }: Ruling, rows: Span[][]): void {
  for (let i = 1; i < points.length; i++) {
    const [a, b] = [points[i - 1], points[i]];
    const rise = a[1] === b[1] ? 0 : (radius * (b[0] - a[0]) * Math.sign(b[1] - a[1])) / distanceBetween(a, b);
    const last = Math.min(Math.floor((Math.max(a[1], b[1]) + radius - first) / step), count - 1);
    for (let line = Math.max(Math.ceil((Math.min(a[1], b[1]) - radius - first) / step), 0); line <= last; line++) {
      const y = first + line * step;
      const left = reachAt(a, b, y, y - rise, radius, -1);
      const right = reachAt(a, b, y, y + rise, radius, 1);
      const row = rows[line];
      const before = row[row.length - 1];
      if (before && left <= before.right && right >= before.left) {
        before.left = Math.min(before.left, left);
        before.right = Math.max(before.right, right);
      } else row.push({ left, right, area: 0 });
    }
  }
}

/** How far to one side a disc on the segment reaches along the line at `y`. The farthest has its centre nearest to `best`. */
function reachAt(a: Vec2, b: Vec2, y: number, best: number, radius: number, side: number): number {
  const centre = clamp(best, Math.min(a[1], b[1]), Math.max(a[1], b[1]));
  const x = a[1] === b[1] ? side * Math.max(side * a[0], side * b[0]) : xAt(a, b, centre);
  return x + side * Math.sqrt(Math.max(radius ** 2 - (y - centre) ** 2, 0));
}

function lengthOf(rows: Span[][]): number {
  return rows.flatMap((row) => merge(row, 0)).reduce((sum, { left, right }) => sum + right - left, 0);
}
