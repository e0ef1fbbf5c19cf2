import type { FreeSpace } from "../../geometry/free-space.ts";
import {
  between,
  distanceBetween,
  distanceToSegment,
  isSame,
  liesOn,
  nearestShare,
  turn,
} from "../../geometry/plane/predicates.ts";
import { type Segment, SegmentIndex } from "../../geometry/plane/segment-index.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import { oncePer } from "../../structures/once-per.ts";

interface Side extends Segment {
  /** The corner before `from`. */
  readonly before: Vec2;
}

/** The outline of a free space, for the points that lie on it or that rounding and growth have left just outside. */
export class Margins {
  private readonly index: SegmentIndex<Side>;

  static readonly of = oncePer((free: FreeSpace) => new Margins(free));

  private constructor({ rings }: FreeSpace) {
    this.index = new SegmentIndex(
      rings.flatMap((ring) =>
        ring.map((from, i) => ({ from, to: ring[(i + 1) % ring.length], before: ring.at(i - 1) as Vec2 })),
      ),
    );
  }

  /** Exact. */
  placeOf(point: Vec2): "inside" | "outside" | "outline" | "pinch" {
    let [passes, inside] = [0, false];
    for (const place of this.index.rightOf(point)) {
      const { from, to } = this.index.segments[place];
      if (liesOn(point, from, to) && !isSame(point, to)) passes++;
      const rises = to[1] > point[1];
      if (from[1] > point[1] !== rises && turn(from, to, point) > 0 === rises) inside = !inside;
    }
    if (passes > 0) return passes > 1 ? "pinch" : "outline";
    return inside ? "inside" : "outside";
  }

  /** Points that lie `step` off the outline on its free side, within about `reach` of a point, the nearest first. */
  entrances(point: Vec2, reach: number, step: number): Vec2[] {
    const entrances = this.sidesNear(point, point, reach).flatMap((side) => {
      const foot = between(side.from, side.to, nearestShare(point, side.from, side.to));
      const [dx, dy] = directionOf(side.from, side.to);
      return [[foot[0] - step * dy, foot[1] + step * dx] as Vec2, offCorner(side, step)];
    });
    return entrances.sort((a, b) => distanceBetween(point, a) - distanceBetween(point, b));
  }

  /** The path, led `step` clear of each corner that juts out within `step` of it. Its ends stay. */
  skirt(path: readonly Vec2[], step: number): Vec2[] {
    const skirted = [path[0]];
    for (let i = 1; i < path.length; i++) {
      const [a, b] = [path[i - 1], path[i]];
      const grazed = this.sidesNear(a, b, step)
        .filter(({ before, from, to }) => turn(before, from, to) <= 0 && distanceToSegment(from, a, b) <= step)
        .sort((one, other) => nearestShare(one.from, a, b) - nearestShare(other.from, a, b));
      for (const side of grazed) skirted.push(offCorner(side, step));
      if (i === path.length - 1 || !grazed.some(({ from }) => distanceBetween(from, b) <= step)) skirted.push(b);
    }
    return skirted.filter((point, i) => i === 0 || !isSame(point, skirted[i - 1]));
  }

  private sidesNear(a: Vec2, b: Vec2, reach: number): Side[] {
    return this.index.near(a, b, reach).map((place) => this.index.segments[place]);
  }
}

function directionOf(from: Vec2, to: Vec2): Vec2 {
  const length = distanceBetween(from, to);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

/** On the bisector of the free wedge at a side's first corner. In a sharp wedge, far enough in to clear both sides. */
function offCorner({ before, from, to }: Side, step: number): Vec2 {
  const [[ux, uy], [vx, vy]] = [directionOf(before, from), directionOf(from, to)];
  const sine = ux * vy - uy * vx;
  const isSharp = ux * vx + uy * vy < 0;
  const [x, y] = isSharp ? [vx - ux, vy - uy] : [-uy - vy, ux + vx];
  const scale = isSharp && turn(before, from, to) <= 0 ? -step / 2 : step / (isSharp ? Math.max(sine, 1e-6) : 1);
  return [from[0] + scale * x, from[1] + scale * y];
}
