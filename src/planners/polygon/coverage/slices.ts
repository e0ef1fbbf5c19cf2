import type { Rings, Vec2 } from "../../../geometry/polygon.ts";
import { clamp } from "../../../math/scalar.ts";

/** A stretch of a level line. */
export interface Span {
  left: number;
  right: number;
  /** The area that it stands for, where that is kept. */
  area: number;
}

/** Level lines, evenly spaced. */
export interface Ruling {
  /** The y of the lowest. */
  readonly first: number;
  readonly step: number;
  readonly count: number;
}

/** Coordinates whose x axis runs at an angle to the world's. They start near the work, so that they keep their digits. */
export class Frame {
  private readonly cos: number;
  private readonly sin: number;

  constructor(
    private readonly origin: Vec2,
    readonly angle: number,
  ) {
    this.cos = angle === Math.PI / 2 ? 0 : Math.cos(angle);
    this.sin = Math.sin(angle);
  }

  fromWorld(lines: Rings): Rings {
    const { origin, cos, sin } = this;
    return lines.map((line) =>
      line.map((point): Vec2 => {
        const x = point[0] - origin[0];
        const y = point[1] - origin[1];
        return [cos * x + sin * y, cos * y - sin * x];
      }),
    );
  }

  toWorld(x: number, y: number): Vec2 {
    const { origin, cos, sin } = this;
    return [origin[0] + (cos * x - sin * y), origin[1] + (sin * x + cos * y)];
  }
}

/** For each line, where it runs inside the rings, from left to right. */
export function slice(rings: Rings, { first, step, count }: Ruling): Span[][] {
  const crossings = Array.from({ length: count }, (): number[] => []);
  // Rounding the same number for both sides of a corner keeps each line's count even.
  const lineAbove = (y: number): number => clamp(Math.ceil((y - first) / step), 0, count);
  for (const ring of rings) {
    let a = ring[ring.length - 1];
    for (const b of ring) {
      const end = lineAbove(Math.max(a[1], b[1]));
      for (let line = lineAbove(Math.min(a[1], b[1])); line < end; line++)
        crossings[line].push(xAt(a, b, first + line * step));
      a = b;
    }
  }
  return crossings.map((xs) => {
    xs.sort((one, other) => one - other);
    return Array.from({ length: xs.length / 2 }, (_, i) => ({ left: xs[2 * i], right: xs[2 * i + 1], area: 0 }));
  });
}

/** Of the point of a segment that is nearest to a height. Precondition: the segment is not level. */
export function xAt(a: Vec2, b: Vec2, y: number): number {
  return a[0] + (b[0] - a[0]) * clamp((y - a[1]) / (b[1] - a[1]), 0, 1);
}

/** Joins the spans of one line that come within `slack` of each other. It uses up the list that it is given. */
export function merge(spans: Span[], slack: number): Span[] {
  const merged: Span[] = [];
  for (const span of spans.sort((one, other) => one.left - other.left)) {
    const last = merged[merged.length - 1];
    if (last && span.left <= last.right + slack) {
      last.right = Math.max(last.right, span.right);
      last.area += span.area;
    } else merged.push(span);
  }
  return merged;
}
