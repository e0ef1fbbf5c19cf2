import type { Vec2 } from "../../geometry/polygon.ts";
import type { FlatShape } from "../../robots/vehicles/vehicle.ts";

/** A flat shape in its own frame, made for quick distances. */
export class Outline {
  readonly radius: number;
  /** The middle of the box around it, and how far the shape reaches from there. */
  readonly centre: Vec2;
  readonly spread: number;
  /** From the origin to the farthest corner. A turn about the origin moves nothing of the shape faster than that corner. */
  readonly lever: number;
  /** For each side: x and y of its first end, and of the way to its other end. */
  readonly sides: Float64Array;
  /** y of each side's other end, with the very digits that the next side begins with. */
  private readonly endYs: Float64Array;

  constructor({ rings, radius }: FlatShape) {
    const corners = rings.flat();
    const most = (of: (corner: Vec2) => number): number =>
      corners.reduce((top, one) => Math.max(top, of(one)), -Infinity);
    const [midX, midY] = [0, 1].map((axis) => (most((one) => one[axis]) - most((one) => -one[axis])) / 2);
    this.radius = radius;
    this.centre = [midX, midY];
    this.spread = radius + most(([x, y]) => Math.hypot(x - midX, y - midY));
    this.lever = most(([x, y]) => Math.hypot(x, y));
    this.endYs = Float64Array.from(rings.flatMap((ring) => ring.map((_, i) => ring[(i + 1) % ring.length][1])));
    this.sides = Float64Array.from(
      rings.flatMap((ring) =>
        ring.flatMap(([x, y], i) => [x, y, ring[(i + 1) % ring.length][0] - x, ring[(i + 1) % ring.length][1] - y]),
      ),
    );
  }

  /** From the segment between a and b. 0 or less if they meet, also where the shape holds all of the segment. */
  gapTo(ax: number, ay: number, bx: number, by: number): number {
    const { sides } = this;
    const wayX = bx - ax;
    const wayY = by - ay;
    let least = Infinity;
    for (let at = 0; at < sides.length; at += 4) {
      const x = ax - sides[at];
      const y = ay - sides[at + 1];
      const alongX = sides[at + 2];
      const alongY = sides[at + 3];
      const across = alongX * wayY - alongY * wayX;
      const ofA = alongX * y - alongY * x;
      const ofCorner = wayX * y - wayY * x;
      if (ofA * (ofA + across) < 0 && ofCorner * (ofCorner + across) < 0) return -this.radius;
      least = Math.min(
        least,
        squaredGap(x, y, alongX, alongY),
        squaredGap(x + wayX, y + wayY, alongX, alongY),
        squaredGap(-x, -y, wayX, wayY),
      );
    }
    return (this.holds(ax, ay) ? 0 : Math.sqrt(least)) - this.radius;
  }

  /** From another outline, whose frame is at x, y and turned by `angle` in this one's. */
  gapToOutline(other: Outline, x: number, y: number, angle: number): number {
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    const [firstX, firstY] = [this.sides[0] - x, this.sides[1] - y];
    if (other.holds(cos * firstX + sin * firstY, cos * firstY - sin * firstX)) return 0;
    const { sides } = other;
    let least = Infinity;
    for (let at = 0; at < sides.length; at += 4) {
      const ax = x + cos * sides[at] - sin * sides[at + 1];
      const ay = y + sin * sides[at] + cos * sides[at + 1];
      const bx = ax + cos * sides[at + 2] - sin * sides[at + 3];
      const by = ay + sin * sides[at + 2] + cos * sides[at + 3];
      least = Math.min(least, this.gapTo(ax, ay, bx, by));
    }
    return least - other.radius;
  }

  /** Whether the polygon holds a point. The radius does not count. */
  holds(x: number, y: number): boolean {
    const { sides } = this;
    let inside = false;
    for (let at = 0; at < sides.length; at += 4) {
      const above = sides[at + 1] > y;
      if (above === this.endYs[at >> 2] > y) continue;
      if (sides[at] + ((y - sides[at + 1]) * sides[at + 2]) / sides[at + 3] > x) inside = !inside;
    }
    return inside;
  }
}

/** From the point x, y to the segment from the origin to `alongX`, `alongY`. */
export function squaredGap(x: number, y: number, alongX: number, alongY: number): number {
  const along = x * alongX + y * alongY;
  if (along <= 0) return x * x + y * y;
  const share = Math.min(1, along / (alongX * alongX + alongY * alongY));
  return (x - share * alongX) ** 2 + (y - share * alongY) ** 2;
}
