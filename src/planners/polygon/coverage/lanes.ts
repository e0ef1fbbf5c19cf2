import type { Rings } from "../../../geometry/polygon.ts";
import { clamp } from "../../../math/scalar.ts";
import { merge, type Ruling, type Span, slice, xAt } from "./slices.ts";

/** A lane is not worth driving if it adds less than this share of what the tool sweeps on it and on a turn at each end. */
const SLIGHT = 0.05;
/** In steps. Where the outline is upright, rounding can leave this between it and the end of a line. */
const ROUNDING = 1e-6;

/**
 * The lanes that sweep a region, line by line. Each line serves the strip within half a step of it, and a lane is the
 * shadow of a piece of that strip. So every point of a lane has a point of the region within half a step.
 * Precondition: the strips hold the whole region, which has its inside on the left.
 */
export function lanesOver(rings: Rings, ruling: Ruling): Span[][] {
  const { step, count } = ruling;
  const bottom = ruling.first - step / 2;
  const stripOf = (y: number): number => clamp(Math.floor((y - bottom) / step), 0, count - 1);
  const rows = slice(rings, ruling);
  for (const ring of rings) {
    let [x, y] = ring[ring.length - 1];
    let strip = stripOf(y);
    let span: Span = { left: x, right: x, area: 0 };
    rows[strip].push(span);
    const extend = (toX: number, toY: number): void => {
      span.left = Math.min(span.left, toX);
      span.right = Math.max(span.right, toX);
      // By Green's theorem. The level edges of the strip add nothing.
      span.area += ((x + toX) / 2) * (toY - y);
      x = toX;
      y = toY;
    };
    for (const to of ring) {
      const last = stripOf(to[1]);
      while (strip !== last) {
        const border = bottom + step * (strip < last ? strip + 1 : strip);
        extend(y === to[1] ? x : xAt([x, y], to, border), border);
        strip += strip < last ? 1 : -1;
        span = { left: x, right: x, area: 0 };
        rows[strip].push(span);
      }
      extend(to[0], to[1]);
    }
  }
  return rows.map((row) => merge(row, ROUNDING * step));
}

/** Leaves out the lanes that add least, as long as they add no more than `spare` together. */
export function withoutSlivers(rows: readonly Span[][], width: number, spare: number): Span[][] {
  const worthOf = ({ left, right, area }: Span): number => area / (width * (right - left + 2 * width));
  const slivers = rows.flat().filter((span) => worthOf(span) < SLIGHT);
  const dropped = new Set<Span>();
  let lost = 0;
  for (const span of slivers.sort((one, other) => worthOf(one) - worthOf(other))) {
    if (lost + span.area > spare) continue;
    lost += span.area;
    dropped.add(span);
  }
  return rows.map((row) => row.filter((span) => !dropped.has(span)));
}
