import { extentOf } from "../../geometry/plane/extent.ts";
import { distanceToSegment, signedArea, type Vec2 } from "../../geometry/plane/predicates.ts";
import { sidesOfRing } from "../../geometry/plane/segment-index.ts";
import { oncePer } from "../../structures/once-per.ts";
import { Outline } from "../plane/outline.ts";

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

/** The outline of a car in its own frame: x ahead, y to the left, and the origin in the middle of the rear axle. */
export class Footprint {
  readonly corners: readonly Corner[];
  readonly min: Vec2;
  readonly max: Vec2;
  /** The diagonal of the box around it. */
  readonly size: number;
  /** From the origin to the farthest corner. */
  readonly reach: number;
  readonly outline: Outline;
  private readonly ring: readonly Vec2[];

  static readonly of = oncePer((outline: readonly Vec2[]) => new Footprint(outline));

  private constructor(outline: readonly Vec2[]) {
    const ring = signedArea(outline) < 0 ? outline : outline.toReversed();
    this.ring = ring;
    this.outline = new Outline({ rings: [ring], radius: 0 });
    this.corners = ring.map(([x, y], i) => {
      const [nextX, nextY] = ring[(i + 1) % ring.length];
      const length = Math.hypot(nextX - x, nextY - y);
      return { x, y, alongX: (nextX - x) / length, alongY: (nextY - y) / length, length };
    });
    ({ min: this.min, max: this.max } = extentOf([ring]));
    this.size = Math.hypot(this.max[0] - this.min[0], this.max[1] - this.min[1]);
    this.reach = this.outline.lever;
  }

  /** About the largest disc within the outline. Of several, the nearest to the origin, which swings out least. */
  innerDisc(): { centre: Vec2; radius: number } {
    const { min, max } = this;
    const along = (axis: number, i: number): number => min[axis] + ((max[axis] - min[axis]) * i) / PLACES;
    let best = { centre: this.ring[0], radius: 0, merit: -Infinity };
    for (let i = 1; i < PLACES; i++) {
      for (let j = 1; j < PLACES; j++) {
        const centre: Vec2 = [along(0, i), along(1, j)];
        const radius = this.depthOf(centre);
        const merit = radius - 0.01 * Math.hypot(...centre);
        if (radius > 0 && merit > best.merit) best = { centre, radius, merit };
      }
    }
    return best;
  }

  /** How far inside the outline a point is. 0 outside. */
  private depthOf(point: Vec2): number {
    if (!this.outline.holds(...point)) return 0;
    return Math.min(...sidesOfRing(this.ring).map(({ from, to }) => distanceToSegment(point, from, to)));
  }
}
