import { crosses, distanceToSegment, signedArea, type Vec2 } from "../../geometry/plane/predicates.ts";

/** A corner of a car, and the side that leads to the next one clockwise, so that the outside is on its left. */
interface Corner {
  readonly x: number;
  readonly y: number;
  readonly alongX: number;
  readonly alongY: number;
  readonly length: number;
}

/** The inner disc is sought among this many places along each axis. */
const PLACES = 12;

const known = new WeakMap<readonly Vec2[], Footprint>();

/** The outline of a car in its own frame: x ahead, y to the left, and the origin in the middle of the rear axle. */
export class Footprint {
  readonly corners: readonly Corner[];
  readonly min: Vec2;
  readonly max: Vec2;
  /** The diagonal of the box around it. */
  readonly size: number;
  /** From the origin to the farthest corner. */
  readonly reach: number;
  private readonly ring: readonly Vec2[];

  static of(outline: readonly Vec2[]): Footprint {
    if (!known.has(outline)) known.set(outline, new Footprint(outline));
    return known.get(outline) as Footprint;
  }

  private constructor(outline: readonly Vec2[]) {
    const ring = signedArea(outline) < 0 ? outline : outline.toReversed();
    this.ring = ring;
    this.corners = ring.map(([x, y], i) => {
      const [nextX, nextY] = ring[(i + 1) % ring.length];
      const length = Math.hypot(nextX - x, nextY - y);
      return { x, y, alongX: (nextX - x) / length, alongY: (nextY - y) / length, length };
    });
    const [xs, ys] = [0, 1].map((axis) => ring.map((corner) => corner[axis]));
    this.min = [Math.min(...xs), Math.min(...ys)];
    this.max = [Math.max(...xs), Math.max(...ys)];
    this.size = Math.hypot(this.max[0] - this.min[0], this.max[1] - this.min[1]);
    this.reach = Math.max(...ring.map(([x, y]) => Math.hypot(x, y)));
  }

  /** About the largest disc within the outline. Of several, the nearest to the origin, which swings out least. */
  innerDisc(): { centre: Vec2; radius: number } {
    const { min, max } = this;
    const along = (axis: number, i: number): number => min[axis] + ((max[axis] - min[axis]) * i) / PLACES;
    let best = { centre: this.ring[0], radius: 0, merit: -Infinity };
    for (let i = 1; i < PLACES; i++) {
      for (let j = 1; j < PLACES; j++) {
        const centre: Vec2 = [along(0, i), along(1, j)];
        const radius = -this.distanceTo(centre);
        const merit = radius - 0.01 * Math.hypot(...centre);
        if (radius > 0 && merit > best.merit) best = { centre, radius, merit };
      }
    }
    return best;
  }

  /** From a point to the outline. Negative inside. */
  private distanceTo(point: Vec2): number {
    const { ring } = this;
    const [x, y] = point;
    let [least, sign] = [Infinity, 1];
    for (let i = 0; i < ring.length; i++) {
      const [a, b] = [ring[i], ring[(i + 1) % ring.length]];
      least = Math.min(least, distanceToSegment(point, a, b));
      if (a[1] > y !== b[1] > y && a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]) > x) sign = -sign;
    }
    return sign * least;
  }

  /** From a segment. 0 or less where they meet. */
  gapTo(a: Vec2, b: Vec2): number {
    const { ring } = this;
    let least = Math.min(this.distanceTo(a), this.distanceTo(b));
    for (let i = 0; i < ring.length && least > 0; i++) {
      const [c, d] = [ring[i], ring[(i + 1) % ring.length]];
      least = crosses(a, b, c, d) ? 0 : Math.min(least, distanceToSegment(c, a, b));
    }
    return least;
  }
}
